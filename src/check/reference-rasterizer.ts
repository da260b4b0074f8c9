// The exact rasterizer that the GPU is compared with. It shares no code with the real one.

export const NOTHING = 0xffffffff;

/** Pixels from the frame's top-left corner, y down: the first centre is (0.5, 0.5). */
export type ScreenPoint = readonly [number, number];

export interface ScreenTriangle {
  corners: readonly ScreenPoint[];
  /** From the eye: the same all over, or one for each corner and linear on the screen. */
  distance: number | readonly number[];
}

export interface Fragment {
  triangle: number;
  distance: number;
  /** The most that the distance changes over one pixel. */
  slope: number;
  /** Whether an edge passes within the margin, on either side. */
  isMarginal: boolean;
}

/** Where a pixel is sampled, from its top-left corner. The four are Direct3D's. */
export const SAMPLE_POINTS: Record<1 | 4, ScreenPoint[]> = {
  1: [[0.5, 0.5]],
  4: [
    [0.375, 0.125],
    [0.875, 0.375],
    [0.125, 0.625],
    [0.625, 0.875],
  ],
};

const SUBPIXELS = 256;
/** Below this, edge functions stay under 2⁵³, where doubles are exact. */
const MAX_SUBPIXELS = 2 ** 24;

function snap(pixels: number): number {
  const scaled = pixels * SUBPIXELS;
  if (!(Math.abs(scaled) < MAX_SUBPIXELS)) throw new RangeError(`${pixels} px is too far out`);
  const below = Math.floor(scaled);
  if (scaled - below === 0.5) return below % 2 === 0 ? below : below + 1;
  return Math.round(scaled);
}

/** Positive when p is to the left of a → b, as seen on the screen. */
function side(a: number[], b: number[], p: number[]): number {
  return (b[1] - a[1]) * (p[0] - a[0]) - (b[0] - a[0]) * (p[1] - a[1]);
}

/** Going counter-clockwise, a left edge runs down and a top edge runs left. */
function isTopOrLeft([ax, ay]: number[], [bx, by]: number[]): boolean {
  return by > ay || (by === ay && bx < ax);
}

/** Gives a triangle's fragment at a point in subpixels, if it has one. */
type Cover = (p: number[]) => Fragment | undefined;

function coverOf(
  { corners, distance }: ScreenTriangle,
  triangle: number,
  doubleSided: boolean,
  marginPixels: number,
): Cover[] {
  const vertices = corners.map(([x, y], i) => [
    snap(x),
    snap(y),
    typeof distance === 'number' ? distance : distance[i],
  ]);
  const area = side(vertices[0], vertices[1], vertices[2]);
  if (area === 0 || (area < 0 && !doubleSided)) return [];
  const [a, b, c] = area > 0 ? vertices : vertices.reverse();
  const edges = [a, b, c].map((from, i) => {
    const to = [b, c, a][i];
    const margin = marginPixels * SUBPIXELS * Math.hypot(to[0] - from[0], to[1] - from[1]);
    return { from, to, margin, ownsTies: isTopOrLeft(from, to) };
  });
  const riseAt = (p: number[]): number =>
    (side(c, a, p) * (b[2] - a[2]) + side(a, b, p) * (c[2] - a[2])) / Math.abs(area);
  const slope = Math.hypot(riseAt([a[0] + SUBPIXELS, a[1]]), riseAt([a[0], a[1] + SUBPIXELS]));
  const cover: Cover = (p) => {
    let isMarginal = false;
    for (const { from, to, margin, ownsTies } of edges) {
      const value = side(from, to, p);
      if (Math.abs(value) < margin) isMarginal = true;
      else if (value < 0 || (value === 0 && !ownsTies)) return undefined;
    }
    return { triangle, distance: a[2] + riseAt(p), slope, isMarginal };
  };
  return [cover];
}

/** Gives all the fragments at a point, nearest first. Among equals, the first triangle leads. */
export function createSampler(
  triangles: readonly ScreenTriangle[],
  { doubleSided = true, marginPixels = 0 } = {},
): (point: ScreenPoint) => Fragment[] {
  const covers = triangles.flatMap((each, i) => coverOf(each, i, doubleSided, marginPixels));
  return ([x, y]) => {
    const p = [x * SUBPIXELS, y * SUBPIXELS];
    const fragments: Fragment[] = [];
    for (const cover of covers) {
      const fragment = cover(p);
      if (fragment) fragments.push(fragment);
    }
    return fragments.sort((first, second) => first.distance - second.distance);
  };
}

/** The nearest triangle's index at each pixel's centre. */
export function rasterize(
  triangles: readonly ScreenTriangle[],
  { width, height }: { width: number; height: number },
  { doubleSided = true } = {},
): Uint32Array {
  const fragmentsAt = createSampler(triangles, { doubleSided });
  return new Uint32Array(width * height).map(
    (_, i) => fragmentsAt([(i % width) + 0.5, Math.floor(i / width) + 0.5])[0]?.triangle ?? NOTHING,
  );
}
