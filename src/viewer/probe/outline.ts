// A primitive's outline on the picture, cut as the rasterizer cuts it and bent as the lens bends it.
import { clipMatrix, type Lens, lensMapping, type Projection } from 'rastrum';
import { vec3d, vec4d } from 'wgpu-matrix';
import { bendsRays, seesAround } from '../camera/lenses.ts';
import type { Size } from '../canvas.ts';
import { blend } from './primitive.ts';

/** Two places, in pixels from the frame's top-left corner. */
export type Piece = number[][];

export interface Outline {
  /** Around the part between the near and the far plane. */
  drawn: Piece[];
  /** Around the primitive as if those planes were not there. */
  whole: Piece[];
}

/** In camera space. `joint` marks an edge to the next corner that only divides two volumes. */
interface Corner {
  point: number[];
  joint: boolean;
}

/** Keeps the points whose product with it is not negative, with 1 as their fourth number. */
type HalfSpace = number[];

/** A convex part of what the camera sees. */
interface Volume {
  sides: HalfSpace[];
  ends: HalfSpace[];
}

/** Wider than any flat image reaches. */
const MAX_TANGENT = 12;
const MAX_PIECE_PIXELS = 4;
/** A bent edge is halved at least and at most this many times. */
const [MIN_HALVINGS, MAX_HALVINGS] = [4, 12];

function cut(polygon: Corner[], halfSpace: HalfSpace, joint: boolean): Corner[] {
  return polygon.flatMap((corner, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const [here, there] = [corner, next].map(({ point }) => vec4d.dot([...point, 1], halfSpace));
    if (here >= 0 === there >= 0) return here >= 0 ? [corner] : [];
    const s = here / (here - there);
    const point = blend([corner.point, next.point], [1 - s, s]);
    return here >= 0 ? [corner, { point, joint }] : [{ point, joint: corner.joint }];
  });
}

function edgesWithin(points: number[][], volume: Volume, sidesAreJoints: boolean): number[][][] {
  let polygon = points.map((point) => ({ point, joint: false }));
  for (const side of volume.sides) polygon = cut(polygon, side, sidesAreJoints);
  for (const end of volume.ends) polygon = cut(polygon, end, false);
  return polygon.flatMap(({ point, joint }, i) =>
    joint ? [] : [[point, polygon[(i + 1) % polygon.length].point]],
  );
}

/** A wide lens measures depth along the nearest of six half-axes, so it has six volumes. */
function lensVolumes(lens: Lens): Volume[] {
  const unit = (axis: number): number[] => [0, 1, 2, 3].map((k) => Number(k === axis));
  const pyramid = (axis: number, sign: number, tangent: number): Volume => {
    const plane = (ahead: number, other: number, factor: number): HalfSpace =>
      blend([unit(axis), unit(other)], [sign * ahead, factor]);
    return {
      sides: [1, 2].flatMap((k) => [1, -1].map((side) => plane(tangent, (axis + k) % 3, side))),
      ends: [plane(1, 3, -lens.near), ...(lens.far < Infinity ? [plane(-1, 3, lens.far)] : [])],
    };
  };
  return seesAround(lens)
    ? [0, 1, 2].flatMap((axis) => [pyramid(axis, 1, 1), pyramid(axis, -1, 1)])
    : [pyramid(2, -1, MAX_TANGENT)];
}

function bend(lens: Lens, size: Size): (edge: number[][]) => Piece[] {
  const { pixelOf } = lensMapping(lens, size);
  const inFrame = (place?: number[]): boolean =>
    place !== undefined &&
    [size.width, size.height].every((side, k) => Math.abs(place[k] - side / 2) < side);
  // Halving the angle, and not the length, serves an edge that passes close to the eye.
  const halve = (from: number[], to: number[], halvings: number): Piece[] => {
    const [a, b] = [from, to].map((point) => pixelOf(point)?.map((value) => value + 0.5));
    if (halvings >= MIN_HALVINGS) {
      if (!inFrame(a) && !inFrame(b)) return [];
      if (a && b && Math.hypot(a[0] - b[0], a[1] - b[1]) < MAX_PIECE_PIXELS) return [[a, b]];
      // It leaves the lens here, or crosses a panorama's seam.
      if (halvings === MAX_HALVINGS) return [];
    }
    const middle = blend([from, to], [1 / vec3d.length(from), 1 / vec3d.length(to)]);
    return [...halve(from, middle, halvings + 1), ...halve(middle, to, halvings + 1)];
  };
  return ([from, to]) => halve(from, to, 0);
}

/** `points` are the vertices in camera space. A point's outline is a piece of no length. */
export function outlineOf(points: number[][], projection: Projection, size: Size): Outline {
  const trace = (volumes: Volume[], toPieces: (edge: number[][]) => Piece[]): Outline => {
    const within = (volume: Volume): Piece[] =>
      edgesWithin(points, volume, bendsRays(projection))
        .flatMap(toPieces)
        .filter((piece) => piece.flat().every(Number.isFinite));
    return {
      drawn: volumes.flatMap(within),
      whole: volumes.flatMap(({ sides }) => within({ sides, ends: [] })),
    };
  };
  if (bendsRays(projection)) {
    return trace(lensVolumes(projection as Lens), bend(projection as Lens, size));
  }
  const toClip = clipMatrix(projection, size.width / size.height);
  const [x, y, z, w] = [0, 1, 2, 3].map((row) => [0, 4, 8, 12].map((at) => toClip[at + row]));
  const sides = [x, y].flatMap((row) => [1, -1].map((side) => blend([w, row], [1, side])));
  const place = (point: number[]): number[] => {
    const [across, up] = vec3d.transformMat4(point, toClip);
    return [((1 + across) * size.width) / 2, ((1 - up) * size.height) / 2];
  };
  return trace([{ sides, ends: [z, blend([w, z], [1, -1])] }], (edge) => [edge.map(place)]);
}
