import { range, sum } from 'd3-array';
import type { Scene } from 'rastrum';
import { comparePictures, countCovered, type PictureCheck } from '../reference/difference.ts';
import { withoutGpuErrors } from '../check/gpu-errors.ts';
import { spreadOf } from './statistics.ts';
import { shortestSampleMs, Stopwatch } from './timing.ts';
import {
  type Contender,
  type ContenderResult,
  type CreateContender,
  OURS,
  type Primitive,
  type Workload,
  type WorkloadResult,
} from './types.ts';

const MAX_PROFILED_FRAMES = 5;
/** Of the covered pixels. three.js roughens a surface where its normal turns fast, and we do not. */
const MAX_DIFFERING_FRACTION_PHYSICAL = 0.05;

export interface RunOptions {
  contenders: Record<string, CreateContender>;
  warmUps: number;
  samples: number;
  /** Rounds that would start after this long are left out, but for one warm-up and one sample. */
  budgetMs?: number;
  profile?: boolean;
  signal?: AbortSignal;
  onProgress?: (fraction: number, step: string) => void;
  onPicture?: (contender: string, rgba: Uint8ClampedArray<ArrayBuffer>) => Promise<void>;
}

interface TimedContender {
  name: string;
  contender: Contender;
  stopwatch: Stopwatch;
  setupMs: number;
  samplesMs: number[];
}

function countSubmitted({ meshes, instances }: Scene, primitive: Primitive): number {
  const corners = primitive === 'triangle' ? 3 : 1;
  const counts = meshes.map(({ positions, indices, topology = 'triangles' }) =>
    topology === `${primitive}s` ? (indices?.length ?? positions.length / 3) / corners : 0,
  );
  return sum(instances?.map(({ mesh }) => counts[mesh]) ?? counts);
}

export function checkPictures(
  { environment }: Workload,
  ours: Uint8ClampedArray,
  theirs: Uint8ClampedArray,
): PictureCheck {
  const check = comparePictures(ours, theirs);
  if (!environment) return check;
  const { differingPixels, coveredPixels } = check;
  return { ...check, same: differingPixels < MAX_DIFFERING_FRACTION_PHYSICAL * coveredPixels };
}

/** Announces a step, which is also where a run can be cancelled. */
type Step = (label: string) => void;

async function timeInTurns(
  device: GPUDevice,
  timed: TimedContender[],
  { warmUps, samples, budgetMs = Infinity }: RunOptions,
  step: Step,
): Promise<void> {
  await device.queue.onSubmittedWorkDone();
  const sampleMs = await shortestSampleMs(device);
  const startMs = performance.now();
  for (let round = 0; round < warmUps + samples; round++) {
    const isLate = performance.now() - startMs > (round < warmUps ? budgetMs / 3 : budgetMs);
    if (isLate && round !== 0 && round !== warmUps) continue;
    // The order turns, so that nobody always inherits the same caches and clock speed.
    for (const i of timed.keys()) {
      const { name, stopwatch, samplesMs } = timed[(i + round) % timed.length];
      step(round < warmUps ? `warming up ${name}` : `timing ${name}`);
      const frameMs = await stopwatch.sample();
      if (round < warmUps) stopwatch.fit(frameMs, sampleMs);
      else samplesMs.push(frameMs);
    }
  }
}

async function summarize(
  workload: Workload,
  timed: TimedContender[],
  { warmUps, samples, profile, onPicture }: RunOptions,
  step: Step,
): Promise<WorkloadResult> {
  const { name, width, height, layers = 1, primitive = 'triangle', sceneVersion } = workload;
  const counted = sceneVersion !== undefined;
  const submitted = countSubmitted(workload.scene, primitive);
  const lastFrame = warmUps + samples;
  const results: ContenderResult[] = [];
  const pictures: Uint8ClampedArray[] = [];
  for (const { name, contender, stopwatch, setupMs, samplesMs } of timed) {
    step(`checking ${name}`);
    contender.draw(workload.cameraAt(lastFrame));
    const picture = await contender.readPicture();
    pictures.push(picture);
    await onPicture?.(name, picture);
    const frameMs = spreadOf(samplesMs);
    const profiled = range(1, 1 + Math.min(samples, MAX_PROFILED_FRAMES));
    const cameras = profiled.map((i) => workload.cameraAt(lastFrame + i));
    results.push({
      name,
      setupMs,
      frameMs,
      framesPerSample: stopwatch.framesPerSample,
      millionSubmittedPerSecond: submitted / frameMs.median / 1000,
      profile: profile || counted ? await contender.profile?.(cameras) : undefined,
    });
  }
  const ours = results.findIndex((result) => result.name === OURS);
  for (const [i, result] of results.entries()) {
    if (ours < 0 || i === ours) continue;
    result.picture = checkPictures(workload, pictures[ours], pictures[i]);
    if (result.picture.same) result.speedUp = result.frameMs.median / results[ours].frameMs.median;
  }
  const coveredPixels = countCovered(pictures[Math.max(ours, 0)]);
  const rasterized = results[ours]?.profile?.statistics.rasterized;
  return {
    name,
    width,
    height,
    primitive,
    submitted,
    coveredFraction: coveredPixels / (width * height),
    pixelsEach: (coveredPixels * layers) / (submitted || 1),
    samples: timed[0].samplesMs.length,
    contenders: results,
    ...(counted && { sceneVersion, rasterized: rasterized && rasterized.small + rasterized.large }),
  };
}

/** Times the contenders in turn on one device, and compares their pictures. */
export async function runWorkload(
  device: GPUDevice,
  workload: Workload,
  options: RunOptions,
): Promise<WorkloadResult> {
  const { contenders, warmUps, samples, signal, onProgress } = options;
  const stepCount = Object.keys(contenders).length * (warmUps + samples + 2);
  let stepsDone = 0;
  const step: Step = (label) => {
    signal?.throwIfAborted();
    onProgress?.(stepsDone++ / stepCount, label);
  };
  const timed: TimedContender[] = [];
  try {
    return await withoutGpuErrors(device, async () => {
      for (const [name, create] of Object.entries(contenders)) {
        step(`preparing ${name}`);
        const startMs = performance.now();
        const contender = await create(device, workload, signal);
        const stopwatch = new Stopwatch(device, contender, workload);
        const setupMs = performance.now() - startMs;
        timed.push({ name, contender, stopwatch, setupMs, samplesMs: [] });
      }
      await timeInTurns(device, timed, options, step);
      return summarize(workload, timed, options, step);
    });
  } finally {
    for (const { contender } of timed) contender.destroy();
  }
}
