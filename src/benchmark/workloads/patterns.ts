import type { Pixels } from 'rastrum';

const SIDES_TEXELS = [128, 256, 512];
const wave = (turns: number): number => 0.5 + 0.5 * Math.sin(2 * Math.PI * turns);

/** Brightness from 0 to 1 over the unit square: grain, tiles, weave and stripes. All repeat. */
const PATTERNS: ((u: number, v: number) => number)[] = [
  (u, v) => wave(6 * v + 0.6 * wave(u) + 0.2 * wave(3 * u + v)),
  (u, v) => Math.min(1, 6 * wave(4 * u), 6 * wave(4 * v)),
  (u, v) => wave(12 * u) * wave(12 * v),
  (u) => wave(5 * u),
];

/** A different image for each index, in one of three sizes. */
export function patternImage(index: number): Pixels {
  const side = SIDES_TEXELS[index % SIDES_TEXELS.length];
  const pattern = PATTERNS[index % PATTERNS.length];
  // Steps of the golden ratio never return to a hue.
  const tint = [0, 0.2, 0.4].map((phase) => 140 + 100 * wave(0.618034 * index + phase));
  const data = new Uint8ClampedArray(4 * side ** 2).fill(255);
  for (let i = 0; i < side ** 2; i++) {
    const brightness = 0.75 + 0.25 * pattern((i % side) / side, Math.floor(i / side) / side);
    for (let k = 0; k < 3; k++) data[4 * i + k] = brightness * tint[k];
  }
  return { width: side, height: side, data };
}
