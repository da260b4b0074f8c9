// The way from world space to the canonical cube, as one 4×4 matrix for each place on it.
// Display space is the space of the moment, moved and scaled to fill the unit ball.
import { type Camera, cameraMatrix, type Matrix, type Projection } from 'rastrum';
import { mat4d, quatd, vec3d, vec4d } from 'wgpu-matrix';
import { type Bounds, corners } from '../navigation/bounds.ts';
import { focusOn, withPlanes } from './projections.ts';
import { CUBE_CORNERS, type Factors, factorize } from './volume.ts';

type Point = Float64Array;

/** Places on the way. Any number between two is a place too. */
export const [WORLD, CAMERA, BOX, CUBE] = [0, 1, 2, 3];

/** P can make a box thousands of times as long as it is wide, which would be drawn as a hair. */
const MAX_LENGTH_IN_WIDTHS = 2;
/** How much of the volume is framed in world and camera space, where far may be kilometres off. */
const FRAMED_IN_SUBJECTS = 1.15;
/** Where an infinite far plane is drawn. */
const STAND_IN_FAR_IN_SUBJECTS = 1000;

export interface Morph {
  /** Its w is positive in the view volume, and at the point that it takes to the origin. */
  cameraToDisplay: Matrix;
  /** The view volume's corners in the order of CUBE_CORNERS, in display space. */
  corners: Point[];
  /** Absent once the warp has taken it to infinity. */
  eye?: Point;
  /** The origin of the space of the moment. */
  origin: Point;
  /** How many times too short z is drawn at BOX. */
  boxShortening: number;
  /** Whether a finite far plane stands in for an infinite one. */
  endless: boolean;
}

/** In camera space. A place along it is 0 on the near face and 1 on the far face. */
interface Volume extends Factors {
  corners: Point[];
  /** The places of the eye, at most 0, and of the subject's back. */
  eyeAt: number;
  subjectAt: number;
  /** The warp's w at the subject's back. It is 1 on the near face. */
  subjectW: number;
}

const lerp = (a: number, b: number, s: number): number => a + (b - a) * s;
const wOf = (matrix: Matrix, point: ArrayLike<number>): number =>
  vec4d.transformMat4([point[0], point[1], point[2], 1], matrix)[3];
const transform = (matrix: Matrix, points: (Point | number[])[]): Point[] =>
  points.map((point) => vec3d.transformMat4(point, matrix));

export function mean(points: Point[]): Point {
  return vec3d.divScalar(
    points.reduce((a, b) => vec3d.add(a, b)),
    points.length,
  );
}

function sizeOf(points: Point[]): number[] {
  return [0, 1, 2].map((k) => {
    const values = points.map((point) => point[k]);
    return Math.max(...values) - Math.min(...values);
  });
}

function withFiniteFar(projection: Projection, farDistance: number): Projection {
  if (projection.kind !== 'matrix') {
    return withPlanes(projection, projection.near, projection.near + farDistance);
  }
  // Canonical z falls as 2·near/distance - 1. Stretch it so that it reaches -1 in time.
  const canonical = Float64Array.from(projection.matrix);
  const near = vec3d.length(vec3d.transformMat4([0, 0, 1], mat4d.inverse(canonical)));
  const gain = near / farDistance;
  const stretch = mat4d.scale(mat4d.translation([0, 0, -gain]), [1, 1, 1 + gain]);
  return { kind: 'matrix', matrix: mat4d.multiply(stretch, canonical) };
}

function describeVolume({ warp, toCube }: Factors, subjectInCamera: Point[]): Volume {
  const volumeCorners = transform(mat4d.inverse(mat4d.multiply(toCube, warp)), CUBE_CORNERS);
  const [far, near] = [mean(volumeCorners.slice(0, 4)), mean(volumeCorners.slice(4))];
  const axis = vec3d.subtract(far, near);
  const placeOf = (point: Point | number[]): number =>
    vec3d.dot(vec3d.subtract(point, near), axis) / vec3d.lengthSq(axis);
  // This also turns P's negative w positive.
  const unitWarp = mat4d.multiplyScalar(warp, 1 / wOf(warp, near));
  const farW = wOf(unitWarp, far);
  const apexAt = farW > 1 ? 1 / (1 - farW) : -Infinity;
  const backAt = FRAMED_IN_SUBJECTS * Math.max(...subjectInCamera.map(placeOf));
  const subjectAt = backAt > 0 ? Math.min(backAt, 1) : 1;
  return {
    warp: unitWarp,
    toCube,
    corners: volumeCorners,
    eyeAt: Math.min(Math.max(placeOf([0, 0, 0]), apexAt), 0),
    subjectAt,
    subjectW: lerp(1, farW, subjectAt),
  };
}

/** The part of the volume to frame: from the eye to the subject at first, all of it once warped. */
function framedCorners({ corners, eyeAt, subjectAt }: Volume, warped: number): Point[] {
  return [eyeAt * (1 - warped), subjectAt ** (1 - warped)].flatMap((place) =>
    [0, 1, 2, 3].map((i) => vec3d.lerp(corners[i + 4], corners[i], place)),
  );
}

/** From the identity to the warp. Paced by w's logarithm, or a close near plane would make it jump. */
function partWarp({ warp, subjectW }: Volume, warped: number): Matrix {
  const weight = subjectW > 1.001 ? (subjectW ** warped - 1) / (subjectW - 1) : warped;
  return mat4d.identity().map((one, i) => lerp(one, warp[i], weight));
}

/** Display space from CAMERA to CUBE. */
function createFitter(volume: Volume): { at(place: number): Matrix; boxShortening: number } {
  const framedAt = (warped: number): Point[] =>
    transform(partWarp(volume, warped), framedCorners(volume, warped));
  const [width, height, length] = sizeOf(framedAt(1));
  const drawnLength = Math.min(length, MAX_LENGTH_IN_WIDTHS * Math.max(width, height));
  // M_orth mirrors a window whose left is greater than its right.
  const cube = [0, 5, 10].map((i) => Math.sign(volume.toCube[i]));
  const sizes = [sizeOf(framedAt(0)), [width, height, drawnLength], cube].map((size) =>
    size.map((side) => (2 * side) / Math.hypot(...size)),
  );
  const at = (place: number): Matrix => {
    const warped = Math.min(place - CAMERA, 1);
    const leg = place < BOX ? 0 : 1;
    const size = vec3d.lerp(sizes[leg], sizes[leg + 1], place - CAMERA - leg);
    const framed = framedAt(warped);
    const scaling = mat4d.scaling(vec3d.divide(size, sizeOf(framed)));
    const fit = mat4d.translate(scaling, vec3d.negate(mean(framed)));
    return mat4d.multiply(fit, partWarp(volume, warped));
  };
  return { at, boxShortening: length / drawnLength };
}

/** Nothing, for a matrix whose volume passes through infinity. */
export function morph(
  camera: Camera,
  aspect: number,
  subject: Bounds,
  place: number,
): Morph | undefined {
  const standInFar = STAND_IN_FAR_IN_SUBJECTS * focusOn(camera, subject).farthest;
  const exact = factorize(camera.projection, aspect);
  const factors = exact ?? factorize(withFiniteFar(camera.projection, standInFar), aspect);
  if (!factors) return undefined;

  const worldToCamera = cameraMatrix(camera.eye, camera.gaze, camera.up);
  const cameraToWorld = mat4d.inverse(worldToCamera);
  const volume = describeVolume(factors, transform(worldToCamera, corners(subject)));
  const fitter = createFitter(volume);
  const toDisplayAt = (where: number): Matrix => {
    if (where >= CAMERA) return fitter.at(where);
    const turn = quatd.slerp(quatd.fromMat(cameraToWorld), quatd.identity(), where);
    return mat4d.multiply(mat4d.fromQuat(quatd.normalize(turn)), fitter.at(CAMERA));
  };

  const canonical = mat4d.multiply(volume.toCube, volume.warp);
  const spaces = [cameraToWorld, mat4d.identity(), volume.warp, canonical];
  const originAt = (stop: number): Point =>
    vec3d.transformMat4([0, 0, 0], mat4d.multiply(toDisplayAt(stop), mat4d.inverse(spaces[stop])));
  const cameraToDisplay = toDisplayAt(place);
  const hasEye = place < BOX && wOf(cameraToDisplay, [0, 0, 0]) > 0;
  return {
    cameraToDisplay,
    corners: transform(cameraToDisplay, volume.corners),
    eye: hasEye ? vec3d.transformMat4([0, 0, 0], cameraToDisplay) : undefined,
    origin: vec3d.lerp(originAt(Math.floor(place)), originAt(Math.ceil(place)), place % 1),
    boxShortening: fitter.boxShortening,
    endless: !exact,
  };
}
