// NumPy's .npy format, version 1.0.
import type { Channel, Channels } from '../index.ts';
import { CHANNELS } from '../scene/channels.ts';

const MAGIC_AND_VERSION = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const HEADER_LENGTH_BYTES = 2;
const ALIGNMENT_BYTES = 64;

/** `shape` is row-major, with two axes or more. Every platform with WebGPU is little-endian. */
export function toNpy(
  values: Float32Array | Float64Array | Uint32Array | Int32Array,
  shape: number[],
): Uint8Array<ArrayBuffer> {
  const kind = values instanceof Int32Array ? 'i' : values instanceof Uint32Array ? 'u' : 'f';
  const type = `<${kind}${values.BYTES_PER_ELEMENT}`;
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = MAGIC_AND_VERSION.length + HEADER_LENGTH_BYTES;
  const end = Math.ceil((start + fields.length + 1) / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
  const file = new Uint8Array(end + values.byteLength);
  file.set(MAGIC_AND_VERSION);
  new DataView(file.buffer).setUint16(MAGIC_AND_VERSION.length, end - start, true);
  file.set(new TextEncoder().encode(`${fields.padEnd(end - start - 1)}\n`), start);
  file.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), end);
  return file;
}

/**
 * A channel of a frame as an array of shape (height, width), with a third axis if a pixel can have
 * several numbers. `origin` is the model's, which takes positions back to its file's coordinates.
 * Positions that it moves become a `ShiftedArray`: by default doubles, which lose nothing by that.
 */
export function channelToNpy(
  channel: Exclude<Channel, 'color'>,
  values: Channels[typeof channel],
  { width, height }: { width: number; height: number },
  origin: number[],
  ShiftedArray: Float32ArrayConstructor | Float64ArrayConstructor = Float64Array,
): Uint8Array<ArrayBuffer> {
  const perPixel = values.length / (width * height);
  const shape = CHANNELS[channel].perPixel === 1 ? [height, width] : [height, width, perPixel];
  if (channel !== 'position' || !origin.some(Boolean)) return toNpy(values, shape);
  const shifted = new ShiftedArray(values.length);
  for (let i = 0; i < values.length; i++) shifted[i] = values[i] + origin[i % 3];
  return toNpy(shifted, shape);
}
