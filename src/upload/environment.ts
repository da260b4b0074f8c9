// From an environment's picture to the textures of wgsl/physical/environment.wgsl.
import { COARSEST_LEVEL, LOBE_WIDTH, LOBES } from '../../wgsl/physical/environment.wgsl';
import { prefilter } from '../../wgsl/upload/prefilter.wgsl';
import { quote, RastrumError, typeName } from '../errors.ts';
import { Commands, squaresOver } from '../gpu/commands.ts';
import { Memory } from '../gpu/memory.ts';
import { pipelinesOf } from '../gpu/pipelines.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import type { Uniforms } from '../gpu/uniforms.ts';
import { Pacer } from '../pacer.ts';
import type { Environment } from '../scene/types.ts';
import { levelCount, sizeAt } from './images.ts';

/** The most that both texture formats hold. */
const BRIGHTEST = 65408;
const HALF_FLOAT_TEXEL_BYTES = 8;

export interface GpuEnvironment {
  bindings: Record<'sky' | 'lobes', GPUTextureView> &
    Record<'skySampler' | 'behindSampler', GPUSampler>;
  /** By which its values have been divided, so that a sun fits. */
  scale: number;
  memory: Memory;
}

export function validateEnvironment(environment: Environment): void {
  const { width, height, data } = Object(environment);
  const isSide = (side: number): boolean => Number.isInteger(side) && side > 0;
  if (!(
    isSide(width) &&
    isSide(height) &&
    typeName(data) === 'Float32Array' &&
    data.length === 3 * width * height
  )) {
    const message = `The environment is ${quote(environment)}; it must be { width, height, data } with 3 floats a pixel in a Float32Array, as await loadEnvironment(…) gives it`;
    throw new RastrumError('invalid-image', message);
  }
}

/** What is negative or not finite counts as no light. */
const lightOf = (value: number): number => (value > 0 && value < Infinity ? value : 0);

/** Three mantissas of 9 bits that share an exponent: the precision of a Radiance file, in one word. */
function packTexel(r: number, g: number, b: number): number {
  const exponent = Math.max(Math.ceil(Math.log2(Math.max(r, g, b) / 511)), -24);
  const steps = 2 ** -exponent;
  return (
    (r * steps + 0.5) |
    ((g * steps + 0.5) << 9) |
    ((b * steps + 0.5) << 18) |
    ((exponent + 24) << 27)
  );
}

/** The next mip level. A row counts by its solid angle, which is small near the poles. */
async function halved(larger: Environment, pacer: Pacer): Promise<Environment> {
  const { width, height } = sizeAt(larger, 1);
  const data = new Float32Array(3 * width * height);
  const weights = new Float32Array(width * height);
  for (let y = 0, from = 0; y < larger.height; y++) {
    const weight = Math.sin((Math.PI * (y + 0.5)) / larger.height);
    const row = Math.floor((y * height) / larger.height) * width;
    for (let x = 0; x < larger.width; x++) {
      const to = row + Math.floor((x * width) / larger.width);
      const share = weight / (weights[to] += weight);
      for (let k = 3 * to; k < 3 * to + 3; k++)
        data[k] += (lightOf(larger.data[from++]) - data[k]) * share;
    }
    if (pacer.due) await pacer.rest();
  }
  return { width, height, data };
}

/** No shader can write this format, so its mip levels are made here. */
async function uploadSky(
  picture: Environment,
  scale: number,
  memory: Memory,
  pacer: Pacer,
): Promise<GPUTexture> {
  const { limits, queue } = memory.device;
  while (Math.max(picture.width, picture.height) > limits.maxTextureDimension2D) {
    picture = await halved(picture, pacer);
  }
  const texture = memory.texture(
    'the environment',
    Math.ceil((picture.data.length * WORD_BYTES * 4) / 9),
    {
      size: sizeAt(picture, 0),
      format: 'rgb9e5ufloat',
      mipLevelCount: levelCount(picture),
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    },
  );
  await memory.confirm();
  for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
    const { width, height, data } = picture;
    const words = new Uint32Array(width * height);
    const at = (i: number): number => lightOf(data[i]) / scale;
    for (let i = 0; i < words.length; i++) {
      words[i] = packTexel(at(3 * i), at(3 * i + 1), at(3 * i + 2));
      if (i % width === 0 && pacer.due) await pacer.rest();
    }
    queue.writeTexture({ texture, mipLevel }, words, { bytesPerRow: width * WORD_BYTES }, [
      width,
      height,
    ]);
    picture = await halved(picture, pacer);
  }
  return texture;
}

/** Leaves nothing allocated if it fails. */
export async function uploadEnvironment(
  picture: Environment,
  device: GPUDevice,
  uniforms: Uniforms,
  signal: AbortSignal,
): Promise<GpuEnvironment> {
  const memory = new Memory(device);
  try {
    let scale = 1;
    for (let i = 0; i < picture.data.length; i++)
      scale = Math.max(scale, lightOf(picture.data[i]) / BRIGHTEST);
    const sky = (await uploadSky(picture, scale, memory, new Pacer(1, signal))).createView();
    const size = { width: LOBE_WIDTH, height: LOBE_WIDTH / 2, depthOrArrayLayers: LOBES + 1 };
    const bytes = (size.width * size.height * (LOBES + 1) * HALF_FLOAT_TEXEL_BYTES * 21) / 16;
    const lobes = memory.texture('the blurred environment', bytes, {
      size,
      format: 'rgba16float',
      mipLevelCount: COARSEST_LEVEL + 1,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING,
    });
    await Promise.all([
      memory.confirm(),
      pipelinesOf(device).prepare({ kernel: prefilter, variant: {} }),
    ]);
    signal.throwIfAborted();

    const linear = { magFilter: 'linear', minFilter: 'linear' } as const;
    const skySampler = device.createSampler({ ...linear, addressModeU: 'repeat' });
    const behindSampler = device.createSampler({ ...linear, mipmapFilter: 'linear' });
    const commands = new Commands(device, uniforms);
    for (let layer = 0; layer <= LOBES; layer++) {
      // As `levelOfLobe` has it.
      const baseMipLevel = Math.min((layer + 1) >> 1, COARSEST_LEVEL);
      const filtered = lobes.createView({
        dimension: '2d',
        baseArrayLayer: layer,
        baseMipLevel,
        mipLevelCount: 1,
      });
      commands.dispatch(
        prefilter,
        {},
        { layer, sky, skySampler, filtered },
        squaresOver(sizeAt(size, baseMipLevel)),
      );
    }
    commands.submit();
    return {
      bindings: { sky, lobes: lobes.createView(), skySampler, behindSampler },
      scale,
      memory,
    };
  } catch (error) {
    memory.destroy();
    throw error;
  }
}
