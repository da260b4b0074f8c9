// From images to mipmapped textures. Images of one size and format share an array, and so a texture unit.
import { reduceTexels } from '../../wgsl/upload/mipmap.wgsl';
import { RastrumError } from '../errors.ts';
import { squaresOver, submitNow } from '../gpu/commands.ts';
import { Memory } from '../gpu/memory.ts';
import { pipelinesOf } from '../gpu/pipelines.ts';
import type { Uniforms } from '../gpu/uniforms.ts';
import { memo } from '../memo.ts';
import { withoutExif } from '../scene/exif.ts';
import { holdsColors, type TextureField } from '../scene/fields.ts';
import type { EncodedImage, Pixels, Texture } from '../scene/types.ts';
import type { Assets } from './gpu-scene.ts';

const BYTES_PER_TEXEL = 4;
/** WebGPU's default limit. */
const MAX_LAYERS = 256;
/** An array is held twice while it is put together. */
const MAX_ARRAY_BYTES = 2 ** 28;

export interface HeldImage {
  texture: GPUTexture;
  layer: number;
  memory: Memory;
}

export type ImageDecoder = (image: EncodedImage) => Promise<Pixels>;

/** The sRGB one is for colours, so that mip levels are built, and samples filtered, in linear light. */
export type ImageFormat = 'rgba8unorm-srgb' | 'rgba8unorm';

export type Size = { width: number; height: number };

function bytesWithMips({ width, height }: Size): number {
  return Math.ceil((width * height * BYTES_PER_TEXEL * 4) / 3);
}

export function levelCount({ width, height }: Size): number {
  return 32 - Math.clz32(Math.max(width, height));
}

export function sizeAt({ width, height }: Size, level: number): Size {
  return { width: Math.max(width >> level, 1), height: Math.max(height >> level, 1) };
}

function decodeInBrowser({ bytes, mimeType }: EncodedImage): Promise<ImageBitmap> {
  const blob = new Blob(withoutExif(bytes), { type: mimeType });
  // glTF asks for the stored values, whatever colour profile the file carries.
  return createImageBitmap(blob, { colorSpaceConversion: 'none', premultiplyAlpha: 'none' });
}

/** Uploads each image of a scene once. */
export class Images {
  private readonly device: GPUDevice;
  private readonly uniforms: Uniforms;
  private readonly memory: Memory;
  private readonly assets: Assets;
  private readonly shared?: Assets;
  private readonly decode: (image: EncodedImage) => Promise<Pixels | ImageBitmap>;
  /** Those that still have a texture each, by their size and format. */
  private readonly loose = new Map<string, HeldImage[]>();

  constructor(
    {
      device,
      uniforms,
      decodeImage,
    }: { device: GPUDevice; uniforms: Uniforms; decodeImage?: ImageDecoder },
    memory: Memory,
    assets: Assets,
    shared?: Assets,
  ) {
    this.device = device;
    this.uniforms = uniforms;
    this.memory = memory;
    this.assets = assets;
    this.shared = shared;
    this.decode = decodeImage ?? decodeInBrowser;
  }

  /** `place` names the image in errors. Where it is held is settled by `pack`. */
  async add(place: string, field: TextureField, image: Texture['image']): Promise<HeldImage> {
    const format = holdsColors(field) ? 'rgba8unorm-srgb' : 'rgba8unorm';
    const identity = 'bytes' in image ? image.bytes : image;
    let held =
      this.assets.images[format].get(identity) ?? this.shared?.images[format].get(identity);
    if (!held) {
      const texture = await this.decodeAndUpload(place, image, format);
      held = { texture, layer: 0, memory: this.memory };
      memo(this.loose, `${texture.width} ${texture.height} ${format}`, () => []).push(held);
    }
    this.assets.images[format].set(identity, held);
    this.assets.memories.add(held.memory);
    return held;
  }

  async pack(): Promise<void> {
    for (const alike of this.loose.values()) {
      const fitting = Math.floor(MAX_ARRAY_BYTES / bytesWithMips(alike[0].texture));
      const layers = Math.min(fitting, MAX_LAYERS);
      while (layers > 1 && alike.length > 1) await this.join(alike.splice(0, layers));
    }
  }

  private async join(images: HeldImage[]): Promise<void> {
    const texture = await this.allocate(
      'textures',
      images[0].texture,
      images[0].texture.format,
      images.length,
    );
    submitNow(this.memory, this.uniforms, (commands) => {
      for (const [z, image] of images.entries()) {
        for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
          const to = { texture, mipLevel, origin: { z } };
          commands.copy({ texture: image.texture, mipLevel }, to, sizeAt(texture, mipLevel));
        }
      }
    });
    for (const [layer, image] of images.entries()) {
      this.memory.free(image.texture);
      Object.assign(image, { texture, layer });
    }
  }

  private async allocate(
    label: string,
    { width, height }: Size,
    format: GPUTextureFormat,
    layers: number,
  ): Promise<GPUTexture> {
    const { TEXTURE_BINDING, COPY_SRC, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
    const texture = this.memory.texture(label, layers * bytesWithMips({ width, height }), {
      size: [width, height, layers],
      format,
      mipLevelCount: levelCount({ width, height }),
      // Copying from an ImageBitmap needs the last of these.
      usage: TEXTURE_BINDING | COPY_SRC | COPY_DST | RENDER_ATTACHMENT,
      // Compatibility mode wants to know.
      textureBindingViewDimension: '2d-array',
    });
    await this.memory.confirm();
    return texture;
  }

  private async decodeAndUpload(
    place: string,
    image: Texture['image'],
    format: ImageFormat,
  ): Promise<GPUTexture> {
    if (!('bytes' in image)) return this.upload(place, image, format);
    let decoded: Pixels | ImageBitmap;
    try {
      decoded = await this.decode(image);
    } catch (cause) {
      if (cause instanceof RastrumError) throw cause;
      const message = `${place} is ${image.bytes.length} bytes of ${image.mimeType} that cannot be decoded`;
      throw new RastrumError('invalid-image', message, { cause });
    }
    try {
      return await this.upload(place, decoded, format);
    } finally {
      if ('close' in decoded) decoded.close();
    }
  }

  private async upload(
    place: string,
    image: Pixels | ImageBitmap,
    format: ImageFormat,
  ): Promise<GPUTexture> {
    const { device } = this;
    const { width, height } = image;
    const limit = device.limits.maxTextureDimension2D;
    if (width < 1 || height < 1) {
      throw new RastrumError('invalid-image', `${place} is ${width}×${height}; it needs a pixel`);
    }
    if (Math.max(width, height) > limit) {
      const message = `${place} is ${width}×${height}; the device allows ${limit} pixels a side`;
      throw new RastrumError('limit-exceeded', message);
    }
    const size = [width, height];
    const texture = await this.allocate(place, image, format, 1);
    this.memory.check(() => {
      if ('data' in image) {
        const data = image.data as Uint8Array<ArrayBuffer>;
        device.queue.writeTexture(
          { texture },
          data,
          { bytesPerRow: width * BYTES_PER_TEXEL },
          size,
        );
      } else {
        device.queue.copyExternalImageToTexture({ source: image }, { texture }, size);
      }
    });
    if (texture.mipLevelCount > 1) await this.buildMipLevels(texture);
    return texture;
  }

  private async buildMipLevels(texture: GPUTexture): Promise<void> {
    const variant = { LINEAR: texture.format === 'rgba8unorm' };
    await pipelinesOf(this.device).prepare({ kernel: reduceTexels, variant });
    const memory = new Memory(this.device);
    try {
      const scratch = memory.texture('mip levels', texture.width * texture.height, {
        size: sizeAt(texture, 1),
        format: 'rgba8unorm',
        usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC,
      });
      await memory.confirm();
      submitNow(this.memory, this.uniforms, (commands) => {
        const smaller = scratch.createView();
        for (let mipLevel = 1; mipLevel < texture.mipLevelCount; mipLevel++) {
          const larger = texture.createView({
            dimension: '2d-array',
            baseMipLevel: mipLevel - 1,
            mipLevelCount: 1,
          });
          const size = sizeAt(texture, mipLevel);
          commands.dispatch(reduceTexels, variant, { larger, smaller }, squaresOver(size));
          commands.copy({ texture: scratch }, { texture, mipLevel }, size);
        }
      });
    } finally {
      memory.destroy();
    }
  }
}
