// The headline, with the check and the time of each work shape.
import { createRasterizer, type WorkShapeName } from 'rastrum';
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
/** Each shape is checked, and then timed. */
const PHASES = 4;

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

/** It is an extra, so its failure does not end the run. */
async function timeOtherShape(
  device: GPUDevice,
  workload: Workload,
  shape: ShapeResult,
  { contenders, warmUps, samples, signal, onProgress }: RunOptions,
): Promise<ShapeResult> {
  const options: RunOptions = {
    contenders: {
      [OURS]: () => createRastrumContender(device, workload, signal, shape.workShape),
      [PIPELINE]: contenders[PIPELINE],
    },
    ...{ warmUps, samples, signal, onProgress, budgetMs: OTHER_SHAPE_BUDGET_MS },
  };
  try {
    // Without a version, no further frames are drawn to count triangles.
    const uncounted = { ...workload, sceneVersion: undefined };
    return withTime(shape, await runWorkload(device, uncounted, options));
  } catch (error) {
    signal?.throwIfAborted();
    return { ...shape, withheld: error instanceof Error ? error.message : String(error) };
  }
}

/**
 * Gives what is known after each phase, so that a run that fails or is cancelled keeps it.
 * `chosen` is the work shape of Rastrum among the contenders, if that is not the adapter's own.
 */
export async function* runHeadline(
  device: GPUDevice,
  workload: Workload,
  options: RunOptions,
  chosen?: WorkShapeName,
): AsyncGenerator<HeadlineFindings> {
  const byDefault = await defaultWorkShape(device);
  const inPhase = (phase: number, workShape: WorkShapeName): RunOptions => ({
    ...options,
    onProgress: (fraction, step) =>
      options.onProgress?.((phase + fraction) / PHASES, `${workShape} shape, ${step}`),
  });
  async function check(phase: number, workShape: WorkShapeName): Promise<ShapeResult> {
    const paths = await checkPaths(device, { ...inPhase(phase, workShape), workShape });
    const shape = { workShape, isDefault: workShape === byDefault, exact: isExact(paths), paths };
    return shape.exact ? shape : { ...shape, withheld: NOT_EXACT };
  }

  const checked = await check(0, chosen ?? byDefault);
  yield { workShapes: [checked] };
  const headline = await runWorkload(device, workload, inPhase(1, checked.workShape));
  const first = withTime(checked, headline);
  yield { headline: { ...headline, exact: first.exact }, workShapes: [first] };

  const other = await check(2, first.workShape === 'hardware' ? 'software' : 'hardware');
  yield { workShapes: [first, other] };
  if (!other.exact) return;
  const timed = await timeOtherShape(device, workload, other, inPhase(3, other.workShape));
  yield { workShapes: [first, timed] };
}
