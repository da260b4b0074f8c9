import { RastrumError } from '../errors.ts';
import { maxBindingBytes } from '../gpu/device.ts';
import { WGSL } from '../gpu/layout.ts';
import type { RenderOptions, View } from './types.ts';

export type Settings = Required<RenderOptions>;

/** The rules ask for a guard band at least this far outside the frame. */
const GUARD_MARGIN_PIXELS = 4096;
/** A depth and a key. */
const BYTES_PER_PIXEL = 8;
const VIEWS: View[] = ['shaded', 'depth', 'uv'];

export function failOption(message: string): never {
  throw new RastrumError('invalid-option', message);
}

function checkSize(device: GPUDevice, width: number, height: number): void {
  for (const [name, value] of Object.entries({ width, height })) {
    if (!(Number.isInteger(value) && value >= 1)) {
      failOption(`${name} is ${value}; it must be a whole number of pixels, at least 1`);
    }
  }
  const guardSide = WGSL.GUARD_BAND / WGSL.SUBPIXELS - GUARD_MARGIN_PIXELS;
  const side = Math.min(device.limits.maxTextureDimension2D, guardSide);
  const pixels = Math.floor(maxBindingBytes(device) / BYTES_PER_PIXEL);
  if (Math.max(width, height) > side || width * height > pixels) {
    throw new RastrumError(
      'limit-exceeded',
      `The frame is ${width}×${height}; the device allows ${side} pixels a side and ${pixels} in all`,
    );
  }
}

/** Checks the options, but for the camera, and fills in the defaults. */
export function resolveOptions(device: GPUDevice, options: RenderOptions): Settings {
  if (!options) failOption(`The options of render are ${options}; give camera, width and height`);
  const { camera, width, height } = options;
  const { view = 'shaded', clearColor = [0, 0, 0, 1], culling = true } = options;
  checkSize(device, width, height);
  if (!VIEWS.includes(view)) failOption(`view is ${view}; it must be one of ${VIEWS.join(', ')}`);
  if (clearColor?.length !== 4 || !clearColor.every(Number.isFinite)) {
    failOption(`clearColor is [${clearColor}]; it must be 4 finite numbers`);
  }
  return { camera, width, height, view, clearColor, culling };
}
