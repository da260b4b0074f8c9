import { group } from 'd3-array';
import type { Material, Pixels, Scene } from 'rastrum';
import * as three from 'three/webgpu';
import { instancesOf } from '../../../../scene/fields.ts';
import { cutIntoPieces } from './pieces.ts';

export function toThreeTexture({ data, width, height }: Pixels): three.Texture {
  const map = new three.DataTexture(new Uint8Array(data), width, height);
  map.colorSpace = three.SRGBColorSpace;
  map.wrapS = map.wrapT = three.RepeatWrapping;
  map.magFilter = three.LinearFilter;
  map.minFilter = three.LinearMipmapLinearFilter;
  map.generateMipmaps = map.needsUpdate = true;
  return map;
}

function toMaterial({ unlit, doubleSided, color, texture }: Material = {}): three.Material {
  if (!unlit || doubleSided || color || !texture || !('data' in texture.image)) {
    throw new Error('The three.js contender draws only the workloads’ unlit, textured material');
  }
  return new three.MeshBasicNodeMaterial({ map: toThreeTexture(texture.image) });
}

/** The scene for three.js, and how many geometries it has. */
export function toThreeScene(scene: Scene): { root: three.Scene; geometryCount: number } {
  const materials = scene.materials?.map((material) => toMaterial(material)) ?? [];
  const root = new three.Scene();
  let geometryCount = 0;
  for (const [index, members] of group(instancesOf(scene), ({ mesh }) => mesh)) {
    const mesh = scene.meshes[index];
    const material = materials[mesh.material ?? -1] ?? toMaterial();
    for (const geometry of cutIntoPieces(mesh)) {
      geometryCount++;
      // The pipeline itself batches the objects that share a geometry.
      for (const { matrix } of members) {
        const object = new three.Mesh(geometry, material);
        object.matrix.fromArray(matrix);
        object.matrixAutoUpdate = false;
        root.add(object);
      }
    }
  }
  root.updateMatrixWorld(true);
  root.matrixWorldAutoUpdate = false;
  return { root, geometryCount };
}
