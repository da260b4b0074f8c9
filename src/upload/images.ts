import { RastrumError } from '../errors.ts';
import type { Memory } from '../gpu/memory.ts';
import type { EncodedImage, Pixels, Texture } from '../scene/types.ts';
import { buildMipmaps } from '../stages/mipmaps.ts';

const BYTES_PER_TEXEL = 4;

async function decode(place: string, { bytes, mimeType }: EncodedImage): Promise<ImageBitmap> {
  try {
    const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mimeType });
    // glTF asks for the stored values, whatever colour profile the file carries.
    const options = { colorSpaceConversion: 'none', premultiplyAlpha: 'none' } as const;
    return await createImageBitmap(blob, options);
  } catch (cause) {
    const message = `${place} is ${bytes.length} bytes of ${mimeType} that the browser cannot decode`;
    throw new RastrumError('invalid-image', message, { cause });
  }
}

async function upload(
  device: GPUDevice,
  memory: Memory,
  place: string,
  image: Pixels | ImageBitmap,
): Promise<GPUTexture> {
  const { width, height } = image;
  const limit = device.limits.maxTextureDimension2D;
  if (width < 1 || height < 1) {
    throw new RastrumError('invalid-image', `${place} is ${width}×${height}; it needs a pixel`);
  }
  if (Math.max(width, height) > limit) {
    const message = `${place} is ${width}×${height}; the device allows ${limit} pixels a side`;
    throw new RastrumError('limit-exceeded', message);
  }
  const { TEXTURE_BINDING, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
  const size = [width, height];
  const bytesWithMips = Math.ceil((width * height * BYTES_PER_TEXEL * 4) / 3);
  // An sRGB format, so that mip levels are built, and samples filtered, in linear light.
  const texture = memory.texture(place, bytesWithMips, {
    size,
    format: 'rgba8unorm-srgb',
    mipLevelCount: 32 - Math.clz32(Math.max(width, height)),
    // Copying from an ImageBitmap needs the last of these.
    usage: TEXTURE_BINDING | COPY_DST | RENDER_ATTACHMENT,
  });
  await memory.confirm();
  if ('data' in image) {
    const data = image.data as Uint8Array<ArrayBuffer>;
    device.queue.writeTexture({ texture }, data, { bytesPerRow: width * BYTES_PER_TEXEL }, size);
  } else {
    device.queue.copyExternalImageToTexture({ source: image }, { texture }, size);
  }
  await buildMipmaps(device, texture);
  return texture;
}

/** A mipmapped texture. `place` names the image in errors. */
export async function uploadImage(
  device: GPUDevice,
  memory: Memory,
  place: string,
  image: Texture['image'],
): Promise<GPUTexture> {
  if (!('bytes' in image)) return upload(device, memory, place, image);
  const bitmap = await decode(place, image);
  try {
    return await upload(device, memory, place, bitmap);
  } finally {
    bitmap.close();
  }
}
