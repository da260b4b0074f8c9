import type { Mesh } from '../scene/types.ts';
import { VERTICES_PER_PRIMITIVE } from '../scene/validate.ts';

/** x, y, z, and the primitive's index in its portion, which f32 holds exactly. */
const STRIDE = 4;
/** On a regular grid many centroids tie. A slight shear makes splits follow its lines. */
const SHEAR = 1 / 4096;
const AXIS_SAMPLES = 24;

/** The centroids of a run of a mesh's primitives, to be ordered by splitting at medians. */
export class Centroids {
  /** Primitives with a NaN or infinite position are left out. */
  readonly length: number;
  private readonly data: Float32Array;

  constructor(mesh: Mesh, first: number, count: number) {
    const { positions, indices, topology = 'triangles' } = mesh;
    const corners = VERTICES_PER_PRIMITIVE[topology];
    const data = new Float32Array(count * STRIDE);
    let end = 0;
    for (let primitive = 0, corner = first * corners; primitive < count; primitive++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = 0; i < corners; i++, corner++) {
        const at = 3 * (indices ? indices[corner] : corner);
        x += positions[at];
        y += positions[at + 1];
        z += positions[at + 2];
      }
      if (!Number.isFinite(x + y + z)) continue;
      // A quarter of the sum stays within f32, and sorts as the mean does.
      data[end++] = (x + SHEAR * (y + 0.7 * z)) / 4;
      data[end++] = (y + SHEAR * (z + 0.7 * x)) / 4;
      data[end++] = (z + SHEAR * (x + 0.7 * y)) / 4;
      data[end++] = primitive;
    }
    this.data = data;
    this.length = end / STRIDE;
  }

  primitive(place: number): number {
    return this.data[place * STRIDE + 3];
  }

  /** Reorders [start, end) so that `middle` divides it along its longest axis: Hoare's selection. */
  split(start: number, middle: number, end: number): void {
    const { data } = this;
    const axis = this.longestAxis(start, end);
    const target = middle * STRIDE + axis;
    let low = start * STRIDE + axis;
    let high = (end - 1) * STRIDE + axis;
    for (let seed = 1; low < high;) {
      // Scattered pivots keep the time linear on the regular patterns that meshes have.
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      const other = data[low + STRIDE * Math.floor((seed / 2 ** 32) * ((high - low) / STRIDE))];
      const pivot = median(data[target], other, data[high]);
      let [i, j] = [low, high];
      while (i <= j) {
        while (data[i] < pivot) i += STRIDE;
        while (data[j] > pivot) j -= STRIDE;
        if (i > j) break;
        for (let k = -axis; k < STRIDE - axis; k++) {
          const value = data[i + k];
          data[i + k] = data[j + k];
          data[j + k] = value;
        }
        i += STRIDE;
        j -= STRIDE;
      }
      if (j < target) low = i;
      if (target < i) high = j;
    }
  }

  private longestAxis(start: number, end: number): number {
    const step = (Math.floor((end - start) / AXIS_SAMPLES) | 1) * STRIDE;
    let [longest, longestExtent] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let i = start * STRIDE + axis; i < end * STRIDE; i += step) {
        low = Math.min(low, this.data[i]);
        high = Math.max(high, this.data[i]);
      }
      if (high - low > longestExtent) [longest, longestExtent] = [axis, high - low];
    }
    return longest;
  }
}

function median(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}
