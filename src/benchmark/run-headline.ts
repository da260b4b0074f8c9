// The headline, with the check and the time of each work shape.
import { createRasterizer, type WorkShapeName } from 'rastrum';
import { messageOf } from '../errors.ts';
import { isExact } from '../check/result.ts';
import { checkPaths } from '../check/run.ts';
import { NOT_EXACT, NOT_THE_SAME } from './headline.ts';
import { createRastrumContender } from './rastrum-contender.ts';
import { type RunOptions, runWorkload } from './run-workload.ts';
import {
  type HeadlineFindings,
  OURS,
  PIPELINE,
  type ShapeResult,
  type Workload,
  type WorkloadResult,
} from './types.ts';

/** A shape that does not suit the adapter can take seconds a frame. */
const OTHER_SHAPE_BUDGET_MS = 10_000;

export async function defaultWorkShape(device: GPUDevice): Promise<WorkShapeName> {
  const rasterizer = await createRasterizer({ device });
  rasterizer.destroy();
  return rasterizer.workShape;
}

function withTime(shape: ShapeResult, { contenders, samples }: WorkloadResult): ShapeResult {
  if (!shape.exact) return shape;
  const { frameMs } = contenders.find(({ name }) => name === OURS)!;
  const { speedUp } = contenders.find(({ name }) => name === PIPELINE)!;
  if (speedUp === undefined) return { ...shape, withheld: NOT_THE_SAME };
  return { ...shape, time: { frameMs, samples, speedUp } };
}

/** Checking is the first half of a shape's progress, and timing the second. */
function inHalf(half: 0 | 1, workShape: WorkShapeName, options: RunOptions): RunOptions {
  return {
    ...options,
    onProgress: (fraction, step) =>
      options.onProgress?.((half + fraction) / 2, `${workShape} shape, ${step}`),
  };
}

async function checkShape(
  device: GPUDevice,
  workShape: WorkShapeName,
  isDefault: boolean,
  options: RunOptions,
): Promise<ShapeResult> {
  const paths = await checkPaths(device, { ...inHalf(0, workShape, options), workShape });
  const exact = isExact(paths);
  return { workShape, isDefault, exact, paths, ...(!exact && { withheld: NOT_EXACT }) };
}

/**
 * Gives the check before the headline, so that a run that then fails still has it. `chosen` is the
 * work shape of Rastrum among the contenders, if that is not the adapter's own.
 */
export async function* runHeadline(
  device: GPUDevice,
  workload: Workload,
  options: RunOptions,
  chosen?: WorkShapeName,
): AsyncGenerator<HeadlineFindings> {
  const own = await defaultWorkShape(device);
  const workShape = chosen ?? own;
  const shape = await checkShape(device, workShape, workShape === own, options);
  yield { workShapes: [shape] };
  const headline = await runWorkload(device, workload, inHalf(1, workShape, options));
  yield { headline: { ...headline, exact: shape.exact }, workShapes: [withTime(shape, headline)] };
}

/** Checks and times the shape that did not draw the headline. */
export async function runOtherShape(
  device: GPUDevice,
  workload: Workload,
  { contenders, warmUps, samples, signal, onProgress }: RunOptions,
  chosen?: WorkShapeName,
): Promise<ShapeResult> {
  const own = await defaultWorkShape(device);
  const workShape = (chosen ?? own) === 'hardware' ? 'software' : 'hardware';
  const options: RunOptions = {
    contenders: {
      [OURS]: () => createRastrumContender(device, workload, signal, workShape),
      [PIPELINE]: contenders[PIPELINE],
    },
    ...{ warmUps, samples, signal, onProgress, budgetMs: OTHER_SHAPE_BUDGET_MS },
  };
  const shape = await checkShape(device, workShape, workShape === own, options);
  if (!shape.exact) return shape;
  try {
    // Without a version, no further frames are drawn to count triangles.
    const uncounted = { ...workload, sceneVersion: undefined };
    return withTime(shape, await runWorkload(device, uncounted, inHalf(1, workShape, options)));
  } catch (error) {
    signal?.throwIfAborted();
    return { ...shape, withheld: messageOf(error) };
  }
}
