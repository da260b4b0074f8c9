// Random triangles in pixel units, on grids that f32 holds exactly.
import fc from 'fast-check';
import { uniform } from './scenes.ts';

/** Halfway between snapped positions half of the time, which tries the rounding rule. */
export const FINE_STEP = 1 / 512;
/** Pixel centres and corners, which tries the top-left rule. */
export const HALF_PIXEL_STEP = 1 / 2;

/** Triangles that reach up to `reach` pixels from a point in or just outside the frame. */
export function screenTriangle({ width, height }, reach: number, step: number) {
  const centre = fc.tuple(uniform(-2, width + 2, 0.5), uniform(-2, height + 2, 0.5));
  const offset = fc.tuple(uniform(-reach, reach, step), uniform(-reach, reach, step));
  // Few distances, so that overlapping triangles often tie.
  const distance = fc.integer({ min: 1, max: 6 });
  return fc
    .tuple(centre, fc.tuple(offset, offset, offset), distance)
    .map(([[x, y], offsets, d]) => ({
      corners: offsets.map(([dx, dy]) => [x + dx, y + dy] as const),
      distance: d,
    }));
}

/** Triangles with an edge that runs `reach` pixels each way, through or just by a pixel centre. */
export function grazingTriangle({ width, height }, reach: number) {
  const pixel = fc.tuple(fc.nat(width - 1), fc.nat(height - 1));
  const offset = fc.tuple(uniform(-reach, reach, 1 / 256), uniform(-reach, reach, 1 / 256));
  const nudge = uniform(-1 / 256, 1 / 256, 1 / 256);
  return fc.tuple(pixel, offset, offset, nudge).map(([[i, j], [dx, dy], [ax, ay], shift]) => {
    const [x, y] = [i + 0.5, j + 0.5];
    const corners = [
      [x - dx, y - dy],
      [x + dx + shift, y + dy],
      [x + ax, y + ay],
    ] as const;
    return { corners, distance: 1 };
  });
}
