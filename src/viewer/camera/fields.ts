// The numbers of a camera, as the rows of a form.
import { type Camera, type Projection, projectionMatrix, RastrumError } from 'rastrum';
import { isGazeAlongUp } from '../../camera/validate.ts';
import { formatValue } from '../ui/numbers.ts';
import { checkProjection, straightened } from './lenses.ts';
import type { Kind } from './projections.ts';

export interface Field {
  label: string;
  /** Each number's full name, where there are several. */
  parts?: readonly string[];
  /** Whether the field sets near or far, which then stop following the scene. */
  setsPlanes?: boolean;
  read(camera: Camera): number[];
  /** Throws a RangeError whose message is for the user. */
  write(camera: Camera, values: number[]): Camera;
}

export const RADIANS_A_DEGREE = Math.PI / 180;
/** The GPU works in 32-bit floats, where products of larger numbers overflow. */
const MAX_MAGNITUDE = 1e18;

function refuse(message: string): never {
  throw new RangeError(message);
}

export function parseNumber(text: string): number {
  const plain = text.trim().replace('−', '-').replace(',', '.');
  if (/^(∞|inf|infinity)$/i.test(plain)) return Infinity;
  if (plain === '') refuse('Enter a number.');
  const value = Number(plain);
  if (Number.isNaN(value)) refuse(`“${text}” is not a number.`);
  if (Math.abs(value) > MAX_MAGNITUDE) refuse(`${text} is too large.`);
  return value;
}

function withProjection(camera: Camera, changes: object): Camera {
  const projection = { ...camera.projection, ...changes } as Projection;
  try {
    checkProjection(projection);
    const matrix = projectionMatrix(straightened(projection), 1);
    if (!matrix.every((entry) => Math.abs(entry) < MAX_MAGNITUDE)) {
      refuse('The view volume would be too small to draw.');
    }
  } catch (error) {
    if (!(error instanceof RastrumError)) throw error;
    const reason = error.message
      .replace('camera.projection.', '')
      .replace('planeZ', 'plane z')
      .replace(/\d+\.\d{7,}/g, (digits) => formatValue(Number(digits)));
    refuse(`${reason[0].toUpperCase()}${reason.slice(1)}.`);
  }
  return { ...camera, projection };
}

const partsOf = (label: string, axes = 'xyz'): string[] =>
  [...axes].map((axis) => `${label} ${axis}`);

function poseField(label: string, key: 'eye' | 'gaze' | 'up'): Field {
  const write: Field['write'] = (camera, values) => {
    if (!values.every(Number.isFinite)) refuse(`${label} must be finite.`);
    if (key !== 'eye' && values.every((value) => value === 0)) refuse(`${label} must not be zero.`);
    const changed = { ...camera, [key]: values };
    if (isGazeAlongUp(changed.gaze, changed.up)) refuse('Gaze and up must not be parallel.');
    return changed;
  };
  return { label, parts: partsOf(label), read: (camera) => [...camera[key]], write };
}

/** The form shows a field only for the kinds that have its keys. */
const valueOf = <T>({ projection }: Camera, key: string): T => Reflect.get(projection, key);

function numbersField(label: string, ...keys: string[]): Field {
  return {
    label,
    parts: keys.length > 1 ? keys : undefined,
    read: (camera) => keys.map((key) => valueOf(camera, key)),
    write: (camera, values) =>
      withProjection(camera, Object.fromEntries(keys.map((key, i) => [key, values[i]]))),
  };
}

function vectorField(label: string, key: string): Field {
  return {
    label,
    parts: partsOf(label),
    read: (camera) => Array.from(valueOf<number[]>(camera, key)),
    write: (camera, values) => withProjection(camera, { [key]: values }),
  };
}

/** Some terms of the distortion, from the one at index `first`. */
function termsField(first: number, ...names: string[]): Field {
  const termsOf = (camera: Camera, count: number): number[] => {
    const terms = valueOf<number[] | undefined>(camera, 'distortion') ?? [];
    return Array.from({ length: Math.max(count, terms.length) }, (_, i) => terms[i] ?? 0);
  };
  const end = first + names.length;
  return {
    label: names.join(', '),
    parts: names,
    read: (camera) => termsOf(camera, end).slice(first, end),
    write: (camera, values) => {
      if (!values.every(Number.isFinite)) refuse('A term of the distortion must be finite.');
      const distortion = termsOf(camera, end).map((old, i) => values[i - first] ?? old);
      return withProjection(camera, { distortion });
    },
  };
}

function matrixRowField(row: number): Field {
  const entriesOf = (camera: Camera): number[] => Array.from(valueOf<number[]>(camera, 'matrix'));
  return {
    label: `Row ${row + 1}`,
    parts: partsOf(`Row ${row + 1}`, 'xyzw'),
    setsPlanes: true,
    read: (camera) => entriesOf(camera).filter((_, i) => i % 4 === row),
    write: (camera, values) => {
      if (!values.every(Number.isFinite)) refuse('A matrix must be finite.');
      const matrix = entriesOf(camera).map((old, i) => (i % 4 === row ? values[i >> 2] : old));
      return withProjection(camera, { matrix });
    },
  };
}

const FIELD_OF_VIEW: Field = {
  label: 'Field of view, °',
  read: (camera) => [valueOf<number>(camera, 'fovY') / RADIANS_A_DEGREE],
  write: (camera, [degrees]) =>
    degrees > 0 && degrees < 180
      ? withProjection(camera, { fovY: degrees * RADIANS_A_DEGREE })
      : refuse('The field of view must be between 0° and 180°.'),
};
const VIEW_PLANE: Field = {
  ...numbersField('Plane z', 'planeZ'),
  read: (camera) => [valueOf<number>(camera, 'planeZ') ?? -valueOf<number>(camera, 'near')],
};
const WINDOW = [
  numbersField('Left, right', 'left', 'right'),
  numbersField('Bottom, top', 'bottom', 'top'),
];
const PLANES = [
  { ...numbersField('Near', 'near'), setsPlanes: true },
  { ...numbersField('Far', 'far'), setsPlanes: true },
];
const INTRINSICS = [
  numbersField('Width, height', 'width', 'height'),
  numbersField('fx, fy', 'fx', 'fy'),
  numbersField('cx, cy', 'cx', 'cy'),
];

export const POSE_FIELDS = [
  poseField('Eye', 'eye'),
  poseField('Gaze', 'gaze'),
  poseField('Up', 'up'),
];

export const KINDS: Record<Kind, { label: string; hint: string; fields: Field[] }> = {
  perspective: {
    label: 'Perspective',
    hint: 'Rays meet at the eye. The angle is the vertical one, and far may be ∞ (type inf).',
    fields: [FIELD_OF_VIEW, ...PLANES],
  },
  frustum: {
    label: 'Off-axis frustum',
    hint: 'Perspective through any window on the near plane. Shift it, as a shift lens does.',
    fields: [...WINDOW, ...PLANES],
  },
  orthographic: {
    label: 'Orthographic',
    hint: 'Rays run along the gaze, so size does not change with distance.',
    fields: [...WINDOW, ...PLANES],
  },
  oblique: {
    label: 'Oblique',
    hint: 'Parallel rays meet the view plane at a slant. The direction is in camera space.',
    fields: [vectorField('Direction', 'direction'), VIEW_PLANE, ...WINDOW, ...PLANES],
  },
  'reference-point': {
    label: 'Reference point',
    hint: 'Rays meet at any point of camera space. Move it, and the view plane stays still.',
    fields: [vectorField('Point', 'point'), VIEW_PLANE, ...WINDOW, ...PLANES],
  },
  matrix: {
    label: 'Matrix',
    hint: 'Any invertible matrix from camera space to the canonical cube, near at z = +1.',
    fields: [0, 1, 2, 3].map(matrixRowField),
  },
  pinhole: {
    label: 'Pinhole',
    hint: 'A calibrated camera, in pixels of its image. (0, 0) is the centre of the top-left pixel.',
    fields: [...INTRINSICS, ...PLANES],
  },
  opencv: {
    label: 'OpenCV lens',
    hint: 'A pinhole with radial (k) and tangential (p) distortion. Try k1 = −0.3 for a barrel.',
    fields: [
      ...INTRINSICS,
      termsField(0, 'k1', 'k2'),
      termsField(2, 'p1', 'p2'),
      termsField(4, 'k3', 'k4'),
      termsField(6, 'k5', 'k6'),
      ...PLANES,
    ],
  },
  fisheye: {
    label: 'Fisheye',
    hint: 'OpenCV’s fisheye: fx and fy are pixels a radian. Lower them to see more, even behind.',
    fields: [...INTRINSICS, termsField(0, 'k1', 'k2'), termsField(2, 'k3', 'k4'), ...PLANES],
  },
  equirectangular: {
    label: 'Equirectangular',
    hint: 'The whole sphere by longitude and latitude, with the gaze at the centre.',
    fields: PLANES,
  },
};
