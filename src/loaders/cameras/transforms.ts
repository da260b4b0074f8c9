// The transforms.json of nerfstudio and of Blender-NeRF.
import { mat4d } from 'wgpu-matrix';
import { poseFromMatrix } from '../../camera/pose.ts';
import { quote, RastrumError } from '../../errors.ts';
import type { Pacer } from '../../pacer.ts';
import { type ImageSize, imageType, measureImage } from '../images/identify.ts';
import type { OpenedFile } from '../source.ts';
import type { CameraFrame, CameraOptions } from '../types.ts';
import { failField, type Fields, toFields, toNumber, toNumbers } from './json.ts';
import { blaming, checkSize, fail } from './place.ts';
import { transformsLens } from './transforms-lens.ts';

/** That of the original NeRF's Blender scenes. */
const USUAL_SIZE = { width: 800, height: 800 };
/** A number after a dot, as in Blender's `Camera.001`, is no extension. */
const EXTENSION = /\.[a-z][a-z\d]{1,3}$/i;

/** From three or four rows, to column-major. */
function toMatrix(place: string, key: string, value: unknown): Float64Array {
  if (!Array.isArray(value) || (value.length !== 3 && value.length !== 4)) {
    failField(place, key, value, '3 or 4 rows of 4 numbers');
  }
  const rows = [0, 1, 2, 3].map((i) =>
    toNumbers(place, `${key}[${i}]`, i < value.length ? value[i] : [0, 0, 0, 1], 4),
  );
  if (rows[3].some((each, i) => Math.abs(each - Number(i === 3)) > 1e-6)) {
    failField(place, `${key}[3]`, rows[3], '[0,0,0,1]; the matrix may be transposed');
  }
  return Float64Array.from({ length: 16 }, (_, i) =>
    i % 4 === 3 ? Number(i === 15) : rows[i % 4][i >> 2],
  );
}

/** What takes the file's poses to the world that the caller wants, unless they are in it. */
function worldChange(
  name: string,
  json: Fields,
  { undoAppliedTransform }: CameraOptions,
  warn: (cause: string) => void,
): Float64Array | undefined {
  if (!json.applied_transform) return undefined;
  const applied = toMatrix(name, 'applied_transform', json.applied_transform);
  if (applied.every((value, i) => value === Number(i % 5 === 0))) return undefined;
  if (!undoAppliedTransform) {
    warn(
      "applied_transform says that the poses were turned from COLMAP's world. They are taken as they stand; if the model is in COLMAP's world, set undoAppliedTransform",
    );
    return undefined;
  }
  if (!(mat4d.determinant(applied) > 0))
    fail(name, 'applied_transform mirrors or flattens the world, so it cannot be undone');
  return mat4d.inverse(applied);
}

async function sizeOfImage(
  file: OpenedFile,
  image: string,
  warn: (cause: string) => void,
): Promise<ImageSize> {
  const bytes = await file.readSideFile(image).catch((error: unknown) => {
    if (error instanceof RastrumError) return new Uint8Array();
    throw error;
  });
  const type = imageType(bytes);
  const size = type && measureImage(type, bytes);
  if (!size)
    warn(
      `w or h is missing, and ${quote(image)} cannot be read, so the size is taken as 800×800; state w and h, or give the image with this file`,
    );
  return size ?? USUAL_SIZE;
}

export async function readTransforms(
  file: OpenedFile,
  json: Fields,
  options: CameraOptions,
  pacer: Pacer,
  warn: (cause: string) => void,
): Promise<CameraFrame[]> {
  const { frames: listed, ...shared } = json;
  if (!Array.isArray(listed)) failField(file.name, 'frames', listed, 'a list');
  const change = worldChange(file.name, json, options, warn);
  const frames: CameraFrame[] = [];
  let firstSize: ImageSize | undefined;
  for (const [i, frame] of listed.entries()) {
    const place = `${file.name}, frames[${i}]`;
    const fields = { ...shared, ...toFields(place, 'the frame', frame) };
    const path = fields.file_path;
    if (typeof path !== 'string' || path === '')
      failField(place, 'file_path', path, "an image's name");
    const name = EXTENSION.test(path) ? path : `${path}.png`;
    if (!(fields.w && fields.h)) firstSize ??= await sizeOfImage(file, name, warn);
    const width = toNumber(place, 'w', fields.w ?? firstSize?.width);
    const height = toNumber(place, 'h', fields.h ?? firstSize?.height);
    checkSize(place, width, height);
    const projection = transformsLens(place, fields, { width, height }, warn);
    const given = toMatrix(place, 'transform_matrix', fields.transform_matrix);
    const matrix = change ? mat4d.multiply(change, given) : given;
    const pose = blaming(place, () =>
      poseFromMatrix(matrix, { axes: 'opengl', maps: 'camera-to-world' }),
    );
    frames.push({ name, camera: { ...pose, projection }, width, height });
    if (pacer.due) await pacer.rest();
  }
  return frames;
}
