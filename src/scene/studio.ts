import type { Environment } from './types.ts';

const [WIDTH, HEIGHT] = [512, 256];
/** Soft boxes: the longitude and latitude of each centre and its half-sizes, in degrees, then its radiance. */
const LAMPS = [
  [135, 35, 20, 16, 8],
  [25, 15, 12, 24, 3.5],
  [-70, 30, 26, 9, 6],
  [0, 90, 999, 14, 3],
];
/** In degrees. Soft edges keep a mirror from showing the texels. */
const EDGE = 3;

/** A grey room with a key light at the upper left of the front, a fill, a rim and a top light. */
export function createStudio(): Environment {
  const data = new Float32Array(3 * WIDTH * HEIGHT);
  const within = (degrees: number): number => Math.min(Math.max(degrees / EDGE + 0.5, 0), 1);
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const longitude = 360 * (((i % WIDTH) + 0.5) / WIDTH - 0.5);
    const latitude = 90 - (180 * (Math.floor(i / WIDTH) + 0.5)) / HEIGHT;
    let radiance = 0.38 + 0.14 * Math.tanh(latitude / 8) + latitude / 1500;
    for (const [x, y, halfWidth, halfHeight, strength] of LAMPS) {
      radiance +=
        strength *
        within(halfWidth - Math.abs(longitude - x)) *
        within(halfHeight - Math.abs(latitude - y));
    }
    data.fill(radiance, 3 * i, 3 * i + 3);
  }
  return { width: WIDTH, height: HEIGHT, data };
}
