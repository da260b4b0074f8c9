import { GRID_LEVELS, Pixel } from '../../wgsl/common/frame.wgsl';
import { Measured, Scale } from '../../wgsl/inspect/scale.wgsl';
import type { Lens } from '../camera/types.ts';
import type { Memory } from '../gpu/memory.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import { levelCount, sizeAt } from '../upload/images.ts';
import { GpuLens, lensKey } from './lens.ts';

/** A grid of pixels, or a plane of a lens, cut into square cells. See `Frame.grids` in wgsl/common/frame.wgsl. */
export interface Grid {
  firstCell: number;
  width: number;
  height: number;
}

/** Coarse levels come first, so that a buffer can hold those down to any level. */
export function layOutGrids(width: number, height: number): Grid[] {
  const grids: Grid[] = [];
  for (let level = GRID_LEVELS - 1, firstCell = 0; level >= 0; level--) {
    const side = 2 ** level;
    grids[level] = { firstCell, width: Math.ceil(width / side), height: Math.ceil(height / side) };
    firstCell += grids[level].width * grids[level].height;
  }
  return grids;
}

export function cellsDownTo(grids: Grid[], level: number): number {
  return grids[level - 1].firstCell;
}

/** Four half floats, and a third more for the mip levels. */
const BEHIND_BYTES_PER_PIXEL = 11;

/** The texture of what lies behind glass. */
interface Behind {
  texture?: GPUTexture;
  whole?: GPUTextureView;
  levels: GPUTextureView[];
  /** Where a mip level is made: compatibility mode cannot bind two levels of one texture at once. */
  scratch?: GPUTexture;
  scratchView?: GPUTextureView;
}

/** The buffers whose size follows the frame's. Each is allocated when it is first used. */
export class Target {
  readonly width: number;
  readonly height: number;
  /** Absent in a rehearsal, whose buffers are only names. */
  readonly memory?: Memory;
  private readonly buffers = new Map<string, GPUBuffer>();
  private lens?: GpuLens;
  private behindViews?: Behind;

  constructor(width: number, height: number, memory?: Memory) {
    this.width = width;
    this.height = height;
    this.memory = memory;
  }

  get pixelCount(): number {
    return this.width * this.height;
  }

  /** The visibility buffer: a depth and a key for each pixel. */
  get pixels(): GPUBuffer {
    return this.buffer('depths and ids', Pixel.words * this.pixelCount);
  }

  get colors(): GPUBuffer {
    return this.buffer('colours', this.pixelCount);
  }

  /** The last lens's tables are kept, since making them takes as long as many frames. */
  lensFor(lens: Lens): GpuLens {
    if (this.lens?.key !== lensKey(lens)) {
      this.lens?.destroy();
      this.lens = new GpuLens(lens, this.width, this.height, this.memory);
    }
    return this.lens;
  }

  get behind(): Behind {
    const length = levelCount(this);
    if (!this.memory) return { levels: Array(length) };
    if (this.behindViews) return this.behindViews;
    const { TEXTURE_BINDING, STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    const texture = this.memory.texture(
      'what is behind glass',
      this.pixelCount * BEHIND_BYTES_PER_PIXEL,
      {
        size: [this.width, this.height],
        format: 'rgba16float',
        mipLevelCount: length,
        usage: TEXTURE_BINDING | STORAGE_BINDING | COPY_DST,
      },
    );
    const scratch = this.memory.texture('a level of what is behind glass', 2 * this.pixelCount, {
      size: sizeAt(this, 1),
      format: texture.format,
      usage: STORAGE_BINDING | COPY_SRC,
    });
    const levels = Array.from({ length }, (_, baseMipLevel) =>
      texture.createView({ baseMipLevel, mipLevelCount: 1 }),
    );
    const [whole, scratchView] = [texture.createView(), scratch.createView()];
    return (this.behindViews = { texture, whole, levels, scratch, scratchView });
  }

  get measured(): GPUBuffer {
    return this.buffer('measured values', Measured.words * this.pixelCount);
  }

  get scale(): GPUBuffer {
    return this.buffer('colour scale', Scale.words);
  }

  /** At least that large. One that has to grow is replaced, so ask before recording a use. */
  buffer(label: string, words: number): GPUBuffer {
    if (!this.memory) return { label } as GPUBuffer;
    const held = this.buffers.get(label);
    if (held && held.size >= words * WORD_BYTES) return held;
    if (held) this.memory.free(held);
    const buffer = this.memory.storage(label, words);
    this.buffers.set(label, buffer);
    return buffer;
  }
}
