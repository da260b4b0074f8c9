import { memo } from '../memo.ts';
import type { Memory } from './memory.ts';
import { type Encoded, WORD_BYTES } from './struct.ts';

/** Room for the largest uniform, and a multiple of the 256 bytes at which any device binds one. */
const VALUE_WORDS = 256;
const MAX_VALUES = 64;
/** WebGPU's default limit on dynamic offsets. */
const MAX_PER_DISPATCH = 8;

/** One buffer for all the uniform values of a submission, which dispatches reach by offset. */
export class Uniforms {
  readonly binding: GPUBufferBinding;
  private readonly words = new Uint32Array(MAX_VALUES * VALUE_WORDS);
  private readonly offsets = new Map<object | number, number>();

  constructor(memory: Memory) {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const buffer = memory.buffer('uniforms', this.words.length, usage);
    this.binding = { buffer, size: VALUE_WORDS * WORD_BYTES };
  }

  /** Whether another dispatch might find no room. */
  get full(): boolean {
    return this.offsets.size + MAX_PER_DISPATCH > MAX_VALUES;
  }

  /** Gives the value's offset in bytes. */
  place(value: Encoded<string> | number): number {
    return memo(this.offsets, value, () => {
      const start = this.offsets.size * VALUE_WORDS;
      this.words.set(typeof value === 'number' ? [value] : value.words, start);
      return start * WORD_BYTES;
    });
  }

  /** Call just before submitting. The room is then free again. */
  flush(queue: GPUQueue): void {
    if (this.offsets.size === 0) return;
    queue.writeBuffer(this.binding.buffer, 0, this.words, 0, this.offsets.size * VALUE_WORDS);
    this.offsets.clear();
  }
}
