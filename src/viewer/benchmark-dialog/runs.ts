import { requestBenchmarkDevice } from '../../benchmark/device.ts';
import { createRastrumContender } from '../../benchmark/rastrum-contender.ts';
import { runWorkload } from '../../benchmark/run-workload.ts';
import {
  type FrameSize,
  OURS,
  PIPELINE,
  type Workload,
  type WorkloadResult,
} from '../../benchmark/types.ts';
import { sway } from '../../benchmark/workloads/common.ts';
import { SWEEP_PIXELS, sweepWorkload } from '../../benchmark/workloads/sheets.ts';
import { createReferenceRenderer } from '../../reference/renderer.ts';
import { frame, rotate, toCamera } from '../navigation/orbit.ts';
import type { Exhibit } from '../scenes/types.ts';

const CONTENDERS = { [OURS]: createRastrumContender, [PIPELINE]: createReferenceRenderer };
const FULL_RUN = { warmUps: 5, samples: 15 };
const SHORT_RUN = { warmUps: 2, samples: 3 };
/** The camera's reach around the open model, as a drag. */
const SWAY_HEIGHTS = 0.03;

/** Each workload is built when its turn comes, since the densest are large. */
export type Queue = (() => Workload)[];

export function sweepQueue(size: FrameSize, short: boolean): Queue {
  const sizes = SWEEP_PIXELS.filter((_, i) => !short || i % 2 === 0);
  return sizes.map((pixels) => () => sweepWorkload(size, pixels));
}

export function modelQueue(size: FrameSize, exhibit: Exhibit): Queue {
  const { name, scene, subject, backdrop, direction } = exhibit;
  const aspect = size.width / size.height;
  const framed = frame(subject, direction, aspect);
  const cameraAt: Workload['cameraAt'] = (index) => {
    const { x, y } = sway(index);
    const orbit = rotate(framed, SWAY_HEIGHTS * x, SWAY_HEIGHTS * y);
    return toCamera(orbit, [subject, ...backdrop], aspect);
  };
  return [() => ({ name, scene, ...size, cameraAt })];
}

export interface QueueOptions {
  short: boolean;
  signal: AbortSignal;
  onProgress(fraction: number, step: string): void;
}

export async function* runQueue(
  queue: Queue,
  { short, signal, onProgress }: QueueOptions,
): AsyncGenerator<WorkloadResult> {
  // Not the viewer's device, which must outlive a run that exhausts the memory.
  const device = await requestBenchmarkDevice();
  try {
    for (const [i, create] of queue.entries()) {
      signal.throwIfAborted();
      const workload = create();
      yield await runWorkload(device, workload, {
        contenders: CONTENDERS,
        ...(short ? SHORT_RUN : FULL_RUN),
        profile: true,
        signal,
        onProgress: (fraction, step) =>
          onProgress((i + fraction) / queue.length, `${workload.name}: ${step}…`),
      });
    }
  } finally {
    device.destroy();
  }
}
