// The intrinsics of one frame of a transforms.json.
import type { Lens } from '../../camera/types.ts';
import type { ImageSize } from '../images/identify.ts';
import { type Fields, toNumber, toNumbers } from './json.ts';
import { fail, failUnsupported, PLANES, toLens } from './place.ts';

const POLYNOMIAL = ['k1', 'k2', 'p1', 'p2', 'k3'];
const FISHEYE = ['k1', 'k2', 'k3', 'k4'];
const RATIONAL = [...POLYNOMIAL, 'k4', 'k5', 'k6'];

/** The terms of each model, in the order of our distortion. nerfstudio treats the first five alike. */
const TERMS = new Map([
  ['SIMPLE_PINHOLE', POLYNOMIAL],
  ['PINHOLE', POLYNOMIAL],
  ['SIMPLE_RADIAL', POLYNOMIAL],
  ['RADIAL', POLYNOMIAL],
  ['OPENCV', POLYNOMIAL],
  ['FULL_OPENCV', RATIONAL],
  ['OPENCV_FISHEYE', FISHEYE],
]);

/** The order of nerfstudio's `distortion_params`. */
const LISTED = ['k1', 'k2', 'k3', 'k4', 'p1', 'p2'];

export function transformsLens(
  place: string,
  fields: Fields,
  { width, height }: ImageSize,
  warn: (cause: string) => void,
): Lens {
  const numberOf = (key: string): number | undefined =>
    (fields[key] ?? undefined) === undefined ? undefined : toNumber(place, key, fields[key]);
  const focalLength = (axis: string, side: number): number | undefined => {
    const [given, radians] = [numberOf(`fl_${axis}`), numberOf(`camera_angle_${axis}`)];
    if (given !== undefined || radians === undefined) return given;
    if (radians > 0 && radians < Math.PI) return side / 2 / Math.tan(radians / 2);
    return fail(place, `camera_angle_${axis} is ${radians}; it must be between 0 and π radians`);
  };
  const [cx, cy] = [numberOf('cx') ?? width / 2, numberOf('cy') ?? height / 2];
  const model = String(
    fields.camera_model ?? (fields.is_fisheye ? 'OPENCV_FISHEYE' : 'OPENCV'),
  ).toUpperCase();
  if (model === 'EQUIRECTANGULAR') {
    const whole = { fl_x: width / 2, fl_y: height, cx: width / 2, cy: height / 2 };
    if (
      Object.entries(whole).some(
        ([key, value]) => Math.abs((numberOf(key) ?? value) - value) > 1e-3,
      )
    ) {
      warn(
        'an EQUIRECTANGULAR frame is taken as the whole sphere, though its fl_x, fl_y, cx or cy say otherwise',
      );
    }
    return { kind: 'equirectangular', ...PLANES };
  }
  const terms =
    TERMS.get(model) ??
    failUnsupported(
      place,
      `the camera model ${model.slice(0, 40)} is not supported; the models are ${[...TERMS.keys()].join(', ')}, EQUIRECTANGULAR`,
    );
  const listed = fields.distortion_params
    ? toNumbers(place, 'distortion_params', fields.distortion_params, LISTED.length)
    : [];
  const termOf = (key: string): number => listed[LISTED.indexOf(key)] ?? numberOf(key) ?? 0;
  const foreign = RATIONAL.find((key) => !terms.includes(key) && termOf(key) !== 0);
  if (foreign) {
    const why =
      foreign === 'k4'
        ? "; to nerfstudio it multiplies r⁸. If it is OpenCV's rational k4, set camera_model to FULL_OPENCV"
        : '';
    failUnsupported(
      place,
      `${foreign} is ${termOf(foreign)}, and the lens for ${model} has no such term${why}`,
    );
  }
  const [across, down] = [focalLength('x', width), focalLength('y', height)];
  const fx = across ?? down ?? fail(place, 'there is neither fl_x nor camera_angle_x');
  const intrinsics = { width, height, fx, fy: down ?? fx, cx, cy };
  return toLens(place, terms === FISHEYE ? 'fisheye' : 'planar', intrinsics, terms.map(termOf));
}
