import type { Camera } from 'rastrum';
import { VisibilityBufferDrawingPipeline } from 'three/addons/pipelines/VisibilityBufferDrawingPipeline.js';
import * as three from 'three/webgpu';
import { readTexture } from '../../../../reference/resources.ts';
import type { Contender, Workload } from '../../../types.ts';
import { countCalls } from '../count-calls.ts';
import { toThreeScene } from './scene.ts';

/** How three.js names the compute pipeline that rasterizes one geometry. */
const RASTERIZER_LABEL = 'VisibilityBufferDrawingPipeline Rasterize';

function aim(camera: three.PerspectiveCamera, { eye, gaze, up, projection }: Camera): void {
  if (projection.kind !== 'perspective') {
    throw new Error(`three.js has no compute path for a projection of kind ${projection.kind}`);
  }
  camera.fov = three.MathUtils.radToDeg(projection.fovY);
  camera.near = projection.near;
  camera.far = projection.far;
  camera.updateProjectionMatrix();
  camera.position.fromArray(eye);
  camera.up.fromArray(up);
  camera.lookAt(eye[0] + gaze[0], eye[1] + gaze[1], eye[2] + gaze[2]);
}

/** Its compute path draws opaque triangles in colour at one sample, and always culls. */
export function threeCanDraw({ scene, primitive, samples, culling, ids }: Workload): boolean {
  const isPlain = scene.materials?.every(
    ({ unlit, alphaMode = 'opaque' }) => unlit && alphaMode === 'opaque',
  );
  return !!isPlain && primitive !== 'point' && samples !== 4 && culling !== false && !ids;
}

export async function createThreeContender(
  device: GPUDevice,
  { scene, width, height, cameraAt }: Workload,
): Promise<Contender> {
  const { root, geometryCount } = toThreeScene(scene);
  const camera = new three.PerspectiveCamera(undefined, width / height);
  const renderer = new three.WebGPURenderer({ device });
  const pipeline = new VisibilityBufferDrawingPipeline({ lodThreshold: 0 });
  // Drawing to a canvas would cost three.js a half-float buffer and one more pass.
  const target = new three.RenderTarget(width, height, { colorSpace: three.SRGBColorSpace });
  await renderer.init();
  renderer.drawingPipeline = pipeline;
  renderer.setClearColor(0, 0);
  renderer.setRenderTarget(target);
  aim(camera, cameraAt(0));
  await pipeline.prepareAsync(root, camera);

  /** three.js leaves its compute path silently, so this watches a frame's WebGPU calls. */
  function confirmComputePath(): void {
    const rasterizers = countCalls(
      [[GPUComputePassEncoder.prototype, 'setPipeline']],
      () => renderer.render(root, camera),
      (bound) => (bound as GPUComputePipeline).label.includes(RASTERIZER_LABEL),
    );
    if (rasterizers < geometryCount) {
      throw new Error(`three.js rasterized ${rasterizers} of ${geometryCount} meshes in compute`);
    }
  }

  return {
    draw(ours): void {
      aim(camera, ours);
      renderer.render(root, camera);
    },
    readPicture(): Promise<Uint8ClampedArray<ArrayBuffer>> {
      // Its own read-back comes in padded rows. The copy is submitted before the next frame.
      const backend = renderer.backend as unknown as { get(key: object): { texture: GPUTexture } };
      const picture = readTexture(device, backend.get(target.texture).texture);
      confirmComputePath();
      return picture;
    },
    destroy(): void {
      target.dispose();
      void renderer.dispose();
    },
  };
}
