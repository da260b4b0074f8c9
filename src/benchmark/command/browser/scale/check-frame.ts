import type { Rasterizer, RenderOptions, Scene } from 'rastrum';
import { formatNumber } from '../../../tables.ts';
import type { FrameSize } from '../../../types.ts';
import type { ScaleOutcome } from '../../protocol.ts';
import { countCalls, type Method } from '../count-calls.ts';
import type { Hit } from './tiling.ts';

const MEBIBYTE = 2 ** 20;

/** The right answer at a pixel, counted from the bottom left. */
export type Answer = (x: number, y: number) => Hit;

const DISPATCHES: Method[] = [
  [GPUComputePassEncoder.prototype, 'dispatchWorkgroups'],
  [GPUComputePassEncoder.prototype, 'dispatchWorkgroupsIndirect'],
];

/** Until the GPU has finished too. */
export async function millisecondsOf({ device }: Rasterizer, work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  await device.queue.onSubmittedWorkDone();
  return performance.now() - startMs;
}

/** Compares every pixel of the last frame with the answer. */
export async function checkFrame(
  rasterizer: Rasterizer,
  { width, height }: FrameSize,
  answer: Answer,
): Promise<Omit<ScaleOutcome, 'figures'>> {
  const { instance, triangle } = await rasterizer.read(['instance', 'triangle']);
  let wrong = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0, i = (height - 1 - y) * width; x < width; x++, i++) {
      const hit = answer(x, y);
      if (instance[i] !== hit.instance || triangle[i] !== hit.triangle) wrong++;
    }
  }
  const check = `${formatNumber(wrong)} of ${width}×${height} pixels show the wrong triangle.`;
  return { passed: wrong === 0, check };
}

/** Sets a scene, draws one frame of it, and checks that frame. */
export async function drawAndCheck(
  rasterizer: Rasterizer,
  scene: Scene,
  options: RenderOptions,
  answer: Answer,
): Promise<ScaleOutcome> {
  const setSceneMs = await millisecondsOf(rasterizer, () => rasterizer.setScene(scene));
  let dispatches = 0;
  const firstFrameMs = await millisecondsOf(rasterizer, () => {
    dispatches = countCalls(DISPATCHES, () => rasterizer.render(options));
  });
  const { submitted, rasterized, memory } = await rasterizer.statistics();
  const figures = {
    submittedTriangles: submitted,
    rasterizedTriangles: Object.values(rasterized).reduce((a, b) => a + b),
    setSceneMs,
    firstFrameMs,
    dispatches,
    geometryMiB: memory.geometry / MEBIBYTE,
    instancesMiB: memory.instances / MEBIBYTE,
    workingMiB: memory.working / MEBIBYTE,
  };
  return { ...(await checkFrame(rasterizer, options, answer)), figures };
}
