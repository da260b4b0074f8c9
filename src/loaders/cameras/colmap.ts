// What COLMAP's records mean, whether they come from text or from binary.
import { poseFromMatrix } from '../../camera/pose.ts';
import type { Lens } from '../../camera/types.ts';
import type { CameraFrame } from '../types.ts';
import { blaming, checkSize, fail, failUnsupported, PLANES, toLens } from './place.ts';

export interface ColmapModel {
  name: string;
  family: 'planar' | 'fisheye' | 'sphere';
  focalLengths: number;
  /** The focal lengths, then cx and cy, then the first terms of our distortion. */
  parameters: number;
}

/** By COLMAP's id. A name alone is a model that no lens of ours can hold. */
const MODELS: [string, ColmapModel['family']?, number?, number?][] = [
  ['SIMPLE_PINHOLE', 'planar', 1, 3],
  ['PINHOLE', 'planar', 2, 4],
  ['SIMPLE_RADIAL', 'planar', 1, 4],
  ['RADIAL', 'planar', 1, 5],
  ['OPENCV', 'planar', 2, 8],
  ['OPENCV_FISHEYE', 'fisheye', 2, 8],
  ['FULL_OPENCV', 'planar', 2, 12],
  ['FOV'],
  ['SIMPLE_RADIAL_FISHEYE', 'fisheye', 1, 4],
  ['RADIAL_FISHEYE', 'fisheye', 1, 5],
  ['THIN_PRISM_FISHEYE'],
  ['RAD_TAN_THIN_PRISM_FISHEYE'],
  ['SIMPLE_DIVISION'],
  ['DIVISION'],
  ['SIMPLE_FISHEYE', 'fisheye', 1, 3],
  ['FISHEYE', 'fisheye', 2, 4],
  ['EUCM'],
  ['EQUIRECTANGULAR', 'sphere', 0, 2],
];

export function findModel(place: string, key: string | number): ColmapModel {
  const found =
    typeof key === 'number' ? MODELS[key] : MODELS.find(([name]) => name === key.toUpperCase());
  const [name, family, focalLengths = 0, parameters = 0] = found ?? [String(key).slice(0, 40)];
  if (family) return { name, family, focalLengths, parameters };
  const known = MODELS.flatMap(([each, isRead]) => (isRead ? each : [])).join(', ');
  return failUnsupported(
    place,
    `the camera model ${name} is not supported; the models are ${known}`,
  );
}

export interface CameraRecord {
  place: string;
  id: number;
  model: ColmapModel;
  width: number;
  height: number;
  parameters: number[];
}

export interface ImageRecord {
  place: string;
  id: number;
  /** World to camera: QW QX QY QZ TX TY TZ. */
  pose: number[];
  cameraId: number;
  name: string;
}

function lensOf({ place, model, width, height, parameters }: CameraRecord): Lens {
  checkSize(place, width, height);
  if (parameters.length !== model.parameters) {
    fail(
      place,
      `${model.name} has ${model.parameters} parameters, but there are ${parameters.length}`,
    );
  }
  if (model.family === 'sphere') {
    if (parameters[0] === width && parameters[1] === height)
      return { kind: 'equirectangular', ...PLANES };
    failUnsupported(
      place,
      `the sphere is ${parameters.join('×')} pixels; it must fill the image of ${width}×${height}`,
    );
  }
  const [fx, fy] = [parameters[0], parameters[model.focalLengths - 1]];
  const [cx, cy, ...distortion] = parameters.slice(model.focalLengths);
  return toLens(place, model.family, { width, height, fx, fy, cx, cy }, distortion);
}

function worldToCamera({ place, pose }: ImageRecord): number[] {
  const length = Math.hypot(...pose.slice(0, 4));
  if (!(length > 0 && pose.every(Number.isFinite))) {
    fail(place, `the pose is ${pose.join(' ')}; it must be finite, with a quaternion other than 0`);
  }
  const [w, x, y, z] = pose.map((value) => value / length);
  return [
    [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y), 0],
    [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x), 0],
    [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y), 0],
    [...pose.slice(4), 1],
  ].flat();
}

export function colmapFrames(cameras: CameraRecord[], images: ImageRecord[]): CameraFrame[] {
  const byId = new Map<number, CameraRecord & { lens: Lens }>();
  for (const camera of cameras) {
    if (byId.has(camera.id)) fail(camera.place, `camera ${camera.id} is defined twice`);
    byId.set(camera.id, { ...camera, lens: lensOf(camera) });
  }
  // COLMAP writes in the order of a hash table, and a locale's order would depend on the machine.
  images.sort((a, b) => (a.name === b.name ? a.id - b.id : a.name < b.name ? -1 : 1));
  return images.map((image) => {
    const { place, cameraId, name } = image;
    const { lens, width, height } =
      byId.get(cameraId) ?? fail(place, `camera ${cameraId} is not in the file of cameras`);
    if (name === '') fail(place, 'the image has no name');
    const matrix = worldToCamera(image);
    const pose = blaming(place, () =>
      poseFromMatrix(matrix, { axes: 'opencv', maps: 'world-to-camera' }),
    );
    return { name, camera: { ...pose, projection: { ...lens } }, width, height };
  });
}
