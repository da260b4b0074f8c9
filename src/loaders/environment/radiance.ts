// Radiance's picture format: lines of text, a line with the size, then scanlines of RGBE, in which
// three bytes share the exponent in a fourth. The readers in three and hdrify know one orientation
// of the eight, and neither reads Radiance's old runs.
import { quote, RastrumError } from '../../errors.ts';
import type { Pacer } from '../../pacer.ts';
import type { Environment } from '../../scene/types.ts';
import { latin1 } from '../arrays.ts';
import { STRANGERS } from '../formats.ts';
import { MAX_ENVIRONMENT_PIXELS, MAX_ENVIRONMENT_SIDE } from '../limits.ts';

const MAX_HEADER_BYTES = 1 << 16;
const SIZE_LINE = /^[ \t]*([+-])([XY])[ \t]+(\d+)[ \t]+([+-])(?!\2)([XY])[ \t]+(\d+)[ \t\r]*\n/m;

/** By exponent. */
const SCALES = Float64Array.from({ length: 256 }, (_, e) => (e === 0 ? 0 : 2 ** (e - 136)));

interface Axis {
  count: number;
  /** In pixels of the result: the offset of the file's first along this axis, and to its next. */
  first: number;
  step: number;
}

interface Header {
  width: number;
  height: number;
  /** From scanline to scanline, and along one. */
  across: Axis;
  along: Axis;
  lengthBytes: number;
}

function fail(message: string): never {
  throw new RastrumError('invalid-file', message);
}

function checkSignature(bytes: Uint8Array): void {
  if (bytes.length === 0) fail('the file is empty');
  const head = latin1(bytes, 0, 512);
  if (head.startsWith('#?')) return;
  const stranger = head.startsWith('v/1\x01')
    ? 'OpenEXR, so convert it first'
    : STRANGERS.find(([signature]) => signature.test(head))?.[1];
  const what = stranger ? `${stranger}; an environment must be` : 'not';
  throw new RastrumError('unsupported-file', `the content is ${what} a Radiance .hdr picture`);
}

function readHeader(bytes: Uint8Array): Header {
  checkSignature(bytes);
  const text = latin1(bytes, 0, MAX_HEADER_BYTES);
  const size = SIZE_LINE.exec(text);
  if (!size) fail('the header is truncated or damaged: it has no size, such as "-Y 512 +X 1024"');
  const format = /^FORMAT=(.*)/m.exec(text.slice(0, size.index))?.[1].trim();
  if (format !== undefined && format !== '32-bit_rle_rgbe') {
    const message = `its FORMAT is ${quote(format)}; it must be 32-bit_rle_rgbe`;
    throw new RastrumError('unsupported-file', message);
  }
  const [across, along] = [size.slice(1, 4), size.slice(4, 7)];
  const [width, height] = (across[1] === 'X' ? [across, along] : [along, across]).map((axis) =>
    Number(axis[2]),
  );
  if (width === 0 || height === 0) fail(`it is ${width}×${height}, so it has no pixels`);
  if (width * height > MAX_ENVIRONMENT_PIXELS || Math.max(width, height) > MAX_ENVIRONMENT_SIDE) {
    const message = `it is ${width}×${height}; the limits are ${MAX_ENVIRONMENT_PIXELS} pixels, and ${MAX_ENVIRONMENT_SIDE} a side`;
    throw new RastrumError('limit-exceeded', message);
  }
  // The format's y points up.
  const toAxis = ([sign, name]: string[]): Axis => {
    const [count, step, forward] = name === 'X' ? [width, 1, '+'] : [height, width, '-'];
    return sign === forward
      ? { count, first: 0, step }
      : { count, first: (count - 1) * step, step: -step };
  };
  const lengthBytes = size.index + size[0].length;
  return { width, height, across: toAxis(across), along: toAxis(along), lengthBytes };
}

// These two fill `line` from `at` on. They give where it ended, which is past the last byte if the
// file is truncated, or DAMAGED.
const DAMAGED = -1;

/** The new encoding: each of the four components in turn, as runs and stretches of single bytes. */
function readComponents(bytes: Uint8Array, at: number, line: Uint8Array): number {
  for (let component = 0; component < 4; component++) {
    for (let to = component; to < line.length;) {
      if (at >= bytes.length) return Infinity;
      const code = bytes[at++];
      const isRun = code > 128;
      const end = to + 4 * (isRun ? code - 128 : code);
      if (end > line.length + component) return DAMAGED;
      if (isRun) for (const value = bytes[at++]; to < end; to += 4) line[to] = value;
      else for (; to < end; to += 4) line[to] = bytes[at++];
    }
  }
  return at;
}

/** Whole pixels. In the old encoding, (1, 1, 1, n) repeats the last, and each in a row counts 256 times more. */
function readPixels(bytes: Uint8Array, at: number, line: Uint8Array): number {
  for (let to = 0, unit = 1; to < line.length; at += 4) {
    if (at + 4 > bytes.length) return Infinity;
    if (bytes[at] !== 1 || bytes[at + 1] !== 1 || bytes[at + 2] !== 1) {
      for (let k = 0; k < 4; k++) line[to++] = bytes[at + k];
      unit = 1;
      continue;
    }
    const end = to + 4 * unit * bytes[at + 3];
    if (to === 0 || !(end <= line.length)) return DAMAGED;
    for (; to < end; to++) line[to] = line[to - 4];
    unit *= 256;
  }
  return at;
}

function readScanline(bytes: Uint8Array, at: number, line: Uint8Array): number {
  const count = line.length / 4;
  const isMarked = bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128;
  const isRightLength = 256 * bytes[at + 2] + bytes[at + 3] === count;
  if (isMarked && isRightLength) return readComponents(bytes, at + 4, line);
  // Radiance writes whole pixels at the other lengths, where the mark is a colour.
  if (isMarked && count >= 8 && count < 0x8000) return at + 4 > bytes.length ? Infinity : DAMAGED;
  return readPixels(bytes, at, line);
}

/** EXPOSURE is not applied, as in three.js and stb_image: the stored values are the light. */
export async function decodeRadiance(bytes: Uint8Array, pacer: Pacer): Promise<Environment> {
  const { width, height, across, along, lengthBytes } = readHeader(bytes);
  const line = new Uint8Array(4 * along.count);
  const forEachScanline = async (use?: (row: number) => void): Promise<void> => {
    for (let row = 0, at = lengthBytes; row < across.count; row++) {
      at = readScanline(bytes, at, line);
      if (at === DAMAGED) fail(`scanline ${row + 1} of ${across.count} is damaged`);
      if (at > bytes.length) fail(`it is truncated, in scanline ${row + 1} of ${across.count}`);
      use?.(row);
      if (pacer.due) await pacer.rest();
    }
  };
  // A trial first, so that a header alone cannot claim gigabytes.
  await forEachScanline();
  const data = new Float32Array(3 * width * height);
  await forEachScanline((row) => {
    let to = 3 * (across.first + row * across.step + along.first);
    for (let from = 0; from < line.length; from += 4, to += 3 * along.step) {
      const scale = SCALES[line[from + 3]];
      data[to] = line[from] * scale;
      data[to + 1] = line[from + 1] * scale;
      data[to + 2] = line[from + 2] * scale;
    }
  });
  return { width, height, data };
}
