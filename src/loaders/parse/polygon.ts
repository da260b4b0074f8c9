// Cuts a face into triangles. An outline is the face in its plane, given as x, y, x, y and so on.
import earcut from 'earcut';
import type { Growable } from './growable.ts';

/** Ear clipping is quick on any outline up to this many corners. */
const FEW_CORNERS = 300;
/** A loop of at most this many corners is a blemish, which ear clipping mends. */
const SMALL_LOOP_CORNERS = 32;
const MAX_EDGE_PAIRS = 50_000_000;

/** Positive if corner `c` is left of the line from corner `a` to corner `b`. */
function side(xy: number[], a: number, b: number, c: number): number {
  const x = xy[2 * a];
  const y = xy[2 * a + 1];
  return (xy[2 * b] - x) * (xy[2 * c + 1] - y) - (xy[2 * b + 1] - y) * (xy[2 * c] - x);
}

/** Strictly, and counter-clockwise: a repeated corner could hide a turn to the right. */
function isConvex(xy: number[]): boolean {
  const count = xy.length / 2;
  for (let i = 0; i < count; i++) {
    if (side(xy, i, (i + 1) % count, (i + 2) % count) <= 0) return false;
  }
  return true;
}

/**
 * Whether a large outline crosses or retraces itself, or is too intricate to tell. Ear clipping cannot be
 * interrupted, and on such an outline its time grows with the cube of the corners.
 */
function isTangled(xy: number[]): boolean {
  const count = xy.length / 2;
  if (count <= FEW_CORNERS) return false;
  const next = (corner: number): number => (corner + 1 === count ? 0 : corner + 1);
  const straddles = (edge: number, other: number): boolean =>
    side(xy, other, next(other), edge) * side(xy, other, next(other), next(edge)) < 0;
  const coincide = (a: number, b: number): boolean =>
    xy[2 * a] === xy[2 * b] && xy[2 * a + 1] === xy[2 * b + 1];
  const lefts = Float64Array.from({ length: count }, (_, i) =>
    Math.min(xy[2 * i], xy[2 * next(i)]),
  );
  const edges = Uint32Array.from(lefts.keys()).sort((a, b) => lefts[a] - lefts[b]);
  let pairs = 0;
  let meetings = 0;
  for (const [i, a] of edges.entries()) {
    const right = Math.max(xy[2 * a], xy[2 * next(a)]);
    for (let k = i + 1; k < count && lefts[edges[k]] <= right; k++) {
      if (++pairs > MAX_EDGE_PAIRS) return true;
      const b = edges[k];
      // The bridge to a hole passes two corners twice, but in opposite directions.
      if (
        coincide(a, b) &&
        (++meetings > count || (!coincide(a, next(a)) && coincide(next(a), next(b))))
      )
        return true;
      const apart = Math.min(Math.abs(a - b), count - Math.abs(a - b));
      if (apart > SMALL_LOOP_CORNERS && straddles(a, b) && straddles(b, a)) return true;
    }
  }
  return false;
}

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
