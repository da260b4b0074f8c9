import earcut from 'earcut';
import type { Growable } from './growable.ts';
import { isConvex, isTangled } from './outline.ts';

const MAX_CORNERS = 1_000_000;
const TOO_MANY_CORNERS = `the corners of a face after the first ${MAX_CORNERS} are left out`;
const MAX_CONCAVE_CORNERS = 100_000;

/** The corners of one face. Readers fill the same object again for each face. */
export class Polygon {
  count = 0;
  /** Where each corner's xyz starts in `positions`. */
  private readonly starts: number[] = [];
  /** What is written out for each corner. */
  private readonly indices: number[] = [];
  private readonly positions: Float32Array;
  private readonly warn: (cause: string) => void;

  constructor(positions: Float32Array, warn: (cause: string) => void) {
    this.positions = positions;
    this.warn = warn;
  }

  add(position: number, index: number): void {
    if (this.count === MAX_CORNERS) return this.warn(TOO_MANY_CORNERS);
    this.starts[this.count] = 3 * position;
    this.indices[this.count++] = index;
  }

  /** Writes triangles with the polygon's winding, and empties it. */
  cutInto(triangles: Growable<Uint32Array>): void {
    const { count } = this;
    if (count < 3) this.warn('faces with fewer than three corners are left out');
    else if (count === 3) this.fan(0, triangles);
    else if (count === 4) this.fan(this.folds(0) && !this.folds(1) ? 1 : 0, triangles);
    else this.clipEars(triangles);
    this.count = 0;
  }

  private fan(hub: number, triangles: Growable<Uint32Array>): void {
    const { indices, count } = this;
    for (let i = hub + 2; i < hub + count; i++) {
      triangles.push(indices[hub]);
      triangles.push(indices[i - 1]);
      triangles.push(indices[i === count ? 0 : i]);
    }
  }

  /** Whether the halves of a quad face opposite ways if it is cut from this corner. */
  private folds(corner: number): boolean {
    const { positions, starts } = this;
    // (b × d) · (d × e) = (b · d)(d · e) − (b · e)(d · d), with the diagonal d between b and e.
    let [bd, de, be, dd] = [0, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const from = positions[starts[corner] + axis];
      const b = positions[starts[corner + 1] + axis] - from;
      const d = positions[starts[corner + 2] + axis] - from;
      const e = positions[starts[(corner + 3) % 4] + axis] - from;
      bd += b * d;
      de += d * e;
      be += b * e;
      dd += d * d;
    }
    return bd * de < be * dd;
  }

  private clipEars(triangles: Growable<Uint32Array>): void {
    const flat = this.flatten();
    if (!flat || isConvex(flat)) return this.fan(0, triangles);
    if (this.count > MAX_CONCAVE_CORNERS || isTangled(flat)) {
      this.warn('large faces that cross themselves, or are too intricate, are filled as if convex');
      return this.fan(0, triangles);
    }
    for (const corner of earcut(flat)) triangles.push(this.indices[corner]);
  }

  /** The counter-clockwise outline on the axis plane where it is largest, if it has an area. */
  private flatten(): number[] | undefined {
    const { positions, starts, count } = this;
    const at = (corner: number, axis: number): number =>
      positions[starts[corner] + axis] - positions[starts[0] + axis];
    let [x, y, largest] = [0, 1, 0];
    for (let u = 0; u < 3; u++) {
      const v = (u + 1) % 3;
      let area = 0;
      for (let i = 2; i < count; i++) area += at(i - 1, u) * at(i, v) - at(i, u) * at(i - 1, v);
      if (!Number.isFinite(area)) return undefined;
      if (Math.abs(area) > largest) [x, y, largest] = area > 0 ? [u, v, area] : [v, u, -area];
    }
    if (largest === 0) return undefined;
    const flat: number[] = [];
    for (let i = 0; i < count; i++) flat.push(at(i, x), at(i, y));
    return flat;
  }
}
