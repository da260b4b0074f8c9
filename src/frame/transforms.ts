import type { Matrix } from '../camera/types.ts';
import { InstanceTransform } from '../../wgsl/common/scene.wgsl';

const { words, at } = InstanceTransform;
const { toScreen, eye, normalX, normalY, normalZ, handedness: handednessAt } = at;

const product = new Float64Array(16);
const cofactors = new Float64Array(9);
const powerOfTwo = new Float32Array(1);
const powerOfTwoBits = new Uint32Array(powerOfTwo.buffer);

/** Into `product`. A library's multiply would need a view of each matrix, 100,000 times a frame. */
function multiply(a: Matrix, list: Float64Array, start: number): void {
  for (let column = 0; column < 16; column += 4) {
    const x = list[start + column];
    const y = list[start + column + 1];
    const z = list[start + column + 2];
    const w = list[start + column + 3];
    product[column] = a[0] * x + a[4] * y + a[8] * z + a[12] * w;
    product[column + 1] = a[1] * x + a[5] * y + a[9] * z + a[13] * w;
    product[column + 2] = a[2] * x + a[6] * y + a[10] * z + a[14] * w;
    product[column + 3] = a[3] * x + a[7] * y + a[11] * z + a[15] * w;
  }
}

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
  powerOfTwo[0] = size;
  // An f32 without its mantissa.
  powerOfTwoBits[0] &= 0x7f800000;
  return powerOfTwo[0] > 0 && powerOfTwo[0] < Infinity ? 1 / powerOfTwo[0] : 1;
}

/**
 * From `product`, object to camera. Cofactors take normals along, and unlike an inverse they exist
 * for a flattening matrix. Returns the handedness.
 */
function writeNormalMatrix(data: Float32Array, start: number): number {
  const handedness = findCofactors(product, 2) < 0 ? -1 : 1;
  let size = 1e-300;
  for (let k = 0; k < 9; k++) size += Math.abs(cofactors[k]);
  const scale = handedness / size;
  for (let k = 0; k < 3; k++) {
    data[start + normalX + k] = scale * cofactors[k];
    data[start + normalY + k] = scale * cofactors[3 + k];
    data[start + normalZ + k] = scale * cofactors[6 + k];
  }
  data[start + handednessAt] = handedness;
  return handedness;
}

/** From `product`, object to screen. */
function writeScreenMatrix(data: Float32Array, start: number, handedness: number): void {
  const scale = unitScale(product);
  for (let k = 0; k < 16; k++) data[start + toScreen + k] = product[k] *= scale;
  // The eye is the point that rows x, y and w all take to zero.
  data[start + eye + 3] = handedness * findCofactors(product, 3);
  for (let k = 0; k < 3; k++) {
    const xy = cofactors[3 * k] * product[12] + cofactors[3 * k + 1] * product[13];
    data[start + eye + k] = -handedness * (xy + cofactors[3 * k + 2] * product[15]);
  }
}

/** Composes each instance's matrix with the camera in doubles, and rounds to f32 once. */
export function composeTransforms(
  data: Float32Array,
  matrices: Float64Array,
  worldToCamera: Matrix,
  worldToScreen: Matrix,
): void {
  for (let i = 0; 16 * i < matrices.length; i++) {
    multiply(worldToCamera, matrices, 16 * i);
    const handedness = writeNormalMatrix(data, i * words);
    multiply(worldToScreen, matrices, 16 * i);
    writeScreenMatrix(data, i * words, handedness);
  }
}
