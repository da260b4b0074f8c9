// What can change about a scene's instances between frames: where they are, and whether they show.
import { quote } from '../errors.ts';
import type { Memory } from '../gpu/memory.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import { checkVisibility, failScene } from '../scene/checks.ts';
import { isVisible } from '../scene/fields.ts';
import type { Instance } from '../scene/types.ts';

/** What one instance holds, or several together. */
export interface Counts {
  /** Primitives. */
  submitted: number;
  /** Those of them that the upload left out for a NaN or infinite position. */
  nonFinite: number;
  /** Instances whose material lets light through. */
  glassInstances: number;
}

/** An array with a copy on the GPU, to which only the range that has changed is sent. */
class MirroredArray<Values extends Float64Array<ArrayBuffer> | Uint32Array<ArrayBuffer>> {
  /** What the next frame will use. */
  readonly values: Values;
  /** What the last frame used. */
  readonly buffer: GPUBuffer;
  private changed: [start: number, end: number];

  constructor(values: Values, label: string, memory: Memory) {
    this.values = values;
    this.buffer = memory.storage(label, values.byteLength / WORD_BYTES);
    this.changed = [0, values.length];
  }

  markChanged(start: number, length: number): void {
    this.changed = [Math.min(this.changed[0], start), Math.max(this.changed[1], start + length)];
  }

  flush(queue: GPUQueue): void {
    const [start, end] = this.changed;
    const { buffer, values } = this;
    if (start < end) {
      queue.writeBuffer(buffer, start * values.BYTES_PER_ELEMENT, values, start, end - start);
    }
    this.changed = [Infinity, 0];
  }
}

export class Instances {
  readonly count: number;
  /** From object space to world space, 16 numbers an instance. */
  readonly matrices: MirroredArray<Float64Array<ArrayBuffer>>;
  /** 1 for an instance that is drawn, and 0 for a hidden one. */
  readonly visible: MirroredArray<Uint32Array<ArrayBuffer>>;
  readonly visibleCounts: Counts = { submitted: 0, nonFinite: 0, glassInstances: 0 };
  private readonly countsEach: Counts[];

  constructor(instances: Instance[], countsEach: Counts[], memory: Memory) {
    this.count = instances.length;
    this.countsEach = countsEach;
    this.matrices = new MirroredArray(
      new Float64Array(16 * this.count),
      'instance matrices',
      memory,
    );
    this.visible = new MirroredArray(new Uint32Array(this.count), 'instance visibility', memory);
    instances.forEach(({ matrix }, i) => this.matrices.values.set(matrix, 16 * i));
    this.setVisibility(instances.map(isVisible), 0);
  }

  /** Sends the changes to the GPU. Call it as a frame begins, since the last one may still be read. */
  flush(queue: GPUQueue): void {
    this.matrices.flush(queue);
    this.visible.flush(queue);
  }

  /** Changes nothing if it fails. */
  setMatrices(matrices: ArrayLike<number>, first: number): void {
    const count = matrices?.length / 16;
    if (!Number.isInteger(count)) {
      failScene(`matrices has ${matrices?.length} numbers; it needs 16 an instance`);
    }
    this.checkRange('matrices', first, count);
    for (let i = 0; i < matrices.length; i++) {
      if (!Number.isFinite(matrices[i])) {
        failScene(
          `The matrix of instance ${first + (i >> 4)} holds ${quote(matrices[i])}; it must be finite`,
        );
      }
    }
    this.matrices.values.set(matrices, 16 * first);
    this.matrices.markChanged(16 * first, matrices.length);
  }

  /** Changes nothing if it fails. */
  setVisibility(visible: ArrayLike<boolean | number>, first: number): void {
    if (!(Number.isInteger(visible?.length) && visible.length >= 0)) {
      failScene(`visible is ${quote(visible)}; it must be an array with a value for each instance`);
    }
    this.checkRange('visible', first, visible.length);
    for (let i = 0; i < visible.length; i++) checkVisibility(first + i, visible[i]);
    const { values } = this.visible;
    for (let i = 0; i < visible.length; i++) {
      const change = (visible[i] ? 1 : 0) - values[first + i];
      const { submitted, nonFinite, glassInstances } = this.countsEach[first + i];
      values[first + i] += change;
      this.visibleCounts.submitted += change * submitted;
      this.visibleCounts.nonFinite += change * nonFinite;
      this.visibleCounts.glassInstances += change * glassInstances;
    }
    this.visible.markChanged(first, visible.length);
  }

  private checkRange(argument: string, first: number, count: number): void {
    if (!(Number.isInteger(first) && first >= 0 && first + count <= this.count)) {
      failScene(
        `${argument} holds ${count} from instance ${quote(first)}, but the scene has ${this.count} instances`,
      );
    }
  }
}
