// For where WebAssembly cannot run.
import { dataView } from '../bytes.ts';
import { Welder } from '../parse/welder.ts';
import { CORNER_BYTES, type Corners, type CornerWelder } from './corners.ts';

const MINUS_ZERO_BITS = -(2 ** 31);

function bitsAt(view: DataView, at: number): number {
  const bits = view.getInt32(at, true);
  return bits === MINUS_ZERO_BITS ? 0 : bits;
}

export class PlainWelder implements CornerWelder {
  private readonly welder: Welder;

  constructor(expectedVertices: number) {
    this.welder = new Welder(expectedVertices);
  }

  add({ bytes, count, gapBytes }: Corners): Uint32Array {
    const view = dataView(bytes);
    const numbers = new Uint32Array(count);
    for (let i = 0, at = 0; i < count; i++) {
      numbers[i] = this.welder.numberOf(
        bitsAt(view, at),
        bitsAt(view, at + 4),
        bitsAt(view, at + 8),
      );
      at += i % 3 === 2 ? CORNER_BYTES + gapBytes : CORNER_BYTES;
    }
    return numbers;
  }

  finish(): Float32Array {
    return this.welder.asFloats().slice();
  }
}
