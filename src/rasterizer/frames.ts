// The last frame of a rasterizer: what it keeps alive, and what goes wrong with it on the GPU.
import { Audit } from '../../wgsl/common/audit.wgsl';
import { RastrumError } from '../errors.ts';
import { createFrame, type Frame, type FrameDescription } from '../frame/frame.ts';
import { Target } from '../frame/target.ts';
import { Commands } from '../gpu/commands.ts';
import { Faults } from '../gpu/faults.ts';
import { Memory } from '../gpu/memory.ts';
import type { StageTimer } from '../gpu/stage-timer.ts';
import type { Uniforms } from '../gpu/uniforms.ts';

/** It keeps its own scene and environment alive, so that it can be read after they are replaced. */
export interface DrawnFrame extends Frame {
  commands: Commands;
  /** Of the calls that drew it. */
  refusals: Faults;
  /** False while `renderAsync` is at work on it, and if that has failed. */
  isWhole: boolean;
}

export interface Instruments {
  timer?: StageTimer;
  audited?: boolean;
}

/** Rejects if the frame has a fault. WebGPU refuses whatever uses a bad buffer or pipeline, so those come first. */
export async function confirmFrame({ target, commands, refusals }: DrawnFrame): Promise<void> {
  for (const faults of [target.memory!.faults, commands.faults, refusals]) await faults.confirm();
}

export class Frames {
  last?: DrawnFrame;
  private readonly device: GPUDevice;
  private readonly uniforms: Uniforms;
  /** A frame's fault may be heard of only several frames later. */
  private unreported: { fault?: RastrumError } = {};

  constructor(device: GPUDevice, uniforms: Uniforms) {
    this.device = device;
    this.uniforms = uniforms;
  }

  /** Replaces the last frame with one of which nothing has been drawn yet. */
  begin(description: FrameDescription, { timer, audited }: Instruments = {}): DrawnFrame {
    const { device, last } = this;
    const { workspace, settings } = description;
    const { width, height } = settings;
    this.last = undefined;
    const sameSize = last?.target.width === width && last.target.height === height;
    const noMemory = sameSize ? last.target.memory!.faults.first : undefined;
    const failure = noMemory ?? this.unreported.fault;
    if (!sameSize || failure) last?.target.memory!.destroy();
    if (last?.workspace !== workspace) last?.workspace.destroy();
    last?.environment?.memory.destroy();
    // A caller who never reads learns of it here. The next frame tries again.
    if (failure) {
      this.unreported = {};
      throw failure;
    }

    const target = sameSize ? last.target : new Target(width, height, new Memory(device));
    const commands = new Commands(device, this.uniforms, timer);
    const audit = audited ? target.buffer('audit', Audit.words) : undefined;
    const seenClusters =
      sameSize && last.workspace === workspace && last.isWhole && last.holds.seenClusters;
    const refusals = new Faults();
    // It uploads the tables of a lens.
    const frame = refusals.check(device, () =>
      createFrame({ ...description, target, commands, audit }, seenClusters),
    );
    this.last = { ...frame, commands, refusals, isWhole: false };
    description.environment?.memory.share();
    this.run(this.last, () => workspace.scene.instances.flush(device.queue));
    return this.last;
  }

  /** Does work on a frame, and hears of it if WebGPU refuses any. */
  run<T>(frame: DrawnFrame, work: () => T): T {
    const { unreported } = this;
    const result = frame.refusals.check(this.device, work);
    confirmFrame(frame).catch((fault: RastrumError) => {
      // A smaller frame may well find the memory.
      if (fault.code !== 'out-of-memory') unreported.fault ??= fault;
    });
    return result;
  }

  /** The last frame, for reading. */
  get whole(): DrawnFrame {
    if (this.last?.isWhole) return this.last;
    const cure = this.last ? 'await renderAsync' : 'call render';
    throw new RastrumError('no-frame', `No frame has been drawn; ${cure} first`);
  }

  destroy(): void {
    this.last?.workspace.destroy();
    this.last?.environment?.memory.destroy();
    this.last?.target.memory!.destroy();
    this.last = undefined;
  }
}
