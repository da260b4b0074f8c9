// From an image to a mipmapped texture.
import { reduceTexels } from '../../wgsl/upload/mipmap.wgsl';
import { RastrumError } from '../errors.ts';
import { Commands, squaresOver } from '../gpu/commands.ts';
import { Memory } from '../gpu/memory.ts';
import { pipelinesOf } from '../gpu/pipelines.ts';
import type { Uniforms } from '../gpu/uniforms.ts';
import type { EncodedImage, Pixels, Texture } from '../scene/types.ts';
import type { Assets } from './gpu-scene.ts';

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

/** Uploads each image of a scene once. */
export class Images {
  private readonly device: GPUDevice;
  private readonly uniforms: Uniforms;
  private readonly memory: Memory;
  private readonly assets: Assets;
  private readonly shared?: Assets;

  constructor(
    { device, uniforms }: { device: GPUDevice; uniforms: Uniforms },
    memory: Memory,
    assets: Assets,
    shared?: Assets,
  ) {
    this.device = device;
    this.uniforms = uniforms;
    this.memory = memory;
    this.assets = assets;
    this.shared = shared;
  }

  /** `place` names the image in errors. */
  async add(place: string, image: Texture['image']): Promise<GPUTexture> {
    const identity = 'bytes' in image ? image.bytes : image;
    const held = this.assets.images.get(identity) ??
      this.shared?.images.get(identity) ?? {
        texture: await this.decodeAndUpload(place, image),
        memory: this.memory,
      };
    this.assets.images.set(identity, held);
    this.assets.memories.add(held.memory);
    return held.texture;
  }

  private async decodeAndUpload(place: string, image: Texture['image']): Promise<GPUTexture> {
    if (!('bytes' in image)) return this.upload(place, image);
    const bitmap = await decode(place, image);
    try {
      return await this.upload(place, bitmap);
    } finally {
      bitmap.close();
    }
  }

  private async upload(place: string, image: Pixels | ImageBitmap): Promise<GPUTexture> {
    const { device, memory } = this;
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
    if (texture.mipLevelCount > 1) await this.buildMipLevels(texture);
    return texture;
  }

  private async buildMipLevels(texture: GPUTexture): Promise<void> {
    const sizeAt = (level: number): { width: number; height: number } => ({
      width: Math.max(texture.width >> level, 1),
      height: Math.max(texture.height >> level, 1),
    });
    await pipelinesOf(this.device).prepare({ kernel: reduceTexels, variant: {} });
    const memory = new Memory(this.device);
    try {
      const scratch = memory.texture('mip levels', texture.width * texture.height, {
        size: sizeAt(1),
        format: 'rgba8unorm',
        usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC,
      });
      await memory.confirm();
      const smaller = scratch.createView();
      const commands = new Commands(this.device, this.uniforms);
      for (let mipLevel = 1; mipLevel < texture.mipLevelCount; mipLevel++) {
        const larger = texture.createView({ baseMipLevel: mipLevel - 1, mipLevelCount: 1 });
        const size = sizeAt(mipLevel);
        commands.dispatch(reduceTexels, {}, { larger, smaller }, squaresOver(size));
        commands.encoder.copyTextureToTexture({ texture: scratch }, { texture, mipLevel }, size);
      }
      commands.submit();
    } finally {
      memory.destroy();
    }
  }
}
