// The grid as GLB, in the layouts that exporters write.
import { type Accessor, Document, type GLTF, VertexLayout, WebIO } from '@gltf-transform/core';
import { memo } from '../../../memo.ts';
import { normalAt, position, triangleRows, uvAt } from './grid.ts';

interface Layout {
  /** UVs, normals and a material. */
  hasAttributes?: boolean;
  isInterleaved?: boolean;
  /** Cuts the grid into meshes of this size, with a node each. */
  meshTriangles?: number;
}

export async function glb(side: number, layout: Layout): Promise<Uint8Array[]> {
  const { hasAttributes, isInterleaved, meshTriangles = Infinity } = layout;
  const document = new Document();
  const [buffer, scene] = [document.createBuffer(), document.createScene()];
  const material = hasAttributes ? document.createMaterial() : null;
  const accessor = (
    type: GLTF.AccessorType,
    array: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
  ): Accessor => document.createAccessor('', buffer).setType(type).setArray(array);

  const triangles = [...triangleRows(side)].flat();
  for (let first = 0; first < triangles.length; first += meshTriangles) {
    const numbers = new Map<number, number>();
    const corners = triangles.slice(first, first + meshTriangles).flat();
    const indices = Uint32Array.from(corners, (vertex) =>
      memo(numbers, vertex, () => numbers.size),
    );
    const points = [...numbers.keys()].map((vertex) => position(side, vertex));
    const primitive = document.createPrimitive().setMaterial(material);
    primitive.setIndices(accessor('SCALAR', indices));
    primitive.setAttribute('POSITION', accessor('VEC3', Float32Array.from(points.flat())));
    if (hasAttributes) {
      primitive.setAttribute(
        'NORMAL',
        accessor('VEC3', Float32Array.from(points.flatMap(normalAt))),
      );
      primitive.setAttribute(
        'TEXCOORD_0',
        accessor('VEC2', Float32Array.from(points.flatMap(uvAt))),
      );
    }
    scene.addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  }
  const vertexLayout = isInterleaved ? VertexLayout.INTERLEAVED : VertexLayout.SEPARATE;
  return [await new WebIO().setVertexLayout(vertexLayout).writeBinary(document)];
}
