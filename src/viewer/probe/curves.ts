// The numbers behind the probe's two plots.
import { lambda, type ProbedSurface, type Projection, screenDepth } from 'rastrum';
import { seesAround } from '../camera/lenses.ts';

export interface Curve {
  xs: number[];
  ys: number[];
  /** The pixel, from what the GPU computed. */
  mark: [number, number];
  /** Present if the x axis is logarithmic: the x from which it measures distances. */
  logFrom?: number;
}

/** Indices of two vertices. */
export type Edge = [number, number];

const STEPS = 200;
/** Of far over near. Beyond it, the curve on an even axis is little but a corner. */
const MAX_EVEN_RATIO = 20;

function steps(from: number, to: number): number[] {
  return Array.from({ length: STEPS + 1 }, (_, i) => from + ((to - from) * i) / STEPS);
}

/** w is the depth that the projection divides by: -z in perspective, and constant in parallel. */
const wOf = ({ vertices }: ProbedSurface, edge: Edge): number[] =>
  edge.map((i) => vertices[i].clip[3]);

export function edgesOf({ vertices }: ProbedSurface): Edge[] {
  const all: Edge[] = [
    [0, 1],
    [1, 2],
    [2, 0],
  ];
  return all.filter((edge) => edge.every((i) => i < vertices.length));
}

/** The index of the edge along which perspective matters most, of those in front of the eye. */
export function steepestEdge(surface: ProbedSurface): number {
  const ratios = edgesOf(surface).map((edge) => {
    const [w0, w1] = wOf(surface, edge);
    return w0 > 0 && w1 > 0 ? Math.max(w0 / w1, w1 / w0) : 0;
  });
  return ratios.indexOf(Math.max(...ratios));
}

/**
 * t = λ(s). The mark is where the line from the third vertex through the pixel meets the edge.
 * Absent if the edge reaches behind the eye, where it has no end on the screen.
 */
export function lambdaCurve(surface: ProbedSurface, edge: Edge): Curve | undefined {
  const [w0, w1] = wOf(surface, edge);
  if (!(w0 > 0 && w1 > 0)) return undefined;
  const along = (weights: number[]): number =>
    weights[edge[1]] / (weights[edge[0]] + weights[edge[1]]);
  const xs = steps(0, 1);
  return {
    xs,
    ys: xs.map((s) => lambda(s, w0, w1)),
    mark: [along(surface.barycentric), along(surface.screenBarycentric)],
  };
}

/** z_s against z, from the far plane to the near plane. Absent where there is no z_s. */
export function depthCurve(
  { z, screenZ }: ProbedSurface,
  projection: Projection,
): Curve | undefined {
  if (screenZ === undefined || projection.kind === 'matrix') return undefined;
  if (seesAround(projection)) return undefined;
  const [n, f] = [-projection.near, -projection.far];
  const mark: Curve['mark'] = [z, screenZ];
  if (projection.kind === 'orthographic' || projection.kind === 'oblique') {
    return { xs: [f, n], ys: [f, n], mark };
  }
  const apex = projection.kind === 'reference-point' ? projection.point[2] : 0;
  // Even in log z, since the curve turns sharply close to the near plane.
  const xs = steps(1, 0).map((step) => apex + (n - apex) * ((f - apex) / (n - apex)) ** step);
  const ys = xs.map((x) => apex + screenDepth(x - apex, n - apex, f - apex));
  return { xs, ys, mark, logFrom: (f - apex) / (n - apex) > MAX_EVEN_RATIO ? apex : undefined };
}

/** Where an x lies along the plot's axis. */
export function alongAxis({ logFrom }: Curve, x: number): number {
  return logFrom === undefined ? x : -Math.log10(logFrom - x);
}
