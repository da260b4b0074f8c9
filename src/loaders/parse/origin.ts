/** From here on, 32-bit floats are 4 mm apart if the unit is a metre. */
export const FAR = 2 ** 15;
const MAX_SAMPLES = 1000;

type Blocks = readonly (Float64Array | Float32Array)[];

export interface Centred {
  /** Relative to the origin. */
  positions: Float32Array;
  origin: [x: number, y: number, z: number];
}

/** The median, where that is far from zero. Unlike a box's centre, it ignores stray vertices. */
function originOnAxis(blocks: Blocks, axis: number): number {
  const stride = 3 * Math.ceil(lengthOf(blocks) / 3 / MAX_SAMPLES);
  const samples = new Float64Array(MAX_SAMPLES);
  let [count, at, isAnyFar] = [0, axis, false];
  for (const block of blocks) {
    for (; at < block.length; at += stride) {
      const value = block[at];
      if (Number.isFinite(value)) samples[count++] = value;
      isAnyFar ||= Math.abs(value) >= FAR;
    }
    at -= block.length;
  }
  if (!isAnyFar) return 0;
  const sorted = samples.subarray(0, count).sort();
  const quarter = sorted.length >> 2;
  const median = sorted[sorted.length >> 1];
  const spread = sorted[sorted.length - 1 - quarter] - sorted[quarter];
  return Math.abs(median) >= Math.max(FAR, 2 * spread) ? Math.round(median) : 0;
}

function lengthOf(blocks: Blocks): number {
  return blocks.reduce((sum, block) => sum + block.length, 0);
}

/** What to subtract from blocks of xyz: zero, unless they lie far out. */
export function findOrigin(blocks: Blocks): Centred['origin'] {
  return [originOnAxis(blocks, 0), originOnAxis(blocks, 1), originOnAxis(blocks, 2)];
}

/** Subtracts the origin and rounds to 32 bits. A lone block that needs neither is not copied. */
export function moveNearOrigin(blocks: Blocks): Centred {
  const origin = findOrigin(blocks);
  const [x, y, z] = origin;
  const isNear = x === 0 && y === 0 && z === 0;
  if (isNear && blocks.length === 1 && blocks[0] instanceof Float32Array) {
    return { positions: blocks[0], origin };
  }
  const positions = new Float32Array(lengthOf(blocks));
  let to = 0;
  for (const block of blocks) {
    if (isNear) positions.set(block, to);
    else {
      for (let from = 0; from < block.length; from += 3) {
        positions[to + from] = block[from] - x;
        positions[to + from + 1] = block[from + 1] - y;
        positions[to + from + 2] = block[from + 2] - z;
      }
    }
    to += block.length;
  }
  return { positions, origin };
}
