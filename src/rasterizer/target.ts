import { constants as RUN_CONSTANTS, structs as RUNS } from '../../wgsl/find-runs.wgsl';
import { structs } from '../../wgsl/inspect/paint-scale.wgsl';
import { constants } from '../../wgsl/reduce-depth.wgsl';
import { WGSL } from '../gpu/layout.ts';
import { Memory } from '../gpu/memory.ts';

/** The frame cut into square cells. See `Frame.grids` in wgsl/shared/frame.wgsl. */
export interface Grid {
  firstCell: number;
  width: number;
  height: number;
}

/** Coarse levels come first, so that a buffer can hold those down to any level. */
function layOutGrids(width: number, height: number): Grid[] {
  const grids: Grid[] = [];
  for (let level = WGSL.GRID_LEVELS - 1, firstCell = 0; level >= 0; level--) {
    const side = 2 ** level;
    grids[level] = { firstCell, width: Math.ceil(width / side), height: Math.ceil(height / side) };
    firstCell += grids[level].width * grids[level].height;
  }
  return grids;
}

/** Two words a pixel each, which only some frames need. */
type Extra = 'sums' | 'layer' | 'ceiling';

/** The buffers whose size follows the frame's. */
export class Target {
  readonly width: number;
  readonly height: number;
  readonly grids: Grid[];
  readonly memory: Memory;
  readonly resources: Record<
    'pixels' | 'colors' | 'heads' | 'pyramid' | 'runs' | 'scale' | Extra,
    GPUBuffer
  >;
  /** The buffers of `channelBuffer`, by channel. */
  readonly channels = new Map<string, GPUBuffer>();
  private readonly allocated = new Set<Extra>();

  constructor(device: GPUDevice, width: number, height: number) {
    this.width = width;
    this.height = height;
    this.grids = layOutGrids(width, height);
    this.memory = new Memory(device);
    const runCount = width * Math.ceil(height / RUN_CONSTANTS.RUN_LENGTH);
    this.resources = {
      // Until they are needed, stand-ins complete the bind groups.
      sums: this.memory.storage('stand-in', 0),
      layer: this.memory.storage('stand-in', 0),
      ceiling: this.memory.storage('stand-in', 0),
      pixels: this.memory.storage('depths and ids', 2 * width * height),
      colors: this.memory.storage('colours', width * height),
      scale: this.memory.storage('colour scale', structs.Scale.words),
      runs: this.memory.storage('runs', RUNS.Runs.at.list + runCount * RUNS.Run.words),
      heads: this.memory.storage('bins', this.cellsDownTo(WGSL.FINEST_BIN)),
      pyramid: this.memory.storage('depth pyramid', this.cellsDownTo(constants.FINEST_PYRAMID)),
    };
  }

  require(name: Extra): GPUBuffer {
    if (!this.allocated.has(name)) {
      this.allocated.add(name);
      this.resources[name] = this.memory.storage(name, 2 * this.width * this.height);
    }
    return this.resources[name];
  }

  cellsDownTo(level: number): number {
    return this.grids[level - 1].firstCell;
  }
}
