// The exact rasterizer that the GPU is compared with. It shares no code with the product.

export const NOTHING = 0xffffffff;

/** Pixels from the frame's top-left corner, y down: the first centre is (0.5, 0.5). */
export type ScreenPoint = readonly [number, number];

export interface ScreenTriangle {
  corners: readonly ScreenPoint[];
  /** From the eye, the same over the whole triangle. */
  distance: number;
}

const SUBPIXELS = 256;
/** Below this, edge functions stay under 2⁵³, where doubles are exact. */
const MAX_SUBPIXELS = 2 ** 24;

function snap(pixels: number) {
  const scaled = pixels * SUBPIXELS;
  if (!(Math.abs(scaled) < MAX_SUBPIXELS)) throw new RangeError(`${pixels} px is too far out`);
  const below = Math.floor(scaled);
  if (scaled - below === 0.5) return below % 2 === 0 ? below : below + 1;
  return Math.round(scaled);
}

/** Positive when p is to the left of a → b, as seen on the screen. */
function side([ax, ay]: number[], [bx, by]: number[], [px, py]: number[]) {
  return (by - ay) * (px - ax) - (bx - ax) * (py - ay);
}

/** Going counter-clockwise, a left edge runs down and a top edge runs left. */
function isTopOrLeft([ax, ay]: number[], [bx, by]: number[]) {
  return by > ay || (by === ay && bx < ax);
}

function isInside(a: number[], b: number[], p: number[]) {
  const value = side(a, b, p);
  return value > 0 || (value === 0 && isTopOrLeft(a, b));
}

/** The nearest triangle's index at each pixel. Among equals, the first wins. */
export function rasterize(
  triangles: readonly ScreenTriangle[],
  { width, height }: { width: number; height: number },
  { doubleSided = true } = {},
) {
  const winners = new Uint32Array(width * height).fill(NOTHING);
  const nearest = new Float64Array(width * height).fill(Infinity);
  triangles.forEach(({ corners, distance }, index) => {
    const snapped = corners.map((corner) => corner.map(snap));
    const area = side(snapped[0], snapped[1], snapped[2]);
    if (area === 0 || (area < 0 && !doubleSided)) return;
    const [a, b, c] = area > 0 ? snapped : snapped.reverse();
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const p = [(x + 0.5) * SUBPIXELS, (y + 0.5) * SUBPIXELS];
        const covered = isInside(a, b, p) && isInside(b, c, p) && isInside(c, a, p);
        if (covered && distance < nearest[y * width + x]) {
          nearest[y * width + x] = distance;
          winners[y * width + x] = index;
        }
      }
    }
  });
  return winners;
}
