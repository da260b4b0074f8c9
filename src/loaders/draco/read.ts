// A .drc file holds one mesh or point cloud. Most are made from a PLY or an OBJ and keep its
// conventions: colours are sRGB, and v points up.
import { quote, RastrumError } from '../../errors.ts';
import type { Mesh } from '../../scene/types.ts';
import { type DracoAttribute, type DracoGeometry, loadDraco } from '../decoders/draco.ts';
import { isOutOfMemory } from '../failures.ts';
import { linearizeColors } from '../parse/color.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { moveNearOrigin } from '../parse/origin.ts';
import { alphaMaterial } from '../ply/colors.ts';
import type { ModelFile } from '../source.ts';

type Warn = (cause: string) => void;

function readFloats(attribute: DracoAttribute): Float32Array {
  return attribute.read(Float32Array) as Float32Array;
}

/** Linear rgba. */
function readColors(attribute: DracoAttribute, vertexCount: number): Float32Array {
  const { width, isWhole } = attribute;
  const source = readFloats(attribute);
  if (width === 4) return linearizeColors(source, isWhole);
  const rgba = new Float32Array(4 * vertexCount).fill(1);
  for (let i = 0; i < vertexCount; i++) {
    for (let k = 0; k < 3; k++) rgba[4 * i + k] = source[3 * i + k];
  }
  return linearizeColors(rgba, isWhole);
}

function toMesh(geometry: DracoGeometry, warn: Warn): Mesh {
  const { vertexCount, triangleCount, findAttribute, readIndices } = geometry;
  const position = findAttribute('POSITION');
  if (position?.width !== 3) throw new Error('it has no positions of 3 components');
  const find = (
    kind: 'NORMAL' | 'COLOR' | 'TEX_COORD',
    ...widths: number[]
  ): DracoAttribute | undefined => {
    const attribute = findAttribute(kind);
    if (!attribute || widths.includes(attribute.width)) return attribute;
    warn(
      `${kind} has ${attribute.width} components, not ${widths.join(' or ')}, so it is left out`,
    );
    return undefined;
  };
  const [normal, color, uv] = [find('NORMAL', 3), find('COLOR', 3, 4), find('TEX_COORD', 2)];
  const uvs = uv && readFloats(uv);
  for (let at = 1; uvs && at < uvs.length; at += 2) uvs[at] = 1 - uvs[at];
  return {
    ...(triangleCount > 0 ? { indices: readIndices() } : { topology: 'points' }),
    positions: readFloats(position),
    normals: normal && readFloats(normal),
    colors: color && readColors(color, vertexCount),
    uvs,
    material: 0,
  };
}

export async function readDraco(file: ModelFile): Promise<ReadModel> {
  const name = quote(file.name);
  const warnings: string[] = [];
  const warn: Warn = (cause) => warnings.push(`${name}: ${cause}`);
  let mesh: Mesh;
  try {
    const decode = await loadDraco();
    file.signal?.throwIfAborted();
    mesh = decode(file.bytes, 'the file', (geometry) => toMesh(geometry, warn));
  } catch (cause) {
    file.signal?.throwIfAborted();
    if (isOutOfMemory(cause)) throw cause;
    const reason = (cause as Error).message ?? cause;
    throw cause instanceof RastrumError
      ? new RastrumError(cause.code, `${name}: ${reason}`, { cause })
      : new RastrumError(
          'invalid-file',
          `${name}: the Draco data is truncated or damaged (${quote(reason)})`,
          { cause },
        );
  }
  const { positions, origin } = moveNearOrigin([mesh.positions]);
  const materials = [alphaMaterial(mesh, warn)];
  return finishModel(file, { meshes: [{ ...mesh, positions }], materials, origin, warnings });
}
