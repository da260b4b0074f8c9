// Changes of projection that keep the subject as it looks. Distances are along the gaze.
import {
  type Camera,
  type Intrinsics,
  type Projection,
  projectionMatrix,
  type ViewVolume,
} from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';
import { scaled, type Window, withPlanes } from '../../controls/projections.ts';
import { centre, corners, radius } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';
import { straightened } from './lenses.ts';
import { isEndless } from './volume.ts';

export { withPlanes };

export type Kind = Projection['kind'];
type Planes = Pick<ViewVolume, 'near' | 'far'>;

/** How far the subject's centre and its back are from the eye. Both are positive. */
export interface Focus {
  distance: number;
  farthest: number;
}

/** Depth is drawn at half its length, at 45°. */
const CABINET_DIRECTION = [-Math.SQRT2 / 4, -Math.SQRT2 / 4, -1];
/** For a near plane that would lie at or behind a perspective's eye. */
const NEAR_IN_DISTANCES = 1e-2;

export function focusOn({ eye, gaze }: Camera, subject: Bounds): Focus {
  const depthOf = (point: number[]): number =>
    vec3d.dot(vec3d.subtract(point, [...eye]), [...gaze]) / Math.hypot(...gaze);
  const depth = depthOf(centre(subject));
  // A subject beside or behind the eye has no size in the picture to keep.
  const distance = depth > 1e-6 * radius(subject) ? depth : radius(subject);
  return { distance, farthest: Math.max(distance, ...corners(subject).map(depthOf)) };
}

/** What the picture shows of the plane at `distance`. */
function windowAt(projection: Projection, aspect: number, distance: number): Window {
  const toCamera = mat4d.inverse(projectionMatrix(projection, aspect));
  const cornerAt = (side: number): Float64Array => {
    // The middle of the canonical cube is finite even when its far face is not.
    const [a, b] = [1, 0].map((z) => vec3d.transformMat4([side, side, z], toCamera));
    return vec3d.lerp(a, b, (-distance - a[2]) / (b[2] - a[2]));
  };
  const [[left, bottom], [right, top]] = [cornerAt(-1), cornerAt(1)];
  return { left, right, bottom, top };
}

function planesOf(projection: Projection): Planes {
  if (projection.kind !== 'matrix') return { near: projection.near, far: projection.far };
  const canonical = Float64Array.from(projection.matrix);
  const toCamera = mat4d.inverse(canonical);
  const [near, far] = [1, -1].map((z) => -vec3d.transformMat4([0, 0, z], toCamera)[2]);
  if (isEndless(canonical)) return { near, far: Infinity };
  return { near: Math.min(near, far), far: Math.max(near, far) };
}

function beforeEye({ near, far }: Planes, distance: number): Planes {
  const positive = near > 0 ? near : NEAR_IN_DISTANCES * distance;
  return { near: positive, far: far > positive ? far : 2 * distance };
}

/** `window` lies at distance 1. No lens mirrors, so a mirrored window is turned back. */
function intrinsicsOf(window: Window, aspect: number, height: number): Intrinsics {
  const { left, right, bottom, top } = window;
  const width = Math.round(aspect * height);
  const [fx, fy] = [width / Math.abs(right - left), height / Math.abs(top - bottom)];
  const [cx, cy] = [-Math.min(left, right) * fx - 0.5, Math.max(bottom, top) * fy - 0.5];
  return { width, height, fx, fy, cx, cy };
}

/**
 * A projection of another kind that shows the same part of the plane through the subject. Where
 * a lens bends lines, that holds around the gaze. A panorama has no scale to choose.
 */
export function convert(
  given: Projection,
  kind: Kind,
  aspect: number,
  focus: Focus,
  heightPixels = 1080,
): Projection {
  if (kind === given.kind) return given;
  const from = straightened(given);
  const { distance, farthest } = focus;
  const window = windowAt(from, aspect, distance);
  const planes = planesOf(from);
  const positive = beforeEye(planes, distance);
  const finite = {
    near: planes.near,
    far: planes.far < Infinity ? planes.far : 2 * Math.max(farthest, planes.near),
  };
  const { width, height, fx, fy, cx, cy } =
    'fx' in given ? given : intrinsicsOf(scaled(window, 1 / distance), aspect, heightPixels);
  const calibrated = { width, height, fx, fy, cx, cy, ...positive };
  switch (kind) {
    case 'pinhole':
      return { kind, ...calibrated };
    case 'opencv':
    case 'fisheye':
      return { kind, ...calibrated, distortion: [] };
    case 'equirectangular':
      return { kind, ...positive };
    case 'perspective': {
      const fovY = 2 * Math.atan(Math.abs(window.top - window.bottom) / 2 / distance);
      return { kind, fovY, ...positive };
    }
    case 'frustum':
      return { kind, ...scaled(window, positive.near / distance), ...positive };
    case 'orthographic':
      return { kind, ...window, ...finite };
    case 'oblique':
      return { kind, ...window, ...finite, direction: CABINET_DIRECTION, planeZ: -distance };
    case 'reference-point': {
      const before = beforeEye(finite, distance);
      return { kind, ...window, ...before, point: [0, 0, 0], planeZ: -distance };
    }
    case 'matrix':
      return { kind, matrix: Array.from(projectionMatrix(from, aspect)) };
  }
}

/** Widens or narrows the window about its middle, so that pixels are square. */
export function fitAspect(projection: Projection, aspect: number): Projection {
  if (!('left' in projection)) return projection;
  const { left, right, bottom, top } = projection;
  const halfWidth = (Math.sign(right - left) * Math.abs(top - bottom) * aspect) / 2;
  const middle = (left + right) / 2;
  return { ...projection, left: middle - halfWidth, right: middle + halfWidth };
}

/**
 * Changes a perspective's angle and moves the eye along the gaze, so that the plane at `distance`
 * looks the same. Near and far stay where they are in the world, unless the eye passes them.
 */
export function dollyZoom(camera: Camera, fovY: number, distance: number): Camera {
  const { eye, gaze, projection } = camera;
  if (projection.kind !== 'perspective') return camera;
  const newDistance = (distance * Math.tan(projection.fovY / 2)) / Math.tan(fovY / 2);
  const back = newDistance - distance;
  const planes = { near: projection.near + back, far: projection.far + back };
  return {
    ...camera,
    eye: Array.from(eye, (x, k) => x - (back * gaze[k]) / Math.hypot(...gaze)),
    projection: { kind: 'perspective', fovY, ...beforeEye(planes, newDistance) },
  };
}
