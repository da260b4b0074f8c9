// The last two bytes of a binary facet may hold a colour: five bits a channel, and a flag.
import { srgbToLinear } from '../../scene/srgb.ts';
import { dataView, latin1 } from '../arrays.ts';
import { Welder } from '../parse/welder.ts';
import { FACET_BYTES, HEADER_BYTES } from './detect.ts';
import type { Welded } from './weld.ts';

const FLAG = 0x8000;
const WHITE = [1, 1, 1];
const LINEAR_OF_LEVEL = Array.from({ length: 32 }, (_, level) => srgbToLinear(level / 31));

/** Linear rgb for a facet's two bytes. */
type Palette = (word: number) => number[];

const lowBitsFirst: Palette = (word) => [0, 5, 10].map((at) => LINEAR_OF_LEVEL[(word >> at) & 31]);

function wordsOf(bytes: Uint8Array, facets: number): Uint16Array {
  const data = dataView(bytes);
  const words = new Uint16Array(facets);
  for (let i = 0; i < facets; i++) {
    words[i] = data.getUint16(HEADER_BYTES + FACET_BYTES * (i + 1) - 2, true);
  }
  return words;
}

/** Magics gives the whole part's rgba after "COLOR=". Zeros and blanks are no colour. */
function partColor(bytes: Uint8Array, header: string): number[] | undefined {
  const at = /COLOR=(?![\0 ]{4})(?=.{4})/s.exec(header)?.index;
  if (at === undefined) return undefined;
  return Array.from(bytes.subarray(at + 6, at + 9), (byte) => srgbToLinear(byte / 255));
}

/** Absent if the bytes are no colours. */
function paletteOf(bytes: Uint8Array, words: Uint16Array): Palette | undefined {
  const header = latin1(bytes, 0, HEADER_BYTES - 4);
  let [isUniform, hasStray] = [true, false];
  for (let i = 0; i < words.length; i++) {
    isUniform &&= words[i] === words[0];
    hasStray ||= words[i] > 0 && words[i] < FLAG;
  }
  // One byte throughout is padding or unwritten memory: 0, a space, 0xcd and so on.
  const isFiller = isUniform && words[0] >> 8 === (words[0] & 255);
  if (/COLOR=|MATERIAL=/.test(header)) {
    const part = partColor(bytes, header);
    if (isFiller) return part && (() => part);
    return (word) => (word & FLAG ? (part ?? WHITE) : lowBitsFirst(word));
  }
  // VisCAM and SolidView set the flag on a colour, so other bits without it are something else.
  if (isFiller || hasStray) return undefined;
  return (word) => (word & FLAG ? lowBitsFirst(word).reverse() : WHITE);
}

/** Splits a vertex where its facets differ in colour. Absent if the file has no colours. */
export function colorFacets(
  bytes: Uint8Array,
  { positions, indices }: Welded,
): (Welded & { colors: Float32Array }) | undefined {
  const words = wordsOf(bytes, indices.length / 3);
  const palette = paletteOf(bytes, words);
  if (!palette || words.length === 0) return undefined;
  const rgba = new Float32Array(4 << 16);
  for (const word of new Set(words)) rgba.set([...palette(word), 1], 4 * word);
  const corners = new Welder(positions.length / 3);
  return {
    indices: indices.map((vertex, i) => corners.numberOf(vertex, words[Math.floor(i / 3)], 0)),
    positions: corners.gather(0, positions, 3)!,
    colors: corners.gather(1, rgba, 4)!,
  };
}
