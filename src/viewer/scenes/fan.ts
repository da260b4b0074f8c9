// A fan of triangles, one world unit a pixel, with every vertex on a pixel's centre.
import type { Camera, Material } from 'rastrum';
import type { Size } from '../canvas.ts';
import { sceneBounds } from '../../scene/bounds.ts';
import type { Exhibit } from './types.ts';

/** Counter-clockwise. Spokes and rim have level, upright and slanted edges through centres. */
const RIM = [
  [6, 0],
  [6, 3],
  [3, 6],
  [0, 6],
  [-4, 4],
  [-6, 0],
  [-6, -3],
  [-3, -6],
  [0, -6],
  [4, -4],
];
/** Linear rgb. Neighbours differ in lightness as well as hue. */
const COLORS = [
  [0.75, 0.33, 0.06],
  [0.03, 0.1, 0.32],
  [0.07, 0.45, 0.38],
  [0.5, 0.07, 0.05],
  [0.36, 0.26, 0.62],
];
/** The fan, and room for the page's bars. */
const MIN_FRAME = { width: 15, height: 19 };
const EYE_DISTANCE = 20;

/** Each triangle's three corners in world space. */
export const FAN_TRIANGLES = RIM.map((point, i) =>
  [[0, 0], point, RIM[(i + 1) % RIM.length]].map(([x, y]) => [x, y, 0]),
);

export function fanHeightPixels(aspect: number): number {
  return Math.max(MIN_FRAME.height, Math.ceil(MIN_FRAME.width / aspect));
}

/** Puts the pixels' centres on whole world coordinates, in a frame of any size. */
export function fanCamera({ width, height }: Size): Camera {
  const [left, bottom] = [width, height].map((pixels) => -Math.floor(pixels / 2) - 1 / 2);
  const window = { left, right: left + width, bottom, top: bottom + height };
  return {
    eye: [0, 0, EYE_DISTANCE],
    gaze: [0, 0, -1],
    up: [0, 1, 0],
    projection: { kind: 'orthographic', ...window, near: 4, far: 2 * EYE_DISTANCE - 4 },
  };
}

export function createFan(): Exhibit {
  const meshes = FAN_TRIANGLES.map((triangle, i) => ({
    positions: new Float32Array(triangle.flat()),
    material: i % COLORS.length,
  }));
  const materials = COLORS.map(([r, g, b]): Material => ({
    color: [r, g, b, 1],
    unlit: true,
    doubleSided: true,
  }));
  return {
    name: 'Fill rule',
    scene: { meshes, materials },
    subject: sceneBounds({ meshes }),
    backdrop: [],
    direction: { yawRadians: 0, pitchRadians: 0 },
  };
}
