import { median } from 'd3-array';
import { createRasterizer, type Rasterizer, type RenderOptions } from 'rastrum';
import type { ScaleOutcome } from '../../protocol.ts';
import { checkFrame } from './check-frame.ts';
import {
  expectedHit,
  pixelExactOptions,
  tileCount,
  tileInstances,
  tileMesh,
  type Tiling,
} from './tiling.ts';

const FRAME = { width: 8, height: 8 };
/** A sample is a mean, because one call can be shorter than a tick of the browser's clock. */
const FRAMES_PER_SAMPLE = 8;

/** By whole pixels, which keeps the closed form. */
function shiftedBy(pixels: number): RenderOptions {
  const options = pixelExactOptions(FRAME);
  const { eye } = options.camera;
  return { ...options, camera: { ...options.camera, eye: [eye[0] + pixels, eye[1], eye[2]] } };
}

async function sampleMs(rasterizer: Rasterizer): Promise<number> {
  let totalMs = 0;
  for (let pixels = 1; pixels <= FRAMES_PER_SAMPLE; pixels++) {
    const options = shiftedBy(pixels);
    const startMs = performance.now();
    rasterizer.render(options);
    totalMs += performance.now() - startMs;
    await rasterizer.device.queue.onSubmittedWorkDone();
  }
  return totalMs / FRAMES_PER_SAMPLE;
}

/** The main thread's time in `render` for many still instances and for few, taking turns. */
export async function holdInstancesStill(
  rasterizer: Rasterizer,
  many: Tiling,
  few: Tiling,
  samples = 15,
): Promise<ScaleOutcome> {
  const second = await createRasterizer({
    device: rasterizer.device,
    workShape: rasterizer.workShape,
  });
  try {
    const sides = [many, few].map((tiling, i) => ({
      tiling,
      drawer: i === 0 ? rasterizer : second,
      timesMs: [] as number[],
    }));
    for (const { tiling, drawer } of sides) {
      await drawer.setScene({ meshes: [tileMesh(tiling)], instances: tileInstances(tiling) });
      await sampleMs(drawer);
    }
    for (let i = 0; i < samples; i++) {
      for (const { drawer, timesMs } of sides) timesMs.push(await sampleMs(drawer));
    }
    const checks = await Promise.all(
      sides.map(({ tiling, drawer }) =>
        checkFrame(drawer, FRAME, (x, y) => expectedHit(tiling, x + FRAMES_PER_SAMPLE, y)),
      ),
    );
    const [manyMs, fewMs] = sides.map(({ timesMs }) => median(timesMs)!);
    return {
      passed: checks.every(({ passed }) => passed),
      check: checks.map(({ check }) => check).join(' '),
      figures: {
        manyInstances: tileCount(many),
        fewInstances: tileCount(few),
        manyMainThreadMs: manyMs,
        fewMainThreadMs: fewMs,
        // A clock too coarse to see the few gives no ratio.
        ...(fewMs > 0 && { ratio: manyMs / fewMs }),
      },
    };
  } finally {
    second.destroy();
  }
}
