// The browser's own render pipeline, drawing a Rastrum scene: what Rastrum is compared with.
import { type Camera, cameraMatrix, clipMatrix, type Matrix, type Scene } from 'rastrum';
import { mat4d, vec4d } from 'wgpu-matrix';
import { straightenAlpha } from './alpha.ts';
import { MATRIX_FLOATS } from './pipelines.ts';
import { type FrameBuffers, recordScene } from './record-scene.ts';
import { COLOR_FORMAT, DEPTH_FORMAT, readTexture, Resources } from './resources.ts';

export interface ReferenceOptions {
  scene: Scene;
  width: number;
  height: number;
  /** Linear rgba. Default transparent black. */
  clearColor?: readonly number[];
  /** 4 is MSAA with a resolve. Default 1. */
  samples?: 1 | 4;
}

export interface ReferenceRenderer {
  /** Submits a frame, and does not wait for it. */
  draw(camera: Camera): void;
  /** The last frame: sRGB rgba with straight alpha, top row first. */
  readPicture(): Promise<Uint8ClampedArray<ArrayBuffer>>;
  destroy(): void;
}

async function build(
  resources: Resources,
  { scene, width, height, clearColor = [0, 0, 0, 0], samples = 1 }: ReferenceOptions,
  signal?: AbortSignal,
): Promise<ReferenceRenderer> {
  const { device } = resources;
  const { VERTEX, UNIFORM, COPY_DST } = GPUBufferUsage;
  const { RENDER_ATTACHMENT, COPY_SRC } = GPUTextureUsage;
  const matrices = new Float32Array(
    MATRIX_FLOATS * ((scene.instances ?? scene.meshes).length || 1),
  );
  const buffers: FrameBuffers = {
    centre: resources.buffer(new Float32Array(4), UNIFORM | COPY_DST),
    objectToClip: resources.buffer(matrices, VERTEX | COPY_DST),
    objectToCamera: resources.buffer(matrices, VERTEX | COPY_DST),
  };
  const recorded = await recordScene(resources, buffers, scene, samples, signal);
  const size = [width, height];
  const color = resources.texture({
    size,
    format: COLOR_FORMAT,
    usage: RENDER_ATTACHMENT | COPY_SRC,
  });
  const attachment = (format: GPUTextureFormat): GPUTextureView =>
    resources
      .texture({ size, format, sampleCount: samples, usage: RENDER_ATTACHMENT })
      .createView();
  const target =
    samples === 1
      ? ({ view: color.createView(), storeOp: 'store' } as const)
      : ({
          view: attachment(COLOR_FORMAT),
          resolveTarget: color.createView(),
          storeOp: 'discard',
        } as const);
  const clearValue = clearColor.map((value, i) => (i < 3 ? value * clearColor[3] : value));
  const passDescriptor: GPURenderPassDescriptor = {
    colorAttachments: [{ ...target, clearValue, loadOp: 'clear' }],
    depthStencilAttachment: {
      view: attachment(DEPTH_FORMAT),
      depthClearValue: 0,
      depthLoadOp: 'clear',
      depthStoreOp: 'discard',
    },
  };

  // Composed in doubles, as Rastrum does, which also leaves a vertex one product.
  const product = mat4d.create();
  function writeMatrices(buffer: GPUBuffer, fromWorld: Matrix): void {
    recorded.instances.forEach(({ matrix }, i) => {
      matrices.set(mat4d.multiply(fromWorld, matrix, product), MATRIX_FLOATS * i);
    });
    device.queue.writeBuffer(buffer, 0, matrices);
  }

  function draw({ eye, gaze, up, projection }: Camera): void {
    const worldToCamera = cameraMatrix(eye, gaze, up);
    const cameraToClip = clipMatrix(projection, width / height);
    writeMatrices(buffers.objectToClip, mat4d.multiply(cameraToClip, worldToCamera));
    if (recorded.usesObjectToCamera) {
      writeMatrices(buffers.objectToCamera, worldToCamera);
      // All rays meet in the point that has a depth but no x, y or w.
      const centre = vec4d.transformMat4([0, 0, 1, 0], mat4d.inverse(cameraToClip));
      device.queue.writeBuffer(buffers.centre, 0, Float32Array.from(centre));
    }
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass(passDescriptor);
    pass.executeBundles([recorded.bundle]);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  return {
    draw,
    readPicture: async () => straightenAlpha(await readTexture(device, color)),
    destroy: () => resources.destroy(),
  };
}

/** For any scene that `setScene` accepts. */
export async function createReferenceRenderer(
  device: GPUDevice,
  options: ReferenceOptions,
  signal?: AbortSignal,
): Promise<ReferenceRenderer> {
  const resources = new Resources(device);
  try {
    return await build(resources, options, signal);
  } catch (error) {
    resources.destroy();
    throw error;
  }
}
