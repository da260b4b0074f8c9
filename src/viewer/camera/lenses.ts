// What the page needs to know of real cameras, some of which have no matrix.
import {
  type Camera,
  cameraMatrix,
  clipMatrix,
  type Lens,
  lensMapping,
  type Projection,
  projectionMatrix,
  type Vec3,
} from 'rastrum';
import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { bendsRays, intrinsicsAt, isLens } from '../../camera/lens.ts';
import type { Size } from '../canvas.ts';

export { bendsRays, isLens };

/** Its pixels span equal angles both ways. */
const PANORAMA = { width: 2, height: 1 };
/** A bent edge is drawn in this many straight pieces. */
const PIECES = 12;

/** Whether it may see beside and behind itself, where z is no measure of depth. */
export function seesAround({ kind }: Projection): boolean {
  return kind === 'fisheye' || kind === 'equirectangular';
}

export function imageSizeOf(lens: Lens): Size {
  return lens.kind === 'equirectangular' ? PANORAMA : lens;
}

/** For a lens, the frustum that agrees with it around the gaze. Anything else is itself. */
export function straightened(projection: Projection): Exclude<Projection, Lens> {
  if (!isLens(projection)) return projection;
  const { near, far } = projection;
  const { width, height, fx, fy, cx, cy } = intrinsicsAt(projection, imageSizeOf(projection));
  const [left, top] = [(-(cx + 0.5) / fx) * near, ((cy + 0.5) / fy) * near];
  const [right, bottom] = [left + (width / fx) * near, top - (height / fy) * near];
  return { kind: 'frustum', left, right, bottom, top, near, far };
}

/** Throws the library's error for what cannot be drawn. */
export function checkProjection(projection: Projection): void {
  if (isLens(projection)) lensMapping(projection, PANORAMA);
  else projectionMatrix(projection, 1);
}

/** Takes world space to pixels from the frame's top-left corner. */
export interface Projector {
  /** Nothing for a point that the camera cannot see, even outside its frame. */
  place(point: Vec3): number[] | undefined;
  /** The straight pieces, as pairs of places, in which a segment appears. */
  trace(from: Vec3, to: Vec3): number[][][];
}

function createPlacer({ eye, gaze, up, projection }: Camera, size: Size): Projector['place'] {
  const worldToCamera = cameraMatrix(eye, gaze, up);
  if (isLens(projection)) {
    const { pixelOf } = lensMapping(projection, size);
    return (point) => pixelOf(vec3d.transformMat4([...point], worldToCamera))?.map((x) => x + 0.5);
  }
  const { width, height } = size;
  const worldToClip = mat4d.multiply(clipMatrix(projection, width / height), worldToCamera);
  return (point) => {
    const [x, y, , w] = vec4d.transformMat4([...point, 1], worldToClip);
    return w > 0 ? [((1 + x / w) * width) / 2, ((1 - y / w) * height) / 2] : undefined;
  };
}

export function createProjector(camera: Camera, size: Size): Projector {
  const place = createPlacer(camera, size);
  const count = bendsRays(camera.projection) ? PIECES : 1;
  // A longer piece has crossed the seam behind the camera.
  const longest = seesAround(camera.projection) ? size.width / 2 : Infinity;
  const trace: Projector['trace'] = (from, to) => {
    const places = Array.from({ length: count + 1 }, (_, i) =>
      place(vec3d.lerp([...from], [...to], i / count)),
    );
    return places.slice(1).flatMap((b, i) => {
      const a = places[i];
      return a && b && Math.hypot(a[0] - b[0], a[1] - b[1]) < longest ? [[a, b]] : [];
    });
  };
  return { place, trace };
}
