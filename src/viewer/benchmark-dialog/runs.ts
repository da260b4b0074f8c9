import { requestBenchmarkDevice } from '../../benchmark/device.ts';
import { createRastrumContender } from '../../benchmark/rastrum-contender.ts';
import { runHeadline, runOtherShape } from '../../benchmark/run-headline.ts';
import { type RunOptions, runWorkload } from '../../benchmark/run-workload.ts';
import {
  type HeadlineFindings,
  OURS,
  PIPELINE,
  type Report,
  type ShapeResult,
  type WorkloadResult,
} from '../../benchmark/types.ts';
import { createReferenceRenderer } from '../../reference/renderer.ts';
import type { Queue } from './queues.ts';

const CONTENDERS = { [OURS]: createRastrumContender, [PIPELINE]: createReferenceRenderer };
const FULL_RUN = { warmUps: 5, samples: 15 };
const SHORT_RUN = { warmUps: 2, samples: 3 };

export interface QueueOptions {
  short: boolean;
  signal: AbortSignal;
  onProgress(fraction: number, step: string): void;
}

type Finding =
  | ['headline', HeadlineFindings]
  | ['workShapes', ShapeResult]
  | ['workloads' | 'sweep' | 'crowd', WorkloadResult];

/** The report without what the queue is about to measure again. */
export function withoutResultsOf(queue: Queue, report: Report): Report {
  const rest = { ...report };
  for (const { part } of queue) {
    if (part === 'workloads' || part === 'sweep') rest[part] = [];
    else delete rest[part];
  }
  return rest;
}

export function withFinding(report: Report, [part, result]: Finding): Report {
  if (part === 'headline') return { ...report, ...result };
  if (part === 'crowd') return { ...report, crowd: result };
  return report[part] ? { ...report, [part]: [...report[part], result] } : report;
}

export async function* runQueue(
  queue: Queue,
  { short, signal, onProgress }: QueueOptions,
): AsyncGenerator<Finding> {
  // Not the viewer's device, which must outlive a run that exhausts the memory.
  const device = await requestBenchmarkDevice();
  try {
    for (const [i, { part, create }] of queue.entries()) {
      signal.throwIfAborted();
      const workload = create();
      const options: RunOptions = {
        contenders: CONTENDERS,
        ...(short ? SHORT_RUN : FULL_RUN),
        profile: true,
        signal,
        onProgress: (fraction, step) =>
          onProgress((i + fraction) / queue.length, `${workload.name}: ${step}…`),
      };
      if (part === 'headline') {
        for await (const findings of runHeadline(device, workload, options)) yield [part, findings];
      } else if (part === 'workShapes') {
        yield [part, await runOtherShape(device, workload, options)];
      } else {
        yield [part, await runWorkload(device, workload, options)];
      }
    }
  } finally {
    device.destroy();
  }
}
