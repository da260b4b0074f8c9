import { range } from 'd3-array';
import {
  createRasterizer,
  type Rasterizer,
  RastrumError,
  type Scene,
  type WorkShapeName,
} from 'rastrum';
import { requestAdapter } from '../../../../adapter.ts';
import { withoutGpuErrors } from '../../../../check/gpu-errors.ts';
import type { ScaleName, ScaleOutcome, ScaleResult } from '../../protocol.ts';
import { drawAndCheck } from './check-frame.ts';
import { drawFillingTriangles } from './fill.ts';
import { moveInstances } from './moving.ts';
import { timeSetScene } from './set-scene.ts';
import { holdInstancesStill } from './still.ts';
import {
  expectedHit,
  pixelExactOptions,
  tileCount,
  tileInstances,
  tileMesh,
  type Tiling,
} from './tiling.ts';

const MAX_WORKING_MIB = 256;

function oneMesh(width: number, height: number, cellPixels: number): Tiling {
  return { width, height, tile: { width, height }, cellPixels };
}

function squares(width: number, height: number, side: number, cellPixels: number): Tiling {
  return { width, height, tile: { width: side, height: side }, cellPixels };
}

/** 2,304 instances of 460,800 triangles, all in view and none hidden. */
const BILLION = squares(1920, 1080, 30, 1 / 16);
/** 100,000 instances of 18 triangles. */
const MANY_INSTANCES = squares(1200, 750, 3, 1);
/** 10,000 meshes of 32 triangles. */
const MANY_MESHES = squares(1000, 640, 8, 2);

/** By default, as instances of one mesh. */
export function drawTiling(
  rasterizer: Rasterizer,
  tiling: Tiling,
  scene: Scene = { meshes: [tileMesh(tiling)], instances: tileInstances(tiling) },
): Promise<ScaleOutcome> {
  return drawAndCheck(rasterizer, scene, pixelExactOptions(tiling), (x, y) =>
    expectedHit(tiling, x, y),
  );
}

async function drawBillion(rasterizer: Rasterizer): Promise<ScaleOutcome> {
  // The same frame with 66 million triangles shows whether the working memory grows.
  const fewer = await drawTiling(rasterizer, { ...BILLION, cellPixels: 1 / 4 });
  const { passed, check, figures } = await drawTiling(rasterizer, BILLION);
  const fits = figures.workingMiB <= MAX_WORKING_MIB;
  return {
    passed: passed && fewer.passed && fits,
    check: `${check} With a sixteenth: ${fewer.check} Working memory is ${fits ? 'within' : 'over'} ${MAX_WORKING_MIB} MiB.`,
    figures: { ...figures, workingMiBWithASixteenth: fewer.figures.workingMiB },
  };
}

/** 4.6 billion triangles are more than 32-bit ids can name. */
async function exceedLimit(rasterizer: Rasterizer): Promise<ScaleOutcome> {
  const tiling = { ...BILLION, width: 3000, height: 3000 };
  const scene = { meshes: [tileMesh(tiling)], instances: tileInstances(tiling) };
  const startMs = performance.now();
  const error = await rasterizer.setScene(scene).catch((reason: unknown) => reason);
  return {
    passed: error instanceof RastrumError && error.code === 'limit-exceeded',
    check: error ? String(error) : 'The scene was accepted.',
    figures: { answerMs: performance.now() - startMs },
  };
}

const CASES: Record<ScaleName, (rasterizer: Rasterizer) => Promise<ScaleOutcome>> = {
  'huge-mesh': (rasterizer) => drawTiling(rasterizer, oneMesh(1000, 625, 1 / 4)),
  billion: drawBillion,
  instances: (rasterizer) => drawTiling(rasterizer, MANY_INSTANCES),
  meshes: (rasterizer) => {
    const meshes = range(tileCount(MANY_MESHES)).map((index) => tileMesh(MANY_MESHES, index));
    return drawTiling(rasterizer, MANY_MESHES, { meshes });
  },
  '4k': (rasterizer) => drawTiling(rasterizer, oneMesh(3840, 2160, 4)),
  fill: (rasterizer) =>
    drawFillingTriangles(rasterizer, { width: 1250, height: 720 }, { width: 10, height: 9 }),
  'set-scene': (rasterizer) =>
    timeSetScene(rasterizer, { '1M': oneMesh(1000, 500, 1), '10M': oneMesh(625, 500, 1 / 4) }),
  moving: (rasterizer) => moveInstances(rasterizer, MANY_INSTANCES),
  still: (rasterizer) => holdInstancesStill(rasterizer, MANY_INSTANCES, squares(30, 30, 3, 1)),
  limit: exceedLimit,
};

/** On a device of its own, with WebGPU's default limits. An error fails this case alone. */
export async function runScaleCase(
  name: ScaleName,
  workShape?: WorkShapeName,
): Promise<ScaleResult> {
  const device = await (await requestAdapter()).requestDevice();
  try {
    const run = async (): Promise<ScaleOutcome> =>
      CASES[name](await createRasterizer({ device, workShape }));
    return { name, ...(await withoutGpuErrors(device, run)) };
  } catch (error) {
    return { name, passed: false, check: String(error), figures: {} };
  } finally {
    device.destroy();
  }
}
