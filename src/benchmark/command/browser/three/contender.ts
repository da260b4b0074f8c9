import { VisibilityBufferDrawingPipeline } from 'three/addons/pipelines/VisibilityBufferDrawingPipeline.js';
import type { Contender, Workload } from '../../../types.ts';
import { countCalls } from '../count-calls.ts';
import { toThreeScene } from './scene.ts';
import { createStage } from './stage.ts';

/** How three.js names the compute pipeline that rasterizes one geometry. */
const RASTERIZER_LABEL = 'VisibilityBufferDrawingPipeline Rasterize';

/** Its compute path draws opaque triangles in colour at one sample, and always culls. */
export function threeCanDraw({ scene, primitive, samples, culling, ids }: Workload): boolean {
  const isPlain = scene.materials?.every(
    ({ unlit, alphaMode = 'opaque' }) => unlit && alphaMode === 'opaque',
  );
  return !!isPlain && primitive !== 'point' && samples !== 4 && culling !== false && !ids;
}

export async function createThreeContender(
  device: GPUDevice,
  workload: Workload,
): Promise<Contender> {
  const { root, geometryCount } = toThreeScene(workload.scene);
  const { renderer, camera, contender } = await createStage(device, workload, root);
  const pipeline = new VisibilityBufferDrawingPipeline({ lodThreshold: 0 });
  renderer.drawingPipeline = pipeline;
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
    ...contender,
    readPicture(): Promise<Uint8ClampedArray<ArrayBuffer>> {
      // The copy is submitted before the next frame.
      const picture = contender.readPicture();
      confirmComputePath();
      return picture;
    },
  };
}
