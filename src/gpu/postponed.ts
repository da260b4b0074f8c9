// Work that runs only once it has all been recorded, so that it can stop and wait on the way.
import type { Planned, Recorder, Workgroups } from './commands.ts';
import type { Kernel, Variant } from './kernel.ts';
import { type Attachment, type PipelineRequest, pipelinesOf } from './pipelines.ts';
import { readBack } from './read-back.ts';
import { WORD_BYTES } from './struct.ts';

interface Step {
  run(into: Recorder): void;
  request?: PipelineRequest;
  /** The size of a dispatch that often has no work. */
  doubtful?: Planned;
}

/** Compiles a kernel that is often idle only once the GPU has said that it has work. */
export class Postponed implements Recorder {
  private readonly steps: Step[] = [];

  stage(): void {}

  clear(buffer: GPUBuffer, words: number, firstWord?: number): void {
    this.steps.push({ run: (into) => into.clear(buffer, words, firstWord) });
  }

  copy(from: GPUTexelCopyTextureInfo, to: GPUTexelCopyTextureInfo, size: GPUExtent3D): void {
    this.steps.push({ run: (into) => into.copy(from, to, size) });
  }

  dispatch<B, V>(kernel: Kernel<B, V>, variant: V, bindings: B, workgroups: Workgroups): void {
    this.steps.push({
      run: (into) => into.dispatch(kernel, variant, bindings, workgroups),
      request: { kernel, variant: variant as Variant },
      doubtful: 'buffer' in workgroups && workgroups.oftenIdle ? workgroups : undefined,
    });
  }

  cover<B, V>(kernel: Kernel<B, V>, variant: V, bindings: B, attachment: Attachment): void {
    this.steps.push({
      run: (into) => into.cover(kernel, variant, bindings, attachment),
      request: { kernel, variant: variant as Variant, attachment },
    });
  }

  submit(): void {
    this.steps.push({ run: (into) => into.submit() });
  }

  /**
   * `inTurn` is given each stretch of the work, and supplies the recorder to run it in. It may throw
   * to drop the rest. A stretch ends only before a dispatch that is often idle.
   */
  async play(device: GPUDevice, inTurn: <T>(work: (commands: Recorder) => T) => T): Promise<void> {
    const pipelines = pipelinesOf(device);
    // These compile side by side. A failure shows when the step's turn comes.
    for (const { request, doubtful } of this.steps) {
      if (request && !doubtful) pipelines.prepare(request).catch(() => {});
    }
    let ready: Step[] = [];
    /** The buffers of sizes that have been read since the last dispatch. */
    const sizes = new Map<GPUBuffer, Uint32Array>();
    const flush = (commands: Recorder): void => {
      for (const step of ready) step.run(commands);
      commands.submit();
      ready = [];
    };
    const isIdle = async ({ buffer, word }: Planned): Promise<boolean> => {
      if (!sizes.has(buffer)) {
        const reading = inTurn((commands) => {
          flush(commands);
          return readBack(device, buffer, buffer.size / WORD_BYTES);
        });
        sizes.set(buffer, new Uint32Array(await reading));
      }
      return sizes
        .get(buffer)!
        .subarray(word, word + 3)
        .includes(0);
    };

    for (const step of this.steps) {
      const { request, doubtful } = step;
      if (request && !pipelines.has(request)) {
        if (doubtful && (await isIdle(doubtful))) continue;
        await pipelines.prepare(request);
      }
      if (request) sizes.clear();
      ready.push(step);
    }
    inTurn(flush);
  }
}
