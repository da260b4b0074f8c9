import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../camera/types.ts';
import { STRUCTS } from '../gpu/layout.ts';
import type { Instance } from '../scene/types.ts';
import { failScene } from '../scene/validate.ts';

const { words, at } = STRUCTS.InstanceView;
const NORMAL_COLUMNS = [at.normalX, at.normalY, at.normalZ];

const object = mat4d.create();
const product = mat4d.create();
const cofactors = new Float64Array(9);

/** Of the 3×3 matrix in rows x, y and `third` of m. Returns its determinant. */
function findCofactors(m: Matrix, third: number): number {
  for (let column = 0; column < 3; column++) {
    const a = 4 * ((column + 1) % 3);
    const b = 4 * ((column + 2) % 3);
    cofactors[3 * column] = m[a + 1] * m[b + third] - m[a + third] * m[b + 1];
    cofactors[3 * column + 1] = m[a + third] * m[b] - m[a] * m[b + third];
    cofactors[3 * column + 2] = m[a] * m[b + 1] - m[a + 1] * m[b];
  }
  return m[0] * cofactors[0] + m[1] * cofactors[1] + m[third] * cofactors[2];
}

/** A power of two that brings row w near 1. It changes no bit of a result, and averts overflow. */
export function unitScale(m: Matrix): number {
  const size = Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15]);
  return size > 0 ? 2 ** -Math.round(Math.log2(size)) : 1;
}

/**
 * The instances' matrices, kept in doubles. Each frame composes them with the camera and rounds to
 * f32 once, so a scene far from the origin is as exact as one at it.
 */
export class InstanceViews {
  /** As they were in the last frame. */
  readonly drawn: Float64Array;
  private readonly count: number;
  private readonly matrices: Float64Array;
  private readonly buffer: GPUBuffer;
  private readonly data: Float32Array<ArrayBuffer>;

  constructor(instances: Instance[], buffer: GPUBuffer) {
    this.count = instances.length;
    this.matrices = new Float64Array(16 * this.count);
    instances.forEach(({ matrix }, i) => this.matrices.set(matrix, 16 * i));
    this.drawn = this.matrices.slice();
    this.buffer = buffer;
    this.data = new Float32Array(words * this.count);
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

  upload(queue: GPUQueue, worldToCamera: Matrix, worldToScreen: Matrix): void {
    const { data, matrices } = this;
    this.drawn.set(matrices);
    for (let i = 0, start = 0; i < this.count; i++, start += words) {
      for (let k = 0; k < 16; k++) object[k] = matrices[16 * i + k];

      // Cofactors take normals along, and unlike an inverse they exist for a flattening matrix.
      const handedness =
        findCofactors(mat4d.multiply(worldToCamera, object, product), 2) < 0 ? -1 : 1;
      let largest = Number.MIN_VALUE;
      for (let k = 0; k < 9; k++) largest = Math.max(largest, Math.abs(cofactors[k]));
      for (let k = 0; k < 9; k++) {
        data[start + NORMAL_COLUMNS[Math.floor(k / 3)] + (k % 3)] =
          (handedness * cofactors[k]) / largest;
      }
      data[start + at.handedness] = handedness;

      mat4d.multiply(worldToScreen, object, product);
      const scale = unitScale(product);
      for (let k = 0; k < 16; k++) data[start + at.toScreen + k] = product[k] *= scale;
      // The eye is the point that rows x, y and w all take to zero.
      data[start + at.eye + 3] = handedness * findCofactors(product, 3);
      for (let k = 0; k < 3; k++) {
        const xy = cofactors[3 * k] * product[12] + cofactors[3 * k + 1] * product[13];
        data[start + at.eye + k] = -handedness * (xy + cofactors[3 * k + 2] * product[15]);
      }
    }
    queue.writeBuffer(this.buffer, 0, data);
  }
}
