// ZBrush keeps vertex colours in comments: `#MRGB`, then MMRRGGBB in hexadecimal for each vertex.
import { latin1 } from '../arrays.ts';
import { Growable } from '../parse/growable.ts';
import type { Scanner } from '../parse/scanner.ts';

const MARK = '#MRGB';
const DIGITS = 8;
const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? -1 : value;
});

export class Polypaint {
  /** MM is a mask for sculpting, and no opacity. */
  private readonly words = new Growable(Uint32Array);

  /** Takes the colours of the comment from `start` to `end`, if it has any. */
  read({ bytes }: Scanner, start: number, end: number): void {
    if (bytes[start + 1] !== MARK.charCodeAt(1)) return;
    const first = start + MARK.length;
    if (latin1(bytes, start, first) !== MARK) return;
    for (let at = first, word = 0, digits = 0; at < end; at++) {
      if (bytes[at] <= 0x20 && digits === 0) continue;
      const value = DIGIT_VALUES[bytes[at]];
      if (value < 0) return;
      word = (word << 4) | value;
      digits = (digits + 1) % DIGITS;
      if (digits === 0) this.words.push(word);
    }
  }

  get count(): number {
    return this.words.length;
  }

  /** sRGB rgba for each vertex, with NaN for what is not given. */
  colors(vertexCount: number): Float32Array {
    const rgba = new Float32Array(4 * vertexCount).fill(NaN);
    const words = this.words.join();
    for (let i = 0; i < Math.min(words.length, vertexCount); i++) {
      for (let k = 0; k < 3; k++) rgba[4 * i + k] = ((words[i] >> (16 - 8 * k)) & 255) / 255;
    }
    return rgba;
  }
}
