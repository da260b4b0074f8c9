import type { Instance } from '../scene/types.ts';
import { failScene } from '../scene/validate.ts';

/** Object to world for each instance, in doubles. */
export class InstanceMatrices {
  readonly count: number;
  readonly matrices: Float64Array;

  constructor(instances: Instance[]) {
    this.count = instances.length;
    this.matrices = new Float64Array(16 * this.count);
    instances.forEach(({ matrix }, i) => this.matrices.set(matrix, 16 * i));
  }

  /** Changes nothing if it fails. */
  move(matrices: ArrayLike<number>, first: number): void {
    const count = matrices?.length / 16;
    if (!Number.isInteger(count)) {
      failScene(`matrices has ${matrices?.length} numbers; it needs 16 an instance`);
    }
    if (!(Number.isInteger(first) && first >= 0 && first + count <= this.count)) {
      failScene(
        `matrices holds ${count} from instance ${first}, but the scene has ${this.count} instances`,
      );
    }
    for (let i = 0; i < matrices.length; i++) {
      if (!Number.isFinite(matrices[i])) {
        failScene(
          `The matrix of instance ${first + (i >> 4)} holds ${matrices[i]}; it must be finite`,
        );
      }
    }
    this.matrices.set(matrices, 16 * first);
  }
}
