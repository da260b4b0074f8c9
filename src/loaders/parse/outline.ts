// Questions about a closed outline in the plane, given as x, y, x, y and so on.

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
export function isConvex(xy: number[]): boolean {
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
export function isTangled(xy: number[]): boolean {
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
