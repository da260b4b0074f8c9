import { GRID_LEVELS, Pixel } from '../../wgsl/common/frame.wgsl';
import { FINEST_PYRAMID, Occlusion } from '../../wgsl/cull/occlusion.wgsl';
import { Measured, Scale } from '../../wgsl/inspect/scale.wgsl';
import { Run, RUN_LENGTH, Runs } from '../../wgsl/shade/run-list.wgsl';
import type { Memory } from '../gpu/memory.ts';
import { memo } from '../memo.ts';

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

  get runs(): GPUBuffer {
    const count = this.width * Math.ceil(this.height / RUN_LENGTH);
    return this.buffer('runs', Runs.at.list + count * Run.words);
  }

  get measured(): GPUBuffer {
    return this.buffer('measured values', Measured.words * this.pixelCount);
  }

  get scale(): GPUBuffer {
    return this.buffer('colour scale', Scale.words);
  }

  /** For a binding that a variant of a kernel does not use. */
  standIn(name: string): GPUBuffer {
    return this.buffer(`stand-in for ${name}`, 0);
  }

  buffer(label: string, words: number): GPUBuffer {
    return memo(
      this.buffers,
      label,
      () => this.memory?.storage(label, words) ?? ({ label } as GPUBuffer),
    );
  }

  cellsDownTo(level: number): number {
    return this.grids[level - 1].firstCell;
  }
}
