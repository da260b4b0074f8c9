// The frusta of the dropped cameras: in the world, and as the present camera sees them.
import { type Camera, cameraMatrix, projectionMatrix } from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';
import { createProjector, straightened } from '../camera/lenses.ts';
import type { Size } from '../canvas.ts';
import { boundsOf, radius } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';
import type { DroppedCamera } from './types.ts';

type Point = Float64Array;

export interface Frustum {
  eye: Point;
  edges: [Point, Point][];
  length: number;
}

/** Straight pieces, each a pair of places in pixels. */
export type Outline = number[][][];

const LENGTH_IN_RADII = 0.16;
/** Beyond this many, frusta shrink so as not to hide the model. */
const FEW_CAMERAS = 16;
const MIN_SHRINKAGE = 0.2;
/** A frustum this close to the eye would spread over the whole picture. */
const MIN_DISTANCE_IN_LENGTHS = 2;
/** Around the image from its top left, then the tip of a roof that shows which way is up. */
const RIM = [
  [-1, 1],
  [1, 1],
  [1, -1],
  [-1, -1],
  [0, 1.6],
];

function frustumOf({ camera, width, height }: DroppedCamera, length: number): Frustum {
  const toCamera = mat4d.inverse(projectionMatrix(straightened(camera.projection), width / height));
  const toWorld = mat4d.inverse(cameraMatrix(camera.eye, camera.gaze, camera.up));
  // The middle of the canonical cube is finite even when its far face is not.
  const rim = RIM.map(([x, y]) => vec3d.transformMat4([x, y, 0], toCamera));
  const scale = length / Math.max(...rim.slice(0, 4).map((corner) => vec3d.length(corner)));
  const points = rim.map((point) => vec3d.transformMat4(vec3d.scale(point, scale), toWorld));
  const eye = Float64Array.from(camera.eye);
  const edges = [0, 1, 2, 3].flatMap((i): Frustum['edges'] => [
    [eye, points[i]],
    [points[i], points[(i + 1) % 4]],
  ]);
  return { eye, edges: [...edges, [points[0], points[4]], [points[4], points[1]]], length };
}

export function createFrusta(cameras: DroppedCamera[], subject: Bounds): Frustum[] {
  const eyes = cameras.length > 1 && boundsOf(cameras.flatMap(({ camera }) => [...camera.eye]));
  // A stray camera far away must not make them all huge.
  const spread = eyes ? Math.min(vec3d.distance(eyes.min, eyes.max) / 2, 4 * radius(subject)) : 0;
  const shrinkage = Math.max(Math.min(Math.sqrt(FEW_CAMERAS / cameras.length), 1), MIN_SHRINKAGE);
  const length = LENGTH_IN_RADII * shrinkage * Math.max(radius(subject), spread);
  return cameras.map((each) => frustumOf(each, length));
}

export function outlinesOf(frusta: Frustum[], camera: Camera, size: Size): Outline[] {
  const { trace } = createProjector(camera, size);
  const from = [...camera.eye];
  return frusta.map(({ eye, edges, length }) =>
    vec3d.distance(eye, from) < MIN_DISTANCE_IN_LENGTHS * length
      ? []
      : edges.flatMap(([a, b]) => trace(a, b)),
  );
}

function distanceToPiece([[ax, ay], [bx, by]]: number[][], x: number, y: number): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0;
  const s = Math.min(Math.max(along, 0), 1);
  return Math.hypot(ax + s * dx - x, ay + s * dy - y);
}

/** The index of the outline nearest to a place, or -1 if none is within `reach`. */
export function outlineAt(outlines: Outline[], x: number, y: number, reach: number): number {
  let found = -1;
  outlines.forEach((outline, i) => {
    for (const piece of outline) {
      const distance = distanceToPiece(piece, x, y);
      if (distance < reach) [found, reach] = [i, distance];
    }
  });
  return found;
}
