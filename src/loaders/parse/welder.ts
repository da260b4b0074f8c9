function hash(a: number, b: number, c: number): number {
  // Round floats have no low bits, so each product's high half is folded down.
  let mixed = Math.imul(a ^ (a >>> 15), 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ b, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** Numbers the distinct triples of 32-bit integers in the order of their first appearance. */
export class Welder {
  count = 0;
  private triples: Int32Array;
  /** A hash table, at most half full, of a triple's number plus one. */
  private slots: Int32Array;

  constructor(expectedCount = 0) {
    const capacity = 2 ** Math.ceil(Math.log2(Math.max(expectedCount, 8)));
    this.triples = new Int32Array(3 * capacity);
    this.slots = new Int32Array(2 * capacity);
  }

  numberOf(a: number, b: number, c: number): number {
    const { triples, slots } = this;
    const mask = slots.length - 1;
    let slot = hash(a, b, c) & mask;
    for (let held = slots[slot]; held !== 0; held = slots[slot]) {
      const at = 3 * held - 3;
      if (triples[at] === a && triples[at + 1] === b && triples[at + 2] === c) return held - 1;
      slot = (slot + 1) & mask;
    }
    const number = this.count++;
    triples[3 * number] = a;
    triples[3 * number + 1] = b;
    triples[3 * number + 2] = c;
    slots[slot] = number + 1;
    if (3 * this.count === triples.length) this.grow();
    return number;
  }

  /** The triples, for callers that gave the bits of floats. */
  asFloats(): Float32Array {
    return new Float32Array(this.triples.buffer, 0, 3 * this.count);
  }

  /**
   * Takes one member of each triple as a row of `table`, and lists those rows. A negative member
   * gives zeros; if all are negative, there is no list.
   */
  gather(
    member: 0 | 1 | 2,
    table: Float32Array,
    width: number,
    stride = width,
  ): Float32Array | undefined {
    const { triples, count } = this;
    let rows: Float32Array | undefined;
    for (let i = 0; i < count; i++) {
      const row = triples[3 * i + member];
      if (row < 0) continue;
      rows ??= new Float32Array(width * count);
      for (let k = 0; k < width; k++) rows[width * i + k] = table[stride * row + k];
    }
    return rows;
  }

  private grow(): void {
    const triples = new Int32Array(2 * this.triples.length);
    triples.set(this.triples);
    const slots = new Int32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let i = 0; i < this.count; i++) {
      let slot = hash(triples[3 * i], triples[3 * i + 1], triples[3 * i + 2]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = i + 1;
    }
    this.triples = triples;
    this.slots = slots;
  }
}
