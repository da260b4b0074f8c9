import { structs as planStructs } from '../../wgsl/plan.wgsl';
import { rayColumns, type ScreenMatrices } from '../camera/screen.ts';
import type { Commands, Workgroups } from '../gpu/commands.ts';
import { STRUCTS, WGSL } from '../gpu/layout.ts';
import type { Memory } from '../gpu/memory.ts';
import type { Kernel, Resources } from '../gpu/pipelines.ts';
import { WORD_BYTES, Words } from '../gpu/shader.ts';
import type { GpuScene, Job } from '../upload/gpu-scene.ts';
import type { Settings } from './options.ts';
import type { Target } from './target.ts';

const { words, at } = STRUCTS.Frame;
/** Every device can bind a uniform at a multiple of 256 bytes. */
const STATE_WORDS = Math.ceil(words / 64) * 64;
/** More than any frame needs. */
const MAX_STATES = 256;

export const PIXEL_CENTER = [WGSL.SUBPIXELS / 2, WGSL.SUBPIXELS / 2];

export function allocateFrameStates(memory: Memory): GPUBufferBinding {
  const buffer = memory.uniform('frame uniforms', MAX_STATES * STATE_WORDS);
  return { buffer, size: words * WORD_BYTES };
}

/** One frame: what it shows, and the means to record stages on it, also after it was drawn. */
export class Frame {
  readonly scene: GpuScene;
  readonly target: Target;
  readonly settings: Settings;
  readonly matrices: ScreenMatrices;
  /** Whether `pixels` holds the nearest surface of any kind at each pixel's centre. */
  hasChannels = false;
  commands!: Commands;
  resources: Resources = {};
  private readonly states: GPUBufferBinding;
  private readonly uniform = new Words(words);
  private nextState = 0;

  constructor(
    scene: GpuScene,
    target: Target,
    settings: Settings,
    matrices: ScreenMatrices,
    states: GPUBufferBinding,
  ) {
    this.scene = scene;
    this.target = target;
    this.settings = settings;
    this.matrices = matrices;
    this.states = states;
    const { screenToCamera } = matrices;
    const { u32, f32 } = this.uniform;
    const row = (i: number): number[] => [0, 4, 8, 12].map((k) => screenToCamera[k + i]);
    u32.set([target.width, target.height], at.size);
    u32[at.lineRadius] = Math.round((settings.lineWidth * WGSL.SUBPIXELS) / 2);
    u32[at.pointRadius] = Math.round((settings.pointSize * WGSL.SUBPIXELS) / 2);
    f32[at.sampleWeight] = 1 / settings.samples;
    f32[at.depthSteps] = settings.depthBits < 32 ? 2 ** settings.depthBits : 0;
    f32.set(settings.range ?? [], at.range);
    f32.set(settings.wireColor, at.wireColor);
    f32.set(settings.clearColor, at.clearColor);
    f32.set(row(2), at.toCameraZ);
    f32.set(row(3), at.toCameraW);
    rayColumns(screenToCamera).forEach((column, i) => f32.set(column, at.toRay + 4 * i));
    target.grids.forEach(({ firstCell, width, height }, level) => {
      u32.set([firstCell, width, height], at.grids + 4 * level);
    });
  }

  /** Earlier commands must have been submitted, since these reuse their uniforms' memory. */
  begin(commands: Commands): void {
    this.commands = commands;
    this.nextState = 0;
    this.set({ sample: PIXEL_CENTER, counting: 0 });
    this.use(this.scene.shadeJobs[0]);
  }

  /** Changes integer fields of the `frame` uniform for the dispatches that follow. */
  set(fields: Record<string, number | number[]>): void {
    for (const [name, value] of Object.entries(fields))
      this.uniform.u32.set([value].flat(), at[name]);
    const offset = this.nextState++ * STATE_WORDS * WORD_BYTES;
    this.commands.device.queue.writeBuffer(this.states.buffer, offset, this.uniform.u32);
    this.commands.offsets.frame = offset;
  }

  /** Binds a job's page and bank, and any more resources, for the dispatches that follow. */
  use(job: Job, more?: Resources): void {
    const { scene, target, states } = this;
    this.commands.offsets.job = job.offsets[0];
    this.resources = { ...scene.resources, ...target.resources, ...job.resources, ...more };
    this.resources.frame = states;
    // No view needs both.
    this.resources.measured = target.resources.sums;
  }

  /** The size that wgsl/plan.wgsl has given to a dispatch. */
  planned(name: string): Workgroups {
    const offset = planStructs.Dispatches.at[name] * WORD_BYTES;
    return { buffer: this.scene.resources.dispatches, offset };
  }

  dispatch(kernel: Kernel, workgroups: Workgroups): void {
    this.commands.dispatch(kernel, this.resources, workgroups);
  }
}
