// The browser's render pipeline, writing only depth and triangle ids.
import { type Camera, cameraMatrix, clipMatrix, type Mesh } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { type ComparedChannel, NO_TRIANGLE, paintIds } from './id-picture.ts';
import { withIdVertices, withOwnVertices } from './id-vertices.ts';
import { MATRIX_FLOATS } from './pipelines.ts';
import type { ReferenceOptions, ReferenceRenderer } from './renderer.ts';
import { DEPTH_FORMAT, readTexture, Resources } from './resources.ts';

const ID_FORMAT = 'r32uint';

const BUILT_IN_ID = `enable primitive_index;
@group(0) @binding(0) var<uniform> toClip: mat4x4f;
@vertex fn vertex(@location(0) position: vec3f) -> @builtin(position) vec4f {
  return toClip * vec4f(position, 1);
}
@fragment fn fragment(@builtin(primitive_index) id: u32) -> @location(0) u32 { return id; }`;

const attributeId = (
  vertex: 'first' | 'either',
): string => `@group(0) @binding(0) var<uniform> toClip: mat4x4f;
struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat, ${vertex}) id: u32 }
@vertex fn vertex(@location(0) position: vec3f, @location(1) id: u32) -> Point {
  return Point(toClip * vec4f(position, 1), id);
}
@fragment fn fragment(@location(0) @interpolate(flat, ${vertex}) id: u32) -> @location(0) u32 { return id; }`;

/** Which vertex a flat attribute comes from. Compatibility mode leaves that open. */
function flatVertex({ features, limits }: GPUDevice): 'first' | 'either' {
  // A browser that predates that mode has neither this feature nor this limit.
  const isCore =
    features.has('core-features-and-limits') || limits.maxStorageBuffersInVertexStage === undefined;
  return isCore ? 'first' : 'either';
}

function createPipeline(device: GPUDevice, hasBuiltIn: boolean): Promise<GPURenderPipeline> {
  const module = device.createShaderModule({
    code: hasBuiltIn ? BUILT_IN_ID : attributeId(flatVertex(device)),
  });
  const buffers: GPUVertexBufferLayout[] = [
    { arrayStride: 12, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x3' }] },
    { arrayStride: 4, attributes: [{ shaderLocation: 1, offset: 0, format: 'uint32' }] },
  ];
  return device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module, buffers: buffers.slice(0, hasBuiltIn ? 1 : 2) },
    fragment: { module, targets: [{ format: ID_FORMAT }] },
    primitive: { cullMode: 'back' },
    depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'greater' },
  });
}

async function recordMesh(
  resources: Resources,
  mesh: Mesh,
  toClip: GPUBuffer,
): Promise<GPURenderBundle> {
  const { device } = resources;
  const hasBuiltIn = device.features.has('primitive-index');
  const pipeline = await createPipeline(device, hasBuiltIn);
  const { positions, indices, ids } = hasBuiltIn
    ? { ...mesh, ids: undefined }
    : { first: withIdVertices, either: withOwnVertices }[flatVertex(device)](mesh);
  const encoder = device.createRenderBundleEncoder({
    colorFormats: [ID_FORMAT],
    depthStencilFormat: DEPTH_FORMAT,
  });
  const entries = [{ binding: 0, resource: { buffer: toClip } }];
  encoder.setPipeline(pipeline);
  encoder.setBindGroup(
    0,
    device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
  );
  encoder.setVertexBuffer(0, resources.buffer(positions, GPUBufferUsage.VERTEX));
  if (ids) encoder.setVertexBuffer(1, resources.buffer(ids, GPUBufferUsage.VERTEX));
  if (indices) {
    const format = indices instanceof Uint16Array ? 'uint16' : 'uint32';
    encoder.setIndexBuffer(resources.buffer(indices, GPUBufferUsage.INDEX), format);
    encoder.drawIndexed(indices.length);
  } else {
    encoder.draw(positions.length / 3);
  }
  return encoder.finish();
}

async function build(
  resources: Resources,
  { scene, width, height }: ReferenceOptions,
  compared: ComparedChannel,
): Promise<ReferenceRenderer> {
  const { device } = resources;
  const toClip = resources.buffer(
    new Float32Array(MATRIX_FLOATS),
    GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
  );
  const bundle = await recordMesh(resources, scene.meshes[0], toClip);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const ids = resources.texture({ size: [width, height], format: ID_FORMAT, usage });
  const depths = resources.texture({ size: [width, height], format: DEPTH_FORMAT, usage });
  const passDescriptor: GPURenderPassDescriptor = {
    colorAttachments: [
      {
        view: ids.createView(),
        clearValue: [NO_TRIANGLE, 0, 0, 0],
        loadOp: 'clear',
        storeOp: 'store',
      },
    ],
    depthStencilAttachment: {
      view: depths.createView(),
      depthClearValue: 0,
      depthLoadOp: 'clear',
      depthStoreOp: 'store',
    },
  };
  return {
    draw({ eye, gaze, up, projection }: Camera): void {
      const matrix = mat4d.multiply(
        clipMatrix(projection, width / height),
        cameraMatrix(eye, gaze, up),
      );
      device.queue.writeBuffer(toClip, 0, Float32Array.from(matrix));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass(passDescriptor);
      pass.executeBundles([bundle]);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
    async readPicture(): Promise<Uint8ClampedArray<ArrayBuffer>> {
      const [triangle, depth] = await Promise.all(
        [ids, depths].map(async (texture) => (await readTexture(device, texture)).buffer),
      );
      return paintIds(
        { triangle: new Uint32Array(triangle), depth: new Float32Array(depth) },
        compared,
      );
    },
    destroy: () => resources.destroy(),
  };
}

/** For one opaque, single-sided mesh of triangles. */
export async function createIdRenderer(
  device: GPUDevice,
  options: ReferenceOptions,
  compared: ComparedChannel,
): Promise<ReferenceRenderer> {
  const { meshes, instances } = options.scene;
  if (meshes.length !== 1 || instances) {
    throw new Error('The pipeline for ids draws one mesh, without instances');
  }
  const resources = new Resources(device);
  try {
    return await build(resources, options, compared);
  } catch (error) {
    resources.destroy();
    throw error;
  }
}
