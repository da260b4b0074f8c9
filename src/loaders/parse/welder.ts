/** The share of the hash table's buckets that may be in use. */
const MAX_LOAD = 2 / 3;

/** The high bits are the well mixed ones. */
function hashTriple(a: number, b: number, c: number): number {
  // Round floats differ only in their high bits, which a product alone would lose.
  const x = Math.imul(a ^ (a >>> 15), 0x9e3779b1);
  const y = Math.imul(b ^ (b >>> 15), 0x85ebca6b);
  const z = Math.imul(c ^ (c >>> 15), 0xc2b2ae35);
  return (x + y + z) | 0;
}

/** Numbers the distinct triples of 32-bit integers in the order of their first appearance. */
export class Welder {
  private count = 0;
  private triples: Int32Array;
  /**
   * A hash table, as a `Map` holds only 2^24 keys and would need a string for each triple.
   * A bucket's low bits hold a triple's number plus one, and the others more of its hash, so
   * that a collision seldom has to look at the triple.
   */
  private buckets: Int32Array;
  private bucketBits = 0;

  constructor(expectedCount = 0) {
    this.triples = new Int32Array(3 * Math.max(expectedCount, 8));
    this.buckets = this.emptyBuckets();
  }

  numberOf(a: number, b: number, c: number): number {
    const { triples, buckets, bucketBits } = this;
    const mask = (1 << bucketBits) - 1;
    const hash = hashTriple(a, b, c);
    const tag = hash << bucketBits;
    let bucket = hash >>> (32 - bucketBits);
    for (; buckets[bucket] !== 0; bucket = (bucket + 1) & mask) {
      if ((buckets[bucket] & ~mask) !== tag) continue;
      const held = (buckets[bucket] & mask) - 1;
      const at = 3 * held;
      if (triples[at] === a && triples[at + 1] === b && triples[at + 2] === c) return held;
    }
    const at = 3 * this.count;
    if (at === triples.length) return this.grow().numberOf(a, b, c);
    triples[at] = a;
    triples[at + 1] = b;
    triples[at + 2] = c;
    buckets[bucket] = tag | ++this.count;
    return this.count - 1;
  }

  get size(): number {
    return this.count;
  }

  member(triple: number, member: 0 | 1 | 2): number {
    return this.triples[3 * triple + member];
  }

  /** Forgets all but the first `size` triples. The last goes first, so no search loses its way. */
  truncate(size: number): void {
    const { triples, buckets, bucketBits } = this;
    const mask = (1 << bucketBits) - 1;
    for (; this.count > size; this.count--) {
      const at = 3 * (this.count - 1);
      let bucket = hashTriple(triples[at], triples[at + 1], triples[at + 2]) >>> (32 - bucketBits);
      while ((buckets[bucket] & mask) !== this.count) bucket = (bucket + 1) & mask;
      buckets[bucket] = 0;
    }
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

  /** As `gather`, by the first member, for integers that a float would round. */
  gatherLabels(table: Int32Array | Uint32Array): Int32Array | Uint32Array {
    const labels = new (table instanceof Int32Array ? Int32Array : Uint32Array)(this.count);
    for (let i = 0; i < this.count; i++) labels[i] = table[this.triples[3 * i]];
    return labels;
  }

  private emptyBuckets(): Int32Array {
    this.bucketBits = Math.ceil(Math.log2(this.triples.length / 3 / MAX_LOAD + 2));
    return new Int32Array(2 ** this.bucketBits);
  }

  private grow(): this {
    const old = this.triples;
    this.triples = new Int32Array(2 * old.length);
    this.buckets = this.emptyBuckets();
    this.count = 0;
    for (let at = 0; at < old.length; at += 3) this.numberOf(old[at], old[at + 1], old[at + 2]);
    return this;
  }
}
