// How a case's triangles stand in the world, so that its camera sees them at their own pixels.
import type { Projection, RenderOptions, Scene } from '../index.ts';
import type { Case } from './cases.ts';
import type { ScreenPoint, ScreenTriangle } from './reference-rasterizer.ts';
import { FAR, NEAR, SIZE } from './triangles.ts';

/** A power of two, so that positions stay exact. */
const FOCAL_PIXELS = 64;
const [CENTRE_X, CENTRE_Y] = [SIZE.width / 2, SIZE.height / 2];
const [RIGHT, TOP] = [CENTRE_X / FOCAL_PIXELS, CENTRE_Y / FOCAL_PIXELS];
const VOLUME = { left: -RIGHT, right: RIGHT, bottom: -TOP, top: TOP, near: NEAR, far: FAR };

const PROJECTIONS: Record<Case['camera'], Projection> = {
  orthographic: { kind: 'orthographic', ...VOLUME },
  perspective: { kind: 'frustum', ...VOLUME },
  fisheye: {
    kind: 'fisheye',
    ...SIZE,
    ...{ fx: FOCAL_PIXELS, fy: FOCAL_PIXELS, cx: CENTRE_X - 0.5, cy: CENTRE_Y - 0.5 },
    ...{ distortion: [], near: NEAR, far: FAR },
  },
};

const distancesOf = ({ corners, distance }: ScreenTriangle): readonly number[] =>
  typeof distance === 'number' ? corners.map(() => distance) : distance;

export function frameOf({ camera, samples, channel }: Case): RenderOptions {
  const pose = { eye: [0, 0, 0], gaze: [0, 0, -1], up: [0, 1, 0] };
  const color = channel === 'color';
  return { ...SIZE, samples, color, camera: { ...pose, projection: PROJECTIONS[camera] } };
}

export function worldPositions(triangle: ScreenTriangle, camera: Case['camera']): number[] {
  return distancesOf(triangle).flatMap((distance, i) => {
    const [x, y] = triangle.corners[i];
    const perPixel = (camera === 'orthographic' ? 1 : distance) / FOCAL_PIXELS;
    return [(x - CENTRE_X) * perPixel, (CENTRE_Y - y) * perPixel, -distance];
  });
}

export function sceneOf({ groups, camera }: Case): Scene {
  return {
    meshes: groups.map(({ triangles }, material) => ({
      positions: Float32Array.from(triangles.flatMap((each) => worldPositions(each, camera))),
      material,
    })),
    materials: groups.map(({ color }) => ({
      color,
      alphaMode: color[3] < 1 ? 'blend' : 'opaque',
      unlit: true,
      doubleSided: true,
    })),
  };
}

/** With distances that are linear on the screen: 0 at the near plane, and 1 at the far one. */
export function projected(triangle: ScreenTriangle, camera: Case['camera']): ScreenTriangle {
  const distance = distancesOf(triangle).map(
    (each) => ((each - NEAR) / (FAR - NEAR)) * (camera === 'orthographic' ? 1 : FAR / each),
  );
  return { ...triangle, distance };
}

/** Where, in the triangles' pixels, the fisheye looks from a point of its frame. */
export function throughFisheye([x, y]: ScreenPoint): ScreenPoint {
  const radians = Math.hypot(x - CENTRE_X, y - CENTRE_Y) / FOCAL_PIXELS;
  const stretch = Math.tan(radians) / radians;
  return [CENTRE_X + (x - CENTRE_X) * stretch, CENTRE_Y + (y - CENTRE_Y) * stretch];
}
