// The camera that the viewer saves.
import type { Projection } from '../../camera/types.ts';
import { validatePose, validateProjection } from '../../camera/validate.ts';
import { quote } from '../../errors.ts';
import { baseName } from '../sources/paths.ts';
import type { CameraFrame } from '../types.ts';
import { failField, type Fields, toFields, toNumber, toNumbers } from './json.ts';
import { blaming, checkSize, failUnsupported } from './place.ts';

export function readSavedCamera(name: string, json: Fields): CameraFrame {
  if (json.version !== 1) {
    failUnsupported(name, `the version is ${quote(JSON.stringify(json.version))}; it must be 1`);
  }
  const [width, height] = ['width', 'height'].map((key) => toNumber(name, key, json[key]));
  checkSize(name, width, height);
  const origin = toNumbers(name, 'origin', json.origin ?? [0, 0, 0], 3);
  const saved = toFields(name, 'camera', json.camera);
  const [eye, gaze, up] = ['eye', 'gaze', 'up'].map((key) =>
    toNumbers(name, `camera.${key}`, saved[key], 3),
  );
  const projection = toFields(name, 'camera.projection', saved.projection);
  if (projection.far === 'Infinity') projection.far = Infinity;
  // The checks below would expand an object that claims a length.
  for (const [key, value] of Object.entries(projection)) {
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
      failField(name, `camera.projection.${quote(key)}`, value, 'a number or a list');
    }
  }
  const camera = {
    eye: eye.map((value, axis) => value + origin[axis]),
    gaze,
    up,
    projection: projection as Projection,
  };
  blaming(name, () => {
    validatePose(camera);
    validateProjection(camera.projection);
  });
  return { name: baseName(name), camera, width, height };
}
