import { GRID_LEVELS, Pixel } from '../../wgsl/common/frame.wgsl';
import { FINEST_PYRAMID, Occlusion } from '../../wgsl/cull/occlusion.wgsl';
import { Measured, Scale } from '../../wgsl/inspect/scale.wgsl';
import type { Memory } from '../gpu/memory.ts';
import { WORD_BYTES } from '../gpu/struct.ts';

/** The frame cut into square cells. See `Frame.grids` in wgsl/common/frame.wgsl. */
export interface Grid {
  firstCell: number;
  width: number;
  height: number;
}

/** Coarse levels come first, so that a buffer can hold those down to any level. */
function layOutGrids(width: number, height: number): Grid[] {
  const grids: Grid[] = [];
  for (let level = GRID_LEVELS - 1, firstCell = 0; level >= 0; level--) {
    const side = 2 ** level;
    grids[level] = { firstCell, width: Math.ceil(width / side), height: Math.ceil(height / side) };
    firstCell += grids[level].width * grids[level].height;
  }
  return grids;
}

/** The buffers whose size follows the frame's. Each is allocated when it is first used. */
export class Target {
  readonly width: number;
  readonly height: number;
  readonly grids: Grid[];
  /** Absent in a rehearsal, whose buffers are only names. */
  readonly memory?: Memory;
  private readonly buffers = new Map<string, GPUBuffer>();

  constructor(width: number, height: number, memory?: Memory) {
    this.width = width;
    this.height = height;
    this.grids = layOutGrids(width, height);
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

  get occlusion(): GPUBuffer {
    return this.buffer('occlusion', Occlusion.at.pyramid + this.cellsDownTo(FINEST_PYRAMID));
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

  cellsDownTo(level: number): number {
    return this.grids[level - 1].firstCell;
  }
}
