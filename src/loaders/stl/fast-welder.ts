// Welds with the loops of weld.wat, which take under half the time that JavaScript needs.
import { MAX_LOAD, slotBitsFor } from '../parse/welder.ts';
import { compile } from '../simd/compile.ts';
import {
  BATCH_CORNERS,
  CORNER_BYTES,
  type Corners,
  type CornerWelder,
  MAX_BATCH_BYTES,
} from './corners.ts';
import code from './weld.wat';

/** weld.wat has the meaning of each parameter. */
type Loops = Record<'sift' | 'hash' | 'number' | 'resolve', (...words: number[]) => number>;

interface Kernel {
  loops: Loops;
  bytes: Uint8Array<ArrayBuffer>;
}

const PAGE_BYTES = 1 << 16;
const WORD_BYTES = 4;
/** For the fourth lane of a list's last corner. */
const PADDING_BYTES = 16;

// Addresses. The recent corners come first, and the vertices follow the slots.
const INPUT = 1 << 16;
const OUTPUT = INPUT + MAX_BATCH_BYTES + PADDING_BYTES;
const CANDIDATES = OUTPUT + WORD_BYTES * BATCH_CORNERS;
const NUMBERS = CANDIDATES + CORNER_BYTES * BATCH_CORNERS + PADDING_BYTES;
const SLOTS = NUMBERS + (WORD_BYTES << 15);

/** Mapping fresh memory is a quarter of a small file's time, so one kernel of this size is kept. */
const SPARE_BYTES = 1 << 22;
let spare: Kernel | undefined;

export function canWeldFast(): boolean {
  return compile(code) !== undefined;
}

function takeKernel(byteLength: number): Kernel {
  if (spare && byteLength <= SPARE_BYTES) {
    const kernel = spare;
    spare = undefined;
    return kernel;
  }
  const initial = Math.ceil(Math.max(byteLength, SPARE_BYTES) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial });
  const { exports } = new WebAssembly.Instance(compile(code)!, { welder: { memory } });
  return { loops: exports as Loops, bytes: new Uint8Array(memory.buffer) };
}

export class FastWelder implements CornerWelder {
  private kernel!: Kernel;
  private slotBits = 0;
  private count = 0;
  private freeWordAt = 0;

  constructor(expectedVertices: number) {
    this.moveTo(slotBitsFor(expectedVertices + BATCH_CORNERS), new Uint8Array());
  }

  add({ bytes: batch, count: corners, gapBytes }: Corners): Uint32Array {
    if (this.count + corners > this.capacity) this.moveTo(this.slotBits + 1, this.vertices());
    if (this.freeWordAt + WORD_BYTES * corners > SLOTS) this.forgetRecent();
    const { loops, bytes } = this.kernel;
    const outputEnd = OUTPUT + WORD_BYTES * corners;
    const wordsAt = this.freeWordAt;
    bytes.set(batch, INPUT);
    this.freeWordAt = loops.sift(INPUT, gapBytes, OUTPUT, outputEnd, CANDIDATES, wordsAt);
    if (this.freeWordAt > wordsAt) this.number(CANDIDATES, wordsAt, this.freeWordAt);
    loops.resolve(OUTPUT, outputEnd);
    return new Uint32Array(bytes.buffer, OUTPUT, corners);
  }

  finish(): Float32Array {
    if (this.kernel.bytes.length === SPARE_BYTES) spare = this.kernel;
    return new Float32Array(new Uint8Array(this.vertices()).buffer);
  }

  private get capacity(): number {
    return Math.floor(MAX_LOAD * 2 ** this.slotBits);
  }

  private get verticesAt(): number {
    return SLOTS + WORD_BYTES * 2 ** this.slotBits;
  }

  private vertices(): Uint8Array {
    return this.kernel.bytes.subarray(this.verticesAt, this.verticesAt + CORNER_BYTES * this.count);
  }

  private number(candidatesAt: number, wordsAt: number, wordsEnd: number): void {
    const { kernel, slotBits, verticesAt, count } = this;
    const shared = [candidatesAt, wordsAt, wordsEnd, SLOTS, slotBits];
    kernel.loops.hash(...shared);
    this.count = kernel.loops.number(...shared, verticesAt, count);
  }

  private forgetRecent(): void {
    // A cleared entry reads as the corner (0, 0, 0). Only the first is asked for that, so spoil it.
    this.kernel.bytes.fill(0, 0, INPUT)[0] = 1;
    this.freeWordAt = NUMBERS;
  }

  /** To another memory: growing this one would detach a buffer, which slows all typed arrays. */
  private moveTo(slotBits: number, vertices: Uint8Array): void {
    this.slotBits = slotBits;
    this.kernel = takeKernel(this.verticesAt + CORNER_BYTES * this.capacity + PADDING_BYTES);
    // Fresh memory too: a page that is read first, and then written, faults twice.
    this.kernel.bytes.fill(0, SLOTS, this.verticesAt).set(vertices, this.verticesAt);
    this.count = 0;
    for (let left = vertices.length / CORNER_BYTES; left > 0; left -= BATCH_CORNERS) {
      const wordsEnd = NUMBERS + WORD_BYTES * Math.min(left, BATCH_CORNERS);
      this.number(this.verticesAt + CORNER_BYTES * this.count, NUMBERS, wordsEnd);
    }
    this.forgetRecent();
  }
}
