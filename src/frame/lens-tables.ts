// Turns a lens into sample points on pinhole planes, which the raster stages can test exactly: the
// irregular z-buffer of Johnson et al. (2005) and of Aila and Laine (2004). wgsl/common/lens.wgsl
// reads these tables.
import { SUBPIXELS } from '../../wgsl/common/frame.wgsl';
import { intrinsicsAt, lensMap } from '../camera/lens.ts';
import type { Lens } from '../camera/types.ts';

/** Rows that turn a direction in OpenCV's axes to (u, v, w) on each face of a cube, ahead first. */
export const FACES = [
  [1, 0, 0, 0, 1, 0, 0, 0, 1],
  [1, 0, 0, 0, -1, 0, 0, 0, -1],
  [0, 1, 0, 0, 0, 1, 1, 0, 0],
  [0, 1, 0, 0, 0, -1, -1, 0, 0],
  [0, 0, 1, 1, 0, 0, 0, 1, 0],
  [0, 0, 1, -1, 0, 0, 0, -1, 0],
];
/** Snapping moves an edge by 1/181 cell at most, so a cell may span this many pixels. */
const MAX_PIXELS_PER_CELL = 2.2;
/** Where pixels crowd, as at a pole, further planes have cells that are finer by this much each. */
const LEVEL_RATIO = 4;
const LEVELS = 6;
/** What the guard band and the tables have room for. */
const MAX_SIDE_CELLS = 12_000;
const MAX_CELLS = 16_000_000;
const MAX_SPREAD = 4;
const NO_PLANE = 255;
/** From the pixel's centre, in pixels. See wgsl/common/samples.wgsl. */
const PATTERNS = { 1: [0, 0], 4: [-2, -6, 6, -2, -6, 2, 2, 6].map((each) => each / 16) };
/** A pixel's u, v, face and nothing, then the pixels for a unit of u and of v. */
export const RAY_WORDS = 8;
/** A sample's x and y on its plane, its pixel as a packed pair, and its number. */
export const POINT_WORDS = 4;

/** A rectangle of one face, cut into cells. */
export interface Plane {
  face: number;
  width: number;
  height: number;
  /** x in subpixels is u · scale + origin[0], and y alike. These are exact in f32. */
  scale: number;
  origin: [number, number];
  firstCell: number;
  pixelCount: number;
  /** The cells across a pixel at u = v = 0. It grows by `spread` of that for each u² + v². */
  cellsPerPixel: number;
  spread: number;
}

export interface LensRays {
  width: number;
  height: number;
  rays: Float32Array<ArrayBuffer>;
  planes: Plane[];
  /** For each pixel, an index into `planes`. It is past their end for a pixel without a ray. */
  planeOf: Uint8Array;
}

/** The directions of the pixels and of a border around them; NaN where there is none. */
function invertLens(lens: Lens, width: number, height: number): Float32Array {
  const map = lensMap(lens, { width, height });
  const directions = new Float32Array(3 * (width + 2) * (height + 2));
  const ray = new Float64Array(3);
  for (let y = -1, at = 0; y <= height; y++) {
    for (let x = -1; x <= width; x++) {
      const found = map.toRay(x, y, ray);
      for (let k = 0; k < 3; k++) directions[at++] = found ? ray[k] : NaN;
    }
  }
  return directions;
}

function faceOf(x: number, y: number, z: number): number {
  if (Math.abs(z) >= Math.max(Math.abs(x), Math.abs(y))) return z > 0 ? 0 : 1;
  if (Math.abs(x) >= Math.abs(y)) return x > 0 ? 2 : 3;
  return y > 0 ? 4 : 5;
}

/** What the pixels of one face and level have in common. */
class Extent {
  pixelCount = 0;
  readonly low = [Infinity, Infinity];
  readonly high = [-Infinity, -Infinity];
  /** The two sums of a least-squares fit of `spread`. */
  growth = 0;
  weight = 0;

  include(axis: number, place: number, reach: number): void {
    this.low[axis] = Math.min(this.low[axis], place - reach);
    this.high[axis] = Math.max(this.high[axis], place + reach);
  }
}

function layOutPlanes(extents: Extent[], pixelsPerUnit: number): Plane[] {
  const used = [...extents.entries()].filter(([, { pixelCount }]) => pixelCount > 0);
  const wanted = used.map(([key, { low, high }]) => {
    const sides = [high[0] - low[0], high[1] - low[1]];
    const exact = pixelsPerUnit * LEVEL_RATIO ** (key % LEVELS);
    const cellsPerUnit = Math.min(exact, MAX_SIDE_CELLS / Math.max(...sides));
    return { cellsPerUnit, cells: sides[0] * sides[1] * cellsPerUnit ** 2 };
  });
  const total = wanted.reduce((sum, { cells }) => sum + cells, 0);
  let firstCell = 0;
  return used.map(([key, { low, high, pixelCount, growth, weight }], i) => {
    const cellsPerUnit = wanted[i].cellsPerUnit * Math.min(Math.sqrt(MAX_CELLS / total), 1);
    const scale = Math.fround(cellsPerUnit * SUBPIXELS);
    // A cell to spare on each side.
    const [x, y] = low.map((place) => Math.fround(SUBPIXELS - place * scale));
    const [width, height] = [x, y].map(
      (origin, axis) => Math.ceil((high[axis] * scale + origin) / SUBPIXELS) + 1,
    );
    firstCell += width * height;
    return {
      face: Math.floor(key / LEVELS),
      width,
      height,
      scale,
      origin: [x, y],
      firstCell: firstCell - width * height,
      pixelCount,
      cellsPerPixel: cellsPerUnit / pixelsPerUnit,
      spread: growth / (weight || 1),
    };
  });
}

export function castRays(lens: Lens, width: number, height: number): LensRays {
  const directions = invertLens(lens, width, height);
  const { fx, fy } = intrinsicsAt(lens, { width, height });
  const pixelsPerUnit = Math.max(fx, fy);
  const rays = new Float32Array(RAY_WORDS * width * height);
  const planeOf = new Uint8Array(width * height).fill(NO_PLANE);
  const extents = Array.from({ length: FACES.length * LEVELS }, () => new Extent());
  let rows = FACES[0];
  const along = (row: number, at: number): number =>
    rows[row] * directions[at] +
    rows[row + 1] * directions[at + 1] +
    rows[row + 2] * directions[at + 2];
  /** How u or v changes from one pixel to the next, by the neighbours that have a ray. */
  function slope(row: number, at: number, step: number, place: number): number {
    const before = Number.isNaN(directions[at - step]) ? at : at - step;
    const after = Number.isNaN(directions[at + step]) ? at : at + step;
    const change =
      along(row, after) - along(row, before) - place * (along(6, after) - along(6, before));
    return (change * step) / (after - before) / along(6, at);
  }

  const stride = 3 * (width + 2);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const at = (Math.floor(pixel / width) + 1) * stride + 3 * ((pixel % width) + 1);
    const face =
      lens.kind === 'opencv' ? 0 : faceOf(directions[at], directions[at + 1], directions[at + 2]);
    rows = FACES[face];
    const u = along(0, at) / along(6, at);
    const v = along(3, at) / along(6, at);
    const ux = slope(0, at, 3, u);
    const uy = slope(0, at, stride, u);
    const vx = slope(3, at, 3, v);
    const vy = slope(3, at, stride, v);
    const area = ux * vy - uy * vx;
    if (!(Math.abs(area) > 0)) continue;
    // The longest and the shortest way across the pixel, on the face.
    const half = (ux * ux + uy * uy + vx * vx + vy * vy) / 2;
    const longest = Math.sqrt(half + Math.sqrt(Math.max(half * half - area * area, 0)));
    let level = 0;
    let cell = 1 / pixelsPerUnit;
    for (; cell > (MAX_PIXELS_PER_CELL * Math.abs(area)) / longest && level < LEVELS - 1; level++) {
      cell /= LEVEL_RATIO;
    }
    const extent = extents[(planeOf[pixel] = face * LEVELS + level)];
    const squared = u * u + v * v;
    extent.pixelCount++;
    extent.include(0, u, (Math.abs(ux) + Math.abs(uy)) / 2);
    extent.include(1, v, (Math.abs(vx) + Math.abs(vy)) / 2);
    extent.growth += squared * (Math.min(longest * pixelsPerUnit, MAX_SPREAD) - 1);
    extent.weight += squared * squared;
    const start = RAY_WORDS * pixel;
    rays[start] = u;
    rays[start + 1] = v;
    rays[start + 2] = face;
    rays[start + 4] = vy / area;
    rays[start + 5] = -vx / area;
    rays[start + 6] = -uy / area;
    rays[start + 7] = ux / area;
  }
  const indices = new Uint8Array(NO_PLANE + 1).fill(NO_PLANE);
  let planeCount = 0;
  for (const [key, { pixelCount }] of extents.entries())
    if (pixelCount > 0) indices[key] = planeCount++;
  return {
    width,
    height,
    rays,
    planes: layOutPlanes(extents, pixelsPerUnit),
    planeOf: planeOf.map((key) => indices[key]),
  };
}

/** x (axis 0) or y of a place in a pixel on its plane, with cells' centres at whole cells. */
export function placeOnPlane(
  { rays }: LensRays,
  plane: Plane,
  pixel: number,
  axis: number,
  dx = 0,
  dy = 0,
): number {
  const at = RAY_WORDS * pixel;
  const determinant = rays[at + 4] * rays[at + 7] - rays[at + 5] * rays[at + 6];
  const offset =
    axis === 0 ? rays[at + 7] * dx - rays[at + 6] * dy : rays[at + 4] * dy - rays[at + 5] * dx;
  const place = rays[at + axis] + offset / determinant;
  return Math.round(place * plane.scale + plane.origin[axis]) - SUBPIXELS / 2;
}

/** The samples in the order of their cells, and where each cell's samples start. */
export function sortPoints(
  lens: LensRays,
  samples: 1 | 4,
): Record<'points' | 'cells', Uint32Array<ArrayBuffer>> {
  const { width, planes, planeOf } = lens;
  const pattern = PATTERNS[samples];
  const cellCount = planes.reduce((sum, plane) => sum + plane.width * plane.height, 0);
  const cells = new Uint32Array(cellCount + 1);
  const points = new Uint32Array(POINT_WORDS * samples * planeOf.length);
  // The first round counts, and the second fills each cell from its end.
  for (const filling of [false, true]) {
    for (let pixel = 0; pixel < planeOf.length; pixel++) {
      if (planeOf[pixel] === NO_PLANE) continue;
      const plane = planes[planeOf[pixel]];
      for (let number = 0; number < samples; number++) {
        const x = placeOnPlane(lens, plane, pixel, 0, pattern[2 * number], pattern[2 * number + 1]);
        const y = placeOnPlane(lens, plane, pixel, 1, pattern[2 * number], pattern[2 * number + 1]);
        const cell =
          plane.firstCell + Math.round(y / SUBPIXELS) * plane.width + Math.round(x / SUBPIXELS);
        if (!filling) {
          cells[cell]++;
          continue;
        }
        const at = POINT_WORDS * --cells[cell];
        points[at] = x;
        points[at + 1] = y;
        points[at + 2] = (pixel % width) | (Math.floor(pixel / width) << 16);
        points[at + 3] = number;
      }
    }
    if (!filling) for (let cell = 1; cell <= cellCount; cell++) cells[cell] += cells[cell - 1];
  }
  return { points, cells };
}
