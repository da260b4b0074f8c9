import { expect, test } from 'vitest';
import { lensMapping } from '../../src/camera/lens.ts';
import { near } from '../loaders/cameras/support.ts';
import { projectPoints, spiral } from './opencv.ts';

const INTRINSICS = { width: 1920, height: 1080, fx: 902.1, fy: 911.7, cx: 958.6, cy: 541.2 };
const { fx, fy, cx, cy } = INTRINSICS;

// OpenCV's fisheye divides by z, so it is no reference past 90°.
const LENSES = [
  { kind: 'pinhole', degrees: 80, distortion: [0, 0, 0, 0] },
  { kind: 'opencv', degrees: 50, distortion: [-0.11, 0.03, 0.004, -0.002] },
  { kind: 'opencv', degrees: 50, distortion: [-0.28, 0.1, 0.001, 0.002, -0.01] },
  { kind: 'opencv', degrees: 65, distortion: [0.6, -0.05, 0.001, -0.002, 0.01, 0.9, 0.07, 0.005] },
  { kind: 'fisheye', degrees: 89, distortion: [0, 0, 0, 0] },
  { kind: 'fisheye', degrees: 89, distortion: [-0.03, 0.012, -0.004, 0.0005] },
] as const;

const pixels = projectPoints(
  LENSES.map(({ kind, degrees, distortion }) => ({
    isFisheye: kind === 'fisheye',
    intrinsics: [fx, fy, cx, cy],
    distortion: [...distortion],
    turn: [0, 0, 0],
    move: [0, 0, 0],
    points: spiral(degrees),
  })),
);

test.each(LENSES)('$kind $distortion agrees with OpenCV both ways', (lens) => {
  const mapping = lensMapping({ ...lens, ...INTRINSICS, near: 1, far: 2 }, INTRINSICS);
  const theirs = pixels[LENSES.indexOf(lens)];
  const rays = spiral(lens.degrees).map(([x, y, z]) => [x, -y, -z]);
  expect(rays.map((ray) => mapping.pixelOf(ray))).toEqual(theirs.map((pixel) => near(pixel, 8)));
  expect(theirs.map(([x, y]) => mapping.rayOf(x, y))).toEqual(rays.map((ray) => near(ray, 9)));
});
