import { median } from 'd3-array';
import type { Rasterizer } from 'rastrum';
import type { ScaleOutcome } from '../../protocol.ts';
import { countCalls, type Method } from '../count-calls.ts';
import { checkFrame, millisecondsOf } from './check-frame.ts';
import { expectedHit, pixelExactOptions, tileInstances, tileMesh, type Tiling } from './tiling.ts';

const FRAMES = 5;
const CREATIONS = ['createBuffer', 'createTexture', 'createBindGroup'].map((name): Method => [
  GPUDevice.prototype,
  name,
]);

/** In every frame, each instance moves on to the next tile. */
export async function moveInstances(rasterizer: Rasterizer, tiling: Tiling): Promise<ScaleOutcome> {
  const instances = tileInstances(tiling);
  const count = instances.length;
  const options = pixelExactOptions(tiling);
  await rasterizer.setScene({ meshes: [tileMesh(tiling)], instances });
  // The second frame is the first with a depth pyramid.
  for (let i = 0; i < 2; i++) await millisecondsOf(rasterizer, () => rasterizer.render(options));

  const matrices = new Float32Array(16 * count);
  const moveAndDraw = (): void => {
    rasterizer.setInstanceMatrices(matrices);
    rasterizer.render(options);
  };
  const [framesMs, callsMs]: number[][] = [[], []];
  let gpuObjectsCreated = 0;
  for (let frame = 1; frame <= FRAMES; frame++) {
    for (let i = 0; i < count; i++) matrices.set(instances[(i + frame) % count].matrix, 16 * i);
    const frameMs = await millisecondsOf(rasterizer, () => {
      const startMs = performance.now();
      gpuObjectsCreated += countCalls(CREATIONS, moveAndDraw);
      callsMs.push(performance.now() - startMs);
    });
    framesMs.push(frameMs);
  }
  const check = await checkFrame(rasterizer, tiling, (x, y) => {
    const { instance, triangle } = expectedHit(tiling, x, y);
    return { instance: (instance + count - FRAMES) % count, triangle };
  });
  const [frameMs, mainThreadMs] = [median(framesMs)!, median(callsMs)!];
  return { ...check, figures: { instances: count, frameMs, mainThreadMs, gpuObjectsCreated } };
}
