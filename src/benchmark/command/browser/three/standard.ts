// three.js's standard material on its render pipeline, for workloads with an environment.
import type { Environment, Material, Mesh } from 'rastrum';
import * as three from 'three/webgpu';
import type { Contender, Workload } from '../../../types.ts';
import { toThreeTexture } from './scene.ts';
import { createStage } from './stage.ts';

/** In half floats and bottom row first, as three.js's own loader leaves a panorama. */
function toPanorama({ width, height, data }: Environment): three.Texture {
  const halves = new Uint16Array(4 * width * height).map((_, i) => {
    const [pixel, channel] = [i >> 2, i & 3];
    const from = (height - 1 - Math.floor(pixel / width)) * width + (pixel % width);
    return three.DataUtils.toHalfFloat(channel < 3 ? data[3 * from + channel] : 1);
  });
  const texture = new three.DataTexture(halves, width, height);
  texture.type = three.HalfFloatType;
  texture.mapping = three.EquirectangularReflectionMapping;
  texture.magFilter = texture.minFilter = three.LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

function toMesh(
  { positions, normals, uvs, indices }: Mesh,
  { texture, metallic, roughness }: Material = {},
): three.Mesh {
  if (!normals || !uvs || !indices || !texture || !('data' in texture.image)) {
    throw new Error('The contender three-standard draws only smooth, indexed, textured meshes');
  }
  const geometry = new three.BufferGeometry()
    .setIndex(new three.BufferAttribute(indices, 1))
    .setAttribute('position', new three.BufferAttribute(positions, 3))
    .setAttribute('normal', new three.BufferAttribute(normals, 3))
    .setAttribute('uv', new three.BufferAttribute(uvs, 2));
  // What the renderer turns a MeshStandardMaterial into.
  const material = new three.MeshStandardNodeMaterial({
    map: toThreeTexture(texture.image),
    metalness: metallic ?? 0,
    roughness: roughness ?? 1,
  });
  // The renderer's own tone mapping would cost it a half-float buffer and one more pass.
  const { output, toneMapping } = three.TSL;
  material.outputNode = toneMapping(three.NeutralToneMapping, 1, output);
  return new three.Mesh(geometry, material);
}

export async function createStandardContender(
  device: GPUDevice,
  workload: Workload,
): Promise<Contender> {
  const { meshes, materials } = workload.scene;
  const root = new three.Scene();
  root.add(...meshes.map((mesh) => toMesh(mesh, materials?.[mesh.material ?? -1])));
  root.environment = toPanorama(workload.environment!);
  const { contender } = await createStage(device, workload, root);
  // The first frame prefilters the environment, which belongs to the set-up.
  contender.draw(workload.cameraAt(0));
  await device.queue.onSubmittedWorkDone();
  return contender;
}
