import { mat4d, vec3d } from 'wgpu-matrix';
import { quote, RastrumError } from '../errors.ts';
import type { Camera, DepthConvention, Intrinsics, Projection, Vec3, ViewVolume } from './types.ts';

/** Closer than this, the camera's sideways axis is rounding noise. */
const MIN_SINE_OF_GAZE_TO_UP = 1e-10;

/** The canonical z is the first times a convention's own z, plus the second. */
export const DEPTH_CONVENTIONS: Record<DepthConvention, [number, number]> = {
  canonical: [1, 0],
  opengl: [-1, 0],
  webgpu: [-2, 1],
  reversed: [2, -1],
};

function fail(message: string): never {
  throw new RastrumError('invalid-camera', `camera.${message}`);
}

export function checkNumbers(place: string, values: ArrayLike<number>, count: number): void {
  const list = Array.from(values ?? []);
  if (list.length !== count || !list.every(Number.isFinite)) {
    fail(`${place} is ${quote(values)}; it must be an array of ${count} finite numbers`);
  }
}

function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value))
    fail(`projection.${name} is ${quote(value)}; it must be a finite number`);
}

/** `apex` is the distance of the centre of projection, for a projection that has one. */
function checkPlanes({ near, far }: { near: number; far: number }, apex?: number): void {
  checkFinite('near', near);
  if (apex === undefined || far !== Infinity) checkFinite('far', far);
  if (apex !== undefined && near <= apex) {
    fail(`projection.near is ${near}; in perspective it must be greater than ${apex}`);
  }
  if (near >= far) fail(`projection.near is ${near}; it must be less than far, which is ${far}`);
}

function checkVolume(volume: ViewVolume, apex?: number): void {
  for (const [low, high] of [
    ['left', 'right'],
    ['bottom', 'top'],
  ] as const) {
    checkFinite(low, volume[low]);
    checkFinite(high, volume[high]);
    if (volume[low] === volume[high]) {
      fail(`projection.${low} is ${volume[low]}; it must differ from ${high}`);
    }
  }
  checkPlanes(volume, apex);
}

function checkIntrinsics(intrinsics: Intrinsics & { kind: string }): void {
  for (const name of ['width', 'height', 'fx', 'fy', 'cx', 'cy'] as const) {
    if (intrinsics[name] === undefined) {
      fail(
        `projection.kind is ${intrinsics.kind}, which needs intrinsics, but ${name} is undefined`,
      );
    }
    checkFinite(name, intrinsics[name]);
    if (name[0] !== 'c' && intrinsics[name] <= 0) {
      fail(`projection.${name} is ${intrinsics[name]}; it must be positive`);
    }
  }
}

function checkDistortion(distortion: readonly number[], most: number): void {
  const terms = Array.from(distortion ?? [NaN]);
  if (distortion?.length === undefined || terms.length > most || !terms.every(Number.isFinite)) {
    fail(`projection.distortion is ${quote(distortion)}; it must be up to ${most} finite numbers`);
  }
}

export function validateProjection(projection: Projection): void {
  switch (projection?.kind) {
    case 'perspective':
      checkFinite('fovY', projection.fovY);
      if (projection.fovY <= 0 || projection.fovY >= Math.PI) {
        fail(`projection.fovY is ${projection.fovY}; it must be between 0 and π radians`);
      }
      return checkPlanes(projection, 0);
    case 'pinhole':
    case 'opencv':
    case 'fisheye':
      checkIntrinsics(projection);
      if (projection.kind === 'opencv') checkDistortion(projection.distortion, 8);
      if (projection.kind === 'fisheye') checkDistortion(projection.distortion ?? [], 4);
      return checkPlanes(projection, 0);
    case 'equirectangular':
      return checkPlanes(projection, 0);
    case 'frustum':
      return checkVolume(projection, 0);
    case 'orthographic':
      return checkVolume(projection);
    case 'oblique':
      checkNumbers('projection.direction', projection.direction, 3);
      checkFinite('planeZ', projection.planeZ ?? 0);
      if (projection.direction[2] === 0) {
        fail('projection.direction has z = 0; it must not lie in the view plane');
      }
      return checkVolume(projection);
    case 'reference-point':
      checkNumbers('projection.point', projection.point, 3);
      checkFinite('planeZ', projection.planeZ);
      if (projection.planeZ >= projection.point[2]) {
        fail(
          `projection.planeZ is ${projection.planeZ}; it must be less than the point's z, which is ${projection.point[2]}`,
        );
      }
      return checkVolume(projection, -projection.point[2]);
    case 'matrix':
      checkNumbers('projection.matrix', projection.matrix, 16);
      if (!Object.hasOwn(DEPTH_CONVENTIONS, projection.depth ?? 'canonical')) {
        fail(
          `projection.depth is ${quote(projection.depth)}; it must be one of ${Object.keys(DEPTH_CONVENTIONS).join(', ')}`,
        );
      }
      if (mat4d.determinant(Float64Array.from(projection.matrix)) === 0) {
        fail('projection.matrix has determinant 0; it must be invertible');
      }
      return;
    default:
      fail(
        `projection.kind is ${quote((projection as Projection | undefined)?.kind)}; it must be perspective, frustum, orthographic, oblique, reference-point, matrix, pinhole, opencv, fisheye or equirectangular`,
      );
  }
}

export function validateAspect(aspect: number): void {
  if (!(aspect > 0 && aspect < Infinity)) {
    throw new RastrumError(
      'invalid-camera',
      `aspect is ${quote(aspect)}; it must be positive and finite`,
    );
  }
}

/** Whether the two are too nearly parallel to define a camera. So they are if either is zero. */
export function isGazeAlongUp(gaze: Vec3, up: Vec3): boolean {
  const sine = vec3d.length(vec3d.cross(gaze, up)) / (vec3d.length(gaze) * vec3d.length(up));
  return !(sine > MIN_SINE_OF_GAZE_TO_UP);
}

/** Checks eye, gaze and up. `projectionMatrix` checks the projection. */
export function validatePose(camera: Camera): void {
  if (!camera?.gaze && ['target', 'lookAt', 'center'].some((key) => key in Object(camera))) {
    fail(
      'gaze is missing. Write lookAt({ eye, target }), or give gaze as the target minus the eye',
    );
  }
  if (!camera) {
    throw new RastrumError(
      'invalid-camera',
      `camera is ${camera}; get one from frameScene(scene) or lookAt({ eye, target })`,
    );
  }
  for (const name of ['eye', 'gaze', 'up'] as const) checkNumbers(name, camera[name], 3);
  const [gaze, up] = [[...camera.gaze], [...camera.up]];
  if (isGazeAlongUp(gaze, up)) {
    fail(
      `gaze is [${gaze.join(', ')}] and up is [${up.join(', ')}]; they must be neither zero nor parallel`,
    );
  }
}
