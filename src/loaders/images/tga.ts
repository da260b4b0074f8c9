// TGA, which game models often use and no browser decodes.
import type { Pixels } from '../../scene/types.ts';
import { dataView } from '../arrays.ts';
import { loadDecoder } from '../decoders/load.ts';
import { MAX_IMAGE_PIXELS } from '../limits.ts';

const HEADER_BYTES = 18;
const RUN_LENGTH_BIT = 8;
const LONGEST_RUN = 128;
const DAMAGED = 'it is truncated or damaged';

/** It has no signature, so this asks whether the header makes sense. */
export function isTga(bytes: Uint8Array): boolean {
  const [, hasPalette, type] = bytes;
  return (
    bytes.length >= HEADER_BYTES &&
    hasPalette <= 1 &&
    [1, 2, 3].includes(type & ~RUN_LENGTH_BIT) &&
    [8, 15, 16, 24, 32].includes(bytes[16])
  );
}

/** Rejects with the reason, as a clause for a warning. */
export async function decodeTga(bytes: Uint8Array): Promise<Pixels> {
  const [width, height] = [12, 14].map((at) => dataView(bytes).getUint16(at, true));
  const count = width * height;
  // The decoder allocates whatever the header asks for.
  const pixelBytes = Math.ceil(bytes[16] / 8);
  const leastPixelBytes = bytes[2] & RUN_LENGTH_BIT ? (1 + pixelBytes) / LONGEST_RUN : pixelBytes;
  if (count === 0 || HEADER_BYTES + count * leastPixelBytes > bytes.length)
    throw new Error(DAMAGED);
  if (count > MAX_IMAGE_PIXELS) {
    throw new Error(`it is ${width}×${height}, and the limit is ${MAX_IMAGE_PIXELS} pixels`);
  }
  const codec = await loadDecoder('TGA', () => import('@lunapaint/tga-codec'));
  const { image } = await codec.decodeTga(bytes).catch((cause: unknown) => {
    throw new Error(DAMAGED, { cause });
  });
  const { data } = image;
  // Many programs write a fourth channel, and leave it empty.
  let at = 3;
  while (at < data.length && data[at] === 0) at += 4;
  if (at >= data.length) for (at = 3; at < data.length; at += 4) data[at] = 255;
  return { width, height, data };
}
