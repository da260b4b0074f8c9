// From an environment's picture to the textures of wgsl/physical/environment.wgsl.
import { COARSEST_LEVEL, LOBE_WIDTH, LOBES } from '../../wgsl/physical/environment.wgsl';
import { GRIDS, prefilter } from '../../wgsl/upload/prefilter.wgsl';
import { quote, RastrumError, typeName } from '../errors.ts';
import { squaresOver, submitNow } from '../gpu/commands.ts';
import { Memory } from '../gpu/memory.ts';
import { pipelinesOf } from '../gpu/pipelines.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import type { Uniforms } from '../gpu/uniforms.ts';
import { Pacer } from '../pacer.ts';
import type { Environment } from '../scene/types.ts';
import { levelCount, type Size, sizeAt } from './images.ts';

/** Just under the most that both texture formats hold. */
const BRIGHTEST = 65000;
const HALF_FLOAT_TEXEL_BYTES = 8;
const LOBE_SIZE = { width: LOBE_WIDTH, height: LOBE_WIDTH / 2 };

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

const STEPS_PER_UNIT = Float64Array.from({ length: 32 }, (_, i) => 2 ** (24 - i));

/** Three mantissas of 9 bits that share an exponent: the precision of a Radiance file, in one word. */
function packTexel(r: number, g: number, b: number): number {
  const exponent = Math.max(Math.ceil(Math.log2(Math.max(r, g, b) / 511)), -24);
  const steps = STEPS_PER_UNIT[exponent + 24];
  return (
    (r * steps + 0.5) |
    ((g * steps + 0.5) << 9) |
    ((b * steps + 0.5) << 18) |
    ((exponent + 24) << 27)
  );
}

/** Shrinking takes means, in which a row counts by its solid angle. Growing repeats pixels. */
async function resized(
  picture: Environment,
  { width, height }: Size,
  pacer: Pacer,
): Promise<Environment> {
  const data = new Float32Array(3 * width * height);
  const weights = new Float32Array(width * height);
  const [columns, rows] = [Math.max(width, picture.width), Math.max(height, picture.height)];
  const { width: fromWidth, height: fromHeight, data: from } = picture;
  for (let y = 0.5; y < rows; y++) {
    const weight = Math.sin((Math.PI * y) / rows);
    const fromRow = Math.floor((y * fromHeight) / rows) * fromWidth;
    const toRow = Math.floor((y * height) / rows) * width;
    for (let x = 0; x < columns; x++) {
      const i = fromRow + Math.floor(((x + 0.5) * fromWidth) / columns);
      const to = toRow + Math.floor(((x + 0.5) * width) / columns);
      const share = weight / (weights[to] += weight);
      for (let k = 0; k < 3; k++)
        data[3 * to + k] += (lightOf(from[3 * i + k]) - data[3 * to + k]) * share;
    }
    if (pacer.due) await pacer.rest();
  }
  return { width, height, data };
}

/** The `grids` of wgsl/upload/prefilter.wgsl. */
async function uploadGrids(
  picture: Environment,
  scale: number,
  memory: Memory,
  pacer: Pacer,
): Promise<GPUBuffer> {
  // Each grid is a quarter of the one before.
  const buffer = memory.storage(
    'the grids of the environment',
    4 * LOBE_SIZE.width * LOBE_SIZE.height,
  );
  await memory.confirm();
  for (let grid = 0, offset = 0; grid < GRIDS; grid++) {
    picture = await resized(picture, sizeAt(LOBE_SIZE, grid), pacer);
    const data = picture.data.map((light) => light / scale);
    memory.check(() => memory.device.queue.writeBuffer(buffer, offset, data));
    offset += picture.data.byteLength;
  }
  return buffer;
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
    picture = await resized(picture, sizeAt(picture, 1), pacer);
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
    const layout = { bytesPerRow: width * WORD_BYTES };
    memory.check(() => queue.writeTexture({ texture, mipLevel }, words, layout, [width, height]));
    picture = await resized(picture, sizeAt(picture, 1), pacer);
  }
  return texture;
}

/** The `lobes` of wgsl/physical/environment.wgsl. */
async function blurGrids(
  grids: GPUBuffer,
  memory: Memory,
  uniforms: Uniforms,
  signal: AbortSignal,
): Promise<GPUTexture> {
  const layerBytes = (LOBE_SIZE.width * LOBE_SIZE.height * HALF_FLOAT_TEXEL_BYTES * 21) / 16;
  const levels = { format: 'rgba16float', mipLevelCount: COARSEST_LEVEL + 1 } as const;
  const lobes = memory.texture('the blurred environment', layerBytes * (LOBES + 1), {
    ...levels,
    size: { ...LOBE_SIZE, depthOrArrayLayers: LOBES + 1 },
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  // Compatibility mode cannot bind one layer of an array, so each is made here and copied.
  const scratch = memory.texture('a layer of the blurred environment', layerBytes, {
    ...levels,
    size: LOBE_SIZE,
    usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC,
  });
  await Promise.all([
    memory.confirm(),
    pipelinesOf(memory.device).prepare({ kernel: prefilter, variant: {} }),
  ]);
  signal.throwIfAborted();

  submitNow(memory, uniforms, (commands) => {
    for (let layer = 0; layer <= LOBES; layer++) {
      // As `levelOfLobe` has it.
      const mipLevel = Math.min((layer + 1) >> 1, COARSEST_LEVEL);
      const size = sizeAt(LOBE_SIZE, mipLevel);
      const filtered = scratch.createView({ baseMipLevel: mipLevel, mipLevelCount: 1 });
      commands.dispatch(prefilter, {}, { layer, grids, filtered }, squaresOver(size));
      const to = { texture: lobes, mipLevel, origin: { z: layer } };
      commands.copy({ texture: scratch, mipLevel }, to, size);
    }
  });
  memory.free(scratch);
  return lobes;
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
    const pacer = new Pacer(1, signal);
    const sky = await uploadSky(picture, scale, memory, pacer);
    const grids = await uploadGrids(picture, scale, memory, pacer);
    const lobes = await blurGrids(grids, memory, uniforms, signal);
    memory.free(grids);
    const linear = { magFilter: 'linear', minFilter: 'linear' } as const;
    const bindings = memory.check(() => ({
      sky: sky.createView(),
      lobes: lobes.createView(),
      skySampler: device.createSampler({ ...linear, addressModeU: 'repeat' }),
      behindSampler: device.createSampler({ ...linear, mipmapFilter: 'linear' }),
    }));
    await memory.confirm();
    signal.throwIfAborted();
    return { bindings, scale, memory };
  } catch (error) {
    memory.destroy();
    throw error;
  }
}
