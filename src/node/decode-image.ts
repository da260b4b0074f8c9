import { decodeWithSharp } from '../loaders/images/decode.ts';
import type { EncodedImage, Pixels } from '../scene/types.ts';
import { unavailable } from './optional.ts';

export async function decodeImage({ bytes }: EncodedImage): Promise<Pixels> {
  const { default: sharp } = await import('sharp').catch((cause: unknown) => {
    throw unavailable('invalid-image', 'Decoding a texture needs', 'sharp', cause);
  });
  return decodeWithSharp(sharp, bytes);
}
