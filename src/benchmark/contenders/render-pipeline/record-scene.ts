import { group } from 'd3-array';
import type { Instance, Material, Mesh, Scene } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import shader from './draw.wgsl';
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

async function bindMaterial(
  resources: Resources,
  layout: GPUBindGroupLayout,
  centre: GPUBuffer,
  { color = [1, 1, 1, 1], texture = { image: WHITE } }: Material,
): Promise<GPUBindGroup> {
  const { device } = resources;
  const { mipmapFilter = 'linear' } = texture;
  const image = await resources.image(texture.image);
  const byName: Record<string, GPUBindingResource> = {
    centre: { buffer: centre },
    materialColor: { buffer: resources.buffer(Float32Array.from(color), GPUBufferUsage.UNIFORM) },
    image: image.createView({ mipLevelCount: mipmapFilter === 'none' ? 1 : undefined }),
    imageSampler: device.createSampler({
      addressModeU: texture.wrapU ?? 'repeat',
      addressModeV: texture.wrapV ?? 'repeat',
      magFilter: texture.magFilter ?? 'linear',
      minFilter: texture.minFilter ?? 'linear',
      mipmapFilter: mipmapFilter === 'none' ? 'nearest' : mipmapFilter,
    }),
  };
  const entries = Object.entries(shader.bindings.fullFragment).map(([name, { binding }]) => ({
    binding,
    resource: byName[name],
  }));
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
  buffers.forEach((buffer, slot) => encoder.setVertexBuffer(slot, buffer));
  if (!mesh.indices) return;
  const format = mesh.indices instanceof Uint16Array ? 'uint16' : 'uint32';
  encoder.setIndexBuffer(resources.buffer(mesh.indices, GPUBufferUsage.INDEX), format);
}

/** Records one instanced call a mesh, and a second for its mirrored instances. */
export async function recordScene(
  resources: Resources,
  frame: FrameBuffers,
  scene: Scene,
  signal?: AbortSignal,
): Promise<RecordedScene> {
  const pipelines = new Pipelines(resources.device);
  const encoder = resources.device.createRenderBundleEncoder({
    colorFormats: [COLOR_FORMAT],
    depthStencilFormat: DEPTH_FORMAT,
  });
  const byMesh = group(
    scene.instances ?? scene.meshes.map((_, mesh) => ({ mesh, matrix: mat4d.identity() })),
    ({ mesh }) => mesh,
    ({ matrix }) => mat4d.determinant(matrix) < 0,
  );
  const bindGroups = new Map<Material, GPUBindGroup>();
  const instances: Instance[] = [];
  let usesObjectToCamera = false;
  for (const [index, byMirroring] of byMesh) {
    signal?.throwIfAborted();
    const mesh = scene.meshes[index];
    const vertexCount = mesh.indices?.length ?? mesh.positions.length / 3;
    if (vertexCount === 0) continue;
    const material = scene.materials?.[mesh.material ?? -1] ?? PLAIN;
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
