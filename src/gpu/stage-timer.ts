import { Memory } from './memory.ts';
import { readBack } from './read-back.ts';

const QUERIES_PER_SET = 4096;
const WORDS_PER_QUERY = 2;

export interface StageTimes {
  /** `timestamps` are the GPU's own. `queue` is when the CPU heard that a stage had finished. */
  method: 'timestamps' | 'queue';
  /** By the stage's name. */
  milliseconds: Record<string, number>;
}

/** Times the stages of one frame. */
export class StageTimer {
  private readonly device: GPUDevice;
  private readonly hasTimestamps: boolean;
  private readonly sets: { querySet: GPUQuerySet; stages: string[] }[] = [];
  private readonly ends: Promise<[string, number]>[] = [];

  constructor(device: GPUDevice) {
    this.device = device;
    this.hasTimestamps = device.features.has('timestamp-query');
    // The first stage starts when earlier work has finished.
    this.submitted('');
  }

  timestampWrites(stage: string): GPUComputePassTimestampWrites | undefined {
    if (!this.hasTimestamps) return undefined;
    if ((this.sets.at(-1)?.stages.length ?? Infinity) * 2 >= QUERIES_PER_SET) {
      const querySet = this.device.createQuerySet({ type: 'timestamp', count: QUERIES_PER_SET });
      this.sets.push({ querySet, stages: [] });
    }
    const { querySet, stages } = this.sets.at(-1)!;
    const first = 2 * (stages.push(stage) - 1);
    return { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
  }

  submitted(stage: string): void {
    if (this.hasTimestamps) return;
    this.ends.push(this.device.queue.onSubmittedWorkDone().then(() => [stage, performance.now()]));
  }

  async finish(): Promise<StageTimes> {
    const milliseconds: Record<string, number> = {};
    const add = (stage: string, time: number): void => {
      milliseconds[stage] = (milliseconds[stage] ?? 0) + Math.max(time, 0);
    };
    const ends = await Promise.all(this.ends);
    ends.slice(1).forEach(([stage, end], i) => add(stage, end - ends[i][1]));
    for (const { querySet, stages } of this.sets) {
      const nanoseconds = await this.resolve(querySet, 2 * stages.length);
      stages.forEach((stage, i) =>
        add(stage, Number(nanoseconds[2 * i + 1] - nanoseconds[2 * i]) / 1e6),
      );
    }
    return { method: this.hasTimestamps ? 'timestamps' : 'queue', milliseconds };
  }

  private async resolve(querySet: GPUQuerySet, count: number): Promise<BigInt64Array> {
    const memory = new Memory(this.device);
    try {
      const words = count * WORDS_PER_QUERY;
      const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
      const buffer = memory.buffer('timestamps', words, usage);
      const encoder = this.device.createCommandEncoder();
      encoder.resolveQuerySet(querySet, 0, count, buffer, 0);
      this.device.queue.submit([encoder.finish()]);
      return new BigInt64Array(await readBack(this.device, buffer, words));
    } finally {
      memory.destroy();
      querySet.destroy();
    }
  }
}
