import type { Pixels, Texture } from 'rastrum';
import { generateMipmap, numMipLevels } from 'webgpu-utils';

export const COLOR_FORMAT = 'rgba8unorm-srgb';
export const DEPTH_FORMAT = 'depth32float';

type Numbers = Float32Array | Uint32Array | Uint16Array;

/** Makes buffers and textures, and destroys them together. */
export class Resources {
  readonly device: GPUDevice;
  private readonly owned: (GPUBuffer | GPUTexture)[] = [];
  private readonly images = new Map<object, GPUTexture>();

  constructor(device: GPUDevice) {
    this.device = device;
  }

  buffer(data: Numbers, usage: GPUBufferUsageFlags): GPUBuffer {
    const size = Math.ceil(data.byteLength / 4) * 4;
    const limit = this.device.limits.maxBufferSize;
    if (size > limit) {
      throw new Error(`The render pipeline needs a buffer of ${size} bytes; the limit is ${limit}`);
    }
    const buffer = this.device.createBuffer({ size, usage, mappedAtCreation: true });
    this.owned.push(buffer);
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    new Uint8Array(buffer.getMappedRange()).set(bytes);
    buffer.unmap();
    return buffer;
  }

  texture(descriptor: GPUTextureDescriptor): GPUTexture {
    const texture = this.device.createTexture(descriptor);
    this.owned.push(texture);
    return texture;
  }

  /** Mipmapped, and uploaded once however many materials use it. */
  async image(image: Texture['image']): Promise<GPUTexture> {
    const identity = 'bytes' in image ? image.bytes : image;
    let texture = this.images.get(identity);
    if (texture) return texture;
    if ('bytes' in image) {
      const blob = new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type: image.mimeType });
      const options = { colorSpaceConversion: 'none', premultiplyAlpha: 'none' } as const;
      const bitmap = await createImageBitmap(blob, options);
      texture = this.upload(bitmap);
      bitmap.close();
    } else {
      texture = this.upload(image);
    }
    this.images.set(identity, texture);
    return texture;
  }

  destroy(): void {
    for (const resource of this.owned.splice(0)) resource.destroy();
  }

  private upload(image: Pixels | ImageBitmap): GPUTexture {
    const { TEXTURE_BINDING, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
    const size = [image.width, image.height];
    const texture = this.texture({
      size,
      format: COLOR_FORMAT,
      mipLevelCount: numMipLevels(size),
      usage: TEXTURE_BINDING | COPY_DST | RENDER_ATTACHMENT,
    });
    const { queue } = this.device;
    if ('data' in image) {
      const data = image.data as Uint8Array<ArrayBuffer>;
      queue.writeTexture({ texture }, data, { bytesPerRow: 4 * image.width }, size);
    } else {
      queue.copyExternalImageToTexture({ source: image }, { texture }, size);
    }
    generateMipmap(this.device, texture);
    return texture;
  }
}

const ROW_ALIGNMENT_BYTES = 256;

/** A texture of four bytes a texel, without the padding that a copy needs. */
export async function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
): Promise<Uint8ClampedArray<ArrayBuffer>> {
  const { width, height } = texture;
  const rowBytes = 4 * width;
  const bytesPerRow = Math.ceil(rowBytes / ROW_ALIGNMENT_BYTES) * ROW_ALIGNMENT_BYTES;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  try {
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    const padded = new Uint8Array(buffer.getMappedRange());
    const rgba = new Uint8ClampedArray(rowBytes * height);
    for (let y = 0; y < height; y++) {
      rgba.set(padded.subarray(y * bytesPerRow, y * bytesPerRow + rowBytes), y * rowBytes);
    }
    return rgba;
  } finally {
    buffer.destroy();
  }
}
