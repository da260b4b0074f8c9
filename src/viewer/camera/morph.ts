// The way from world space to the canonical cube, as one 4×4 matrix for each place on it.
// Display space is the space of the moment, moved and scaled to fill the unit ball.
import { type Camera, cameraMatrix, type Matrix, type Projection } from 'rastrum';
import { mat4d, quatd, vec3d, vec4d } from 'wgpu-matrix';
import { corners } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';
import { focusOn, withPlanes } from './projections.ts';
import { CUBE_CORNERS, factorize, type Factors } from './volume.ts';

type Point = Float64Array;

/** Places on the way. Any number between two is a place too. */
export const [WORLD, CAMERA, BOX, CUBE] = [0, 1, 2, 3];

/** P can make a box thousands of times as long as it is wide, which would be drawn as a hair. */
const MAX_LENGTH_IN_WIDTHS = 2;
/** How much of the volume is framed in world and camera space, where far may be kilometres off. */
const FRAMED_IN_SUBJECTS = 1.15;
const MAX_OVERFLOW = 1.7;
/** Where an infinite far plane is drawn. */
const STAND_IN_FAR_IN_SUBJECTS = 1000;

export interface Morph {
  /** Its w is positive in the view volume, and at the point that it takes to the origin. */
  cameraToDisplay: Matrix;
  /** The view volume's corners in the order of CUBE_CORNERS, in display space. */
  corners: Point[];
  /** The eye, and where the rays through the near corners pass it. The warp takes them away. */
  eye?: { point: Point; rayStarts: Point[] };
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
  /** The eye's place, or 0 if the volume starts behind the eye. */
  eyeAt: number;
  /** The part of the volume from the eye, or the subject's front, to the subject's back. */
  part: { start: number; length: number };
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
  const eyeAt = Math.max(placeOf([0, 0, 0]), apexAt);
  const subjectAt = subjectInCamera.map(placeOf);
  const start = Math.max(Math.min(eyeAt, ...subjectAt), 0);
  const length = Math.min(FRAMED_IN_SUBJECTS * (Math.max(...subjectAt) - start), 1 - start);
  const part = length > 0 ? { start, length } : { start: 0, length: 1 };
  return {
    warp: unitWarp,
    toCube,
    corners: volumeCorners,
    eyeAt: Math.min(eyeAt, 0),
    part,
    subjectW: lerp(1, farW, part.start + part.length),
  };
}

function sectionAt({ corners }: Volume, place: number): Point[] {
  return [0, 1, 2, 3].map((i) => vec3d.lerp(corners[i + 4], corners[i], place));
}

/** What to frame: from the eye to the subject at first, and the whole volume once it is warped. */
function framedCorners(volume: Volume, warped: number): Point[] {
  const { eyeAt, part } = volume;
  const length = part.length ** (1 - warped);
  const start = part.start && (part.start * (1 - length)) / (1 - part.length);
  return [start + eyeAt * (1 - warped), start + length].flatMap((at) => sectionAt(volume, at));
}

/** From the identity to the warp, paced so that the framed part changes evenly. */
function partWarp({ warp, subjectW, part }: Volume, warped: number): Matrix {
  // A close near plane would make a perspective jump, so w grows by equal factors. A shear must be
  // undone as fast as the framed part lengthens.
  const weight =
    subjectW > 1.001
      ? (subjectW ** warped - 1) / (subjectW - 1)
      : 1 - (1 - warped) * part.length ** warped;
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
  const scaledTo = (size: number[], span: number): number[] =>
    size.map((side) => (2 * side) / span);
  const unwarped = sizeOf(framedAt(0));
  const sizes = [
    // The subject is small beside a wide frustum's corners, so they may leave the ball.
    scaledTo(unwarped, Math.max(unwarped[2], Math.hypot(...unwarped) / MAX_OVERFLOW)),
    ...[[width, height, drawnLength], cube].map((size) => scaledTo(size, Math.hypot(...size))),
  ];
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
  const atEye = [vec3d.create(), ...sectionAt(volume, volume.eyeAt)];
  const hasEye = place < BOX && atEye.every((each) => wOf(cameraToDisplay, each) > 0);
  const [point, ...rayStarts] = transform(cameraToDisplay, atEye);
  return {
    cameraToDisplay,
    corners: transform(cameraToDisplay, volume.corners),
    eye: hasEye ? { point, rayStarts } : undefined,
    origin: vec3d.lerp(originAt(Math.floor(place)), originAt(Math.ceil(place)), place % 1),
    boxShortening: fitter.boxShortening,
    endless: !exact,
  };
}
