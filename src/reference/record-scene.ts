import { group, sort } from 'd3-array';
import type { Instance, Material, Mesh, Scene, Texture } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { clearnessOf, instancesOf, isTranslucent, isVisible } from '../scene/fields.ts';
import { needsExtras, Pipelines } from './pipelines.ts';
import { COLOR_FORMAT, DEPTH_FORMAT, type Resources } from './resources.ts';

const WHITE = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };
const PLAIN: Material = {};

/** What changes with the camera. The matrices are in the order of `RecordedScene.instances`. */
export interface FrameBuffers {
  centre: GPUBuffer;
  objectToClip: GPUBuffer;
  objectToCamera: GPUBuffer;
}

export interface RecordedScene {
  bundle: GPURenderBundle;
  instances: Instance[];
  usesObjectToCamera: boolean;
}

async function bindTexture(
  resources: Resources,
  texture: Texture = { image: WHITE },
): Promise<[GPUTextureView, GPUSampler]> {
  const { magFilter = 'linear', minFilter = 'linear', mipmapFilter = 'linear' } = texture;
  const image = await resources.image(texture.image);
  // WebGPU allows anisotropy with linear filters only.
  const linear = [magFilter, minFilter, mipmapFilter].every((filter) => filter === 'linear');
  return [
    image.createView({ mipLevelCount: mipmapFilter === 'none' ? 1 : undefined }),
    resources.device.createSampler({
      addressModeU: texture.wrapU ?? 'repeat',
      addressModeV: texture.wrapV ?? 'repeat',
      magFilter,
      minFilter,
      mipmapFilter: mipmapFilter === 'none' ? 'nearest' : mipmapFilter,
      maxAnisotropy: linear ? texture.anisotropy : 1,
    }),
  ];
}

async function bindMaterial(
  resources: Resources,
  layout: GPUBindGroupLayout,
  centre: GPUBuffer,
  material: Material,
): Promise<GPUBindGroup> {
  const {
    color = [1, 1, 1, 1],
    emissive = [1, 1, 1],
    alphaCutoff = 0.5,
    texture,
    emissiveTexture,
  } = material;
  const { device } = resources;
  const values = Float32Array.of(
    ...color,
    ...emissive,
    alphaCutoff,
    clearnessOf(material),
    0,
    0,
    0,
  );
  // In the order of draw.wgsl's bindings.
  const entries = [
    { buffer: centre },
    { buffer: resources.buffer(values, GPUBufferUsage.UNIFORM) },
    ...(await bindTexture(resources, texture)),
    ...(await bindTexture(resources, emissiveTexture)),
  ].map((resource, binding) => ({ binding, resource }));
  return device.createBindGroup({ layout, entries });
}

function bindMesh(
  encoder: GPURenderBundleEncoder,
  resources: Resources,
  frame: FrameBuffers,
  mesh: Mesh,
  withExtras: boolean,
): void {
  const upload = (values: Float32Array | undefined, ...fallback: number[]): GPUBuffer =>
    resources.buffer(values ?? Float32Array.from(fallback), GPUBufferUsage.VERTEX);
  const buffers = [frame.objectToClip, upload(mesh.positions), upload(mesh.uvs, 0, 0)];
  if (withExtras) {
    buffers.push(frame.objectToCamera, upload(mesh.normals, 0, 0, 0));
    buffers.push(upload(mesh.colors, 1, 1, 1, 1));
  }
  buffers.forEach((buffer, i) => encoder.setVertexBuffer(i, buffer));
  if (!mesh.indices) return;
  const format = mesh.indices instanceof Uint16Array ? 'uint16' : 'uint32';
  encoder.setIndexBuffer(resources.buffer(mesh.indices, GPUBufferUsage.INDEX), format);
}

/** Records one call for a mesh's visible instances, and a second for those that are mirrored. */
export async function recordScene(
  resources: Resources,
  frame: FrameBuffers,
  scene: Scene,
  samples: number,
  signal?: AbortSignal,
): Promise<RecordedScene> {
  const pipelines = new Pipelines(resources.device, samples);
  const encoder = resources.device.createRenderBundleEncoder({
    colorFormats: [COLOR_FORMAT],
    depthStencilFormat: DEPTH_FORMAT,
    sampleCount: samples,
  });
  const byMesh = group(
    instancesOf(scene).filter(isVisible),
    ({ mesh }) => mesh,
    ({ matrix }) => mat4d.determinant(matrix) < 0,
  );
  const bindGroups = new Map<Material, GPUBindGroup>();
  const instances: Instance[] = [];
  let usesObjectToCamera = false;
  const materialOf = (mesh: number): Material =>
    scene.materials?.[scene.meshes[mesh].material ?? -1] ?? PLAIN;
  // Translucent meshes come last, in the scene's order: nothing is sorted by depth.
  const blendedLast = sort(byMesh, ([mesh]) => isTranslucent(materialOf(mesh)));
  for (const [index, byMirroring] of blendedLast) {
    signal?.throwIfAborted();
    const mesh = scene.meshes[index];
    const vertexCount = mesh.indices?.length ?? mesh.positions.length / 3;
    if (vertexCount === 0) continue;
    const material = materialOf(index);
    const bindGroup =
      bindGroups.get(material) ??
      (await bindMaterial(resources, pipelines.bindGroupLayout, frame.centre, material));
    bindGroups.set(material, bindGroup);
    encoder.setBindGroup(0, bindGroup);
    bindMesh(encoder, resources, frame, mesh, needsExtras(mesh, material));
    usesObjectToCamera ||= needsExtras(mesh, material);
    for (const [mirrored, members] of byMirroring) {
      encoder.setPipeline(await pipelines.get(mesh, material, mirrored));
      if (mesh.indices) encoder.drawIndexed(vertexCount, members.length, 0, 0, instances.length);
      else encoder.draw(vertexCount, members.length, 0, instances.length);
      for (const member of members) instances.push(member);
    }
  }
  return { bundle: encoder.finish(), instances, usesObjectToCamera };
}
