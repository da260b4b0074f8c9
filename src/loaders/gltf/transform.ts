import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../camera/types.ts';
import type { NodeJson } from './schema.ts';

type Numbers = number[] | Float32Array;

export function compose(
  translation: Numbers = [0, 0, 0],
  rotation: Numbers = [0, 0, 0, 1],
  scale: Numbers = [1, 1, 1],
): Matrix {
  // A quaternion that is not of unit length is taken as it is, as other viewers do.
  const matrix = mat4d.fromQuat(rotation);
  for (let k = 0; k < 3; k++) matrix[12 + k] = translation[k];
  return mat4d.scale(matrix, scale, matrix);
}

export function nodeToWorld(node: NodeJson, parentToWorld: Matrix): Matrix {
  const { matrix, translation, rotation, scale } = node;
  if (matrix) return mat4d.multiply(parentToWorld, matrix);
  if (!translation && !rotation && !scale) return parentToWorld;
  const local = compose(translation, rotation, scale);
  return mat4d.multiply(parentToWorld, local, local);
}

/** Whether every entry is a number that the GPU's floats can hold. */
export function isDrawable(matrix: Matrix): boolean {
  for (let k = 0; k < 16; k++) if (!Number.isFinite(Math.fround(matrix[k]))) return false;
  return true;
}

export const NOT_DRAWABLE = 'the transform is not finite or too large, so it is left out.';
