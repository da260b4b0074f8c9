/** From here on, 32-bit floats are 4 mm apart if the unit is a metre. */
const FAR = 2 ** 15;
const MAX_SAMPLES = 1000;

type Blocks = readonly (Float64Array | Float32Array)[];

export interface Placed {
  /** Relative to the origin. */
  positions: Float32Array;
  origin: [x: number, y: number, z: number];
}

/** The median, where that is far from zero. Unlike a box's centre, it ignores stray vertices. */
function originOnAxis(blocks: Blocks, length: number, axis: number): number {
  const stride = 3 * Math.ceil(length / 3 / MAX_SAMPLES);
  const samples: number[] = [];
  let at = axis;
  for (const block of blocks) {
    for (; at < block.length; at += stride) if (Number.isFinite(block[at])) samples.push(block[at]);
    at -= block.length;
  }
  const sorted = Float64Array.from(samples).sort();
  const quarter = sorted.length >> 2;
  const median = sorted[sorted.length >> 1];
  const spread = sorted[sorted.length - 1 - quarter] - sorted[quarter];
  return Math.abs(median) >= Math.max(FAR, 2 * spread) ? Math.round(median) : 0;
}

/** Rounds blocks of xyz to 32 bits, after subtracting an origin if they lie far from zero. */
export function placeNearOrigin(blocks: Blocks): Placed {
  const length = blocks.reduce((sum, block) => sum + block.length, 0);
  const [x, y, z] = [0, 1, 2].map((axis) => originOnAxis(blocks, length, axis));
  const positions = new Float32Array(length);
  let to = 0;
  for (const block of blocks) {
    if (x === 0 && y === 0 && z === 0) positions.set(block, to);
    else {
      for (let from = 0; from < block.length; from += 3) {
        positions[to + from] = block[from] - x;
        positions[to + from + 1] = block[from + 1] - y;
        positions[to + from + 2] = block[from + 2] - z;
      }
    }
    to += block.length;
  }
  return { positions, origin: [x, y, z] };
}
