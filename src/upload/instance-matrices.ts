import { DoubleMatrix } from '../../wgsl/common/scene.wgsl';
import { quote } from '../errors.ts';
import type { Memory } from '../gpu/memory.ts';
import type { Instance } from '../scene/types.ts';
import { failScene } from '../scene/checks.ts';

/** Object to world for each instance, in doubles. The GPU hears only of those that move. */
export class InstanceMatrices {
  readonly count: number;
  /** As they were in the last frame. */
  readonly buffer: GPUBuffer;
  readonly matrices: Float64Array<ArrayBuffer>;
  /** The range of numbers that have changed since. */
  private changed: [start: number, end: number];

  constructor(instances: Instance[], memory: Memory) {
    this.count = instances.length;
    this.buffer = memory.storage('instance matrices', (this.count || 1) * DoubleMatrix.words);
    this.matrices = new Float64Array(16 * this.count);
    instances.forEach(({ matrix }, i) => this.matrices.set(matrix, 16 * i));
    this.changed = [0, this.matrices.length];
  }

  /** Call before a frame. */
  flush(queue: GPUQueue): void {
    const [start, end] = this.changed;
    const { buffer, matrices } = this;
    if (start < end) {
      queue.writeBuffer(buffer, start * matrices.BYTES_PER_ELEMENT, matrices, start, end - start);
    }
    this.changed = [Infinity, 0];
  }

  /** Changes nothing if it fails. */
  move(matrices: ArrayLike<number>, first: number): void {
    const count = matrices?.length / 16;
    if (!Number.isInteger(count)) {
      failScene(`matrices has ${matrices?.length} numbers; it needs 16 an instance`);
    }
    if (!(Number.isInteger(first) && first >= 0 && first + count <= this.count)) {
      failScene(
        `matrices holds ${count} from instance ${quote(first)}, but the scene has ${this.count} instances`,
      );
    }
    for (let i = 0; i < matrices.length; i++) {
      if (!Number.isFinite(matrices[i])) {
        failScene(
          `The matrix of instance ${first + (i >> 4)} holds ${quote(matrices[i])}; it must be finite`,
        );
      }
    }
    this.matrices.set(matrices, 16 * first);
    const [start, end] = this.changed;
    this.changed = [Math.min(start, 16 * first), Math.max(end, 16 * (first + count))];
  }
}
