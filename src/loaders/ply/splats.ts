// Compressed Gaussian splats, as PlayCanvas and SuperSplat write them. Each run of 256 has a
// record in the element "chunk" with its ranges, and each splat holds fractions of those.
import { srgbToLinear } from '../../scene/srgb.ts';
import { moveNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { type Element, findProperty } from './header.ts';
import { forEachRecord, type NumberStream, type PlyRecord } from './records.ts';
import type { Vertices } from './vertices.ts';

const SPLATS_PER_CHUNK = 256;
const CHANNELS = ['x', 'y', 'z', 'r', 'g', 'b'];
/** Where each channel is in `packed_position` or `packed_color`. */
const SHIFTS = [21, 11, 0, 24, 16, 8];
const MASKS = [2047, 1023, 2047, 255, 255, 255];

export function isChunks(element: Element): boolean {
  const has = (name: string): boolean => findProperty(element, [name]) >= 0;
  return element.name === 'chunk' && [...'xyz'].every((x) => has(`min_${x}`) && has(`max_${x}`));
}

export function isPacked(element: Element): boolean {
  return findProperty(element, ['packed_position']) >= 0;
}

/** The least and the most of each channel, for each chunk. Older files have none for colours. */
export async function readRanges(
  file: ModelFile,
  numbers: NumberStream,
  chunks: Element,
): Promise<Float64Array> {
  const columns = CHANNELS.flatMap((channel) =>
    ['min', 'max'].map((end) => findProperty(chunks, [`${end}_${channel}`])),
  );
  const ranges = new Float64Array(columns.length * chunks.count);
  await forEachRecord(file, numbers, chunks, ({ values }, chunk) => {
    columns.forEach((column, k) => {
      ranges[columns.length * chunk + k] = column < 0 ? k % 2 : values[column];
    });
  });
  return ranges;
}

export interface Splats {
  store(record: PlyRecord, index: number): void;
  finish(): Pick<Vertices, 'positions' | 'origin' | 'colors'>;
}

/** Opacity is not read, as for splats that are not compressed. */
export function splatsOf(numbers: NumberStream, element: Element, ranges: Float64Array): Splats {
  const { count } = element;
  const stride = 2 * CHANNELS.length;
  const [needed, chunks] = [Math.ceil(count / SPLATS_PER_CHUNK), ranges.length / stride];
  if (chunks < needed) numbers.fail(`${count} splats need ${needed} chunks, not ${chunks}`);
  const position = findProperty(element, ['packed_position']);
  const color = findProperty(element, ['packed_color']);
  const positions = new Float64Array(3 * count);
  const colors = color < 0 ? undefined : new Float32Array(4 * count).fill(1);
  const unpack = (word: number, channel: number, index: number): number => {
    const at = stride * Math.floor(index / SPLATS_PER_CHUNK) + 2 * channel;
    const fraction = ((word >>> SHIFTS[channel]) & MASKS[channel]) / MASKS[channel];
    return ranges[at] * (1 - fraction) + ranges[at + 1] * fraction;
  };
  return {
    store({ values }, index): void {
      for (let k = 0; k < 3; k++) {
        positions[3 * index + k] = unpack(values[position], k, index);
        if (colors) colors[4 * index + k] = srgbToLinear(unpack(values[color], 3 + k, index) || 0);
      }
    },
    finish: () => ({ ...moveNearOrigin([positions]), colors }),
  };
}
