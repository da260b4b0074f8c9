// Passes over whole arrays, where JavaScript's check of each access would cost more than the work.
import code from './arrays.wat';
import { compile } from './compile.ts';

/** Arrays go through the kernel in pieces that stay in the processor's cache. */
const PIECE_BYTES = 1 << 15;
const PIECE_WORDS = PIECE_BYTES / 4;
const STEP_WORDS = 8;
const VECTOR_BYTES = 16;
const MAGNITUDE_BITS = 0x7fffffff;
const INFINITY_BITS = 0x7f800000;

interface Loops {
  memory: WebAssembly.Memory;
  largest(end: number, mask: number): number;
  pack(at: number, size: number, stride: number, out: number, outEnd: number): void;
}

let kernel: (Loops & { bytes: Uint8Array; words: Uint32Array }) | undefined;

/** All loads share it, so nothing may be left in it across an `await`. */
function openKernel(): typeof kernel {
  const module = !kernel && compile(code);
  if (!module) return kernel;
  const loops = new WebAssembly.Instance(module).exports as unknown as Loops;
  const { buffer } = loops.memory;
  return (kernel = { ...loops, bytes: new Uint8Array(buffer), words: new Uint32Array(buffer) });
}

/** Of the bits in `mask`. 0 for an empty array. */
export function largest(values: Uint16Array | Uint32Array, mask = ~0): number {
  const kernel = openKernel();
  let most = 0;
  if (!kernel) {
    for (let i = 0; i < values.length; i++) most = Math.max(most, (values[i] & mask) >>> 0);
    return most;
  }
  for (let first = 0; first < values.length; first += PIECE_WORDS) {
    const piece = values.subarray(first, first + PIECE_WORDS);
    kernel.words.fill(0, piece.length, piece.length + STEP_WORDS).set(piece);
    most = Math.max(most, kernel.largest(4 * piece.length, mask) >>> 0);
  }
  return most;
}

export function isAllFinite({ buffer, byteOffset, length }: Float32Array): boolean {
  return largest(new Uint32Array(buffer, byteOffset, length), MAGNITUDE_BITS) < INFINITY_BITS;
}

/** A part of each record. */
export interface Field {
  offsetBytes: number;
  sizeBytes: number;
}

/** Gives each field of `count` records an array of its own, or gives nothing where it cannot. */
export function splitRecords(
  records: Uint8Array,
  count: number,
  strideBytes: number,
  fields: Field[],
): Uint8Array<ArrayBuffer>[] | undefined {
  const kernel = openKernel();
  const fits = ({ offsetBytes, sizeBytes }: Field): boolean =>
    sizeBytes <= VECTOR_BYTES && offsetBytes + sizeBytes <= strideBytes;
  if (!kernel || strideBytes > PIECE_BYTES || !fields.every(fits)) return undefined;
  const arrays = fields.map(({ sizeBytes }) => new Uint8Array(count * sizeBytes));
  const pieceCount = Math.floor(PIECE_BYTES / strideBytes);
  for (let first = 0; first < count; first += pieceCount) {
    const end = Math.min(first + pieceCount, count);
    kernel.bytes.set(records.subarray(first * strideBytes, end * strideBytes));
    fields.forEach(({ offsetBytes, sizeBytes }, i) => {
      const outEnd = PIECE_BYTES + (end - first) * sizeBytes;
      kernel.pack(offsetBytes, sizeBytes, strideBytes, PIECE_BYTES, outEnd);
      arrays[i].set(kernel.bytes.subarray(PIECE_BYTES, outEnd), first * sizeBytes);
    });
  }
  return arrays;
}
