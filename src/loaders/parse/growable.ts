type Numbers = Float64Array | Float32Array | Uint32Array;

const FIRST_BLOCK_LENGTH = 48;
const MAX_BLOCK_LENGTH = FIRST_BLOCK_LENGTH << 14;

/**
 * A list of numbers that grows by blocks, so that growing neither copies nor leaves garbage.
 * Every block holds whole groups of 2, 3 or 4 numbers.
 */
export class Growable<T extends Numbers> {
  private readonly Type: new (length: number) => T;
  private readonly full: T[] = [];
  private fullLength = 0;
  private last: T;
  /** The length of `last`, kept for speed: V8 takes longer to ask a typed array. */
  private room = FIRST_BLOCK_LENGTH;
  private used = 0;

  constructor(Type: new (length: number) => T) {
    this.Type = Type;
    this.last = new Type(FIRST_BLOCK_LENGTH);
  }

  get length(): number {
    return this.fullLength + this.used;
  }

  push(value: number): void {
    if (this.used === this.room) this.addBlock();
    this.last[this.used++] = value;
  }

  blocks(): T[] {
    return [...this.full, this.last.subarray(0, this.used) as T];
  }

  join(): T {
    const joined = new this.Type(this.length);
    let at = 0;
    for (const block of this.blocks()) {
      joined.set(block, at);
      at += block.length;
    }
    return joined;
  }

  private addBlock(): void {
    this.full.push(this.last);
    this.fullLength += this.used;
    this.room = Math.min(2 * this.room, MAX_BLOCK_LENGTH);
    this.last = new this.Type(this.room);
    this.used = 0;
  }
}
