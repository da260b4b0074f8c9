import { isSoftware } from '../adapter.ts';
import { failOption, quote, type RastrumError } from '../errors.ts';
import { describeFrame, type Frame } from '../frame/frame.ts';
import type { RenderOptions, WorkingLimits, WorkShapeName } from '../frame/types.ts';
import { WORK_SHAPES } from '../frame/work-shape.ts';
import type { Recorder } from '../gpu/commands.ts';
import { DeviceGuard } from '../gpu/device-guard.ts';
import { Faults } from '../gpu/faults.ts';
import { Memory } from '../gpu/memory.ts';
import { Postponed } from '../gpu/postponed.ts';
import { StageTimer, type StageTimes } from '../gpu/stage-timer.ts';
import { Uniforms } from '../gpu/uniforms.ts';
import { checkChannels, fillChannelBuffer, readChannel } from '../inspect/channels.ts';
import { PROBED_CHANNELS, probePixel } from '../inspect/probe.ts';
import { readStatistics, readWorkCounts } from '../inspect/statistics.ts';
import type {
  Channel,
  Channels,
  Legend,
  Probe,
  ProbeOptions,
  Statistics,
  WorkCounts,
} from '../inspect/types.ts';
import { measureOf, readLegend } from '../inspect/views.ts';
import { warnOfUnknownKeys, warnOnce } from '../mistakes.ts';
import { copyColor } from '../passes/blit.ts';
import { createStudio } from '../scene/studio.ts';
import type { Environment, Scene } from '../scene/types.ts';
import type { Assets } from '../upload/gpu-scene.ts';
import { configureCanvas, nextTexture } from './canvas.ts';
import { Contents } from './contents.ts';
import { drawFrame, requireChannels } from './draw-frame.ts';
import { confirmFrame, type DrawnFrame, Frames, type Instruments } from './frames.ts';
import { channelsFor, preparePipelines } from './prepare.ts';
import type { Inspection, Rasterizer, RasterizerOptions, SceneOptions } from './types.ts';

export class ComputeRasterizer implements Rasterizer {
  readonly device: GPUDevice;
  readonly workShape: WorkShapeName;
  readonly lost: Promise<RastrumError>;
  private readonly ownsDevice: boolean;
  private canvas?: GPUCanvasContext;
  private readonly memory: Memory;
  private readonly uniforms: Uniforms;
  private readonly guard: DeviceGuard;
  private readonly contents: Contents;
  private readonly frames: Frames;

  constructor(device: GPUDevice, limits: WorkingLimits, options: RasterizerOptions) {
    this.device = device;
    this.ownsDevice = !options.device;
    this.workShape = options.workShape ?? (isSoftware(device) ? 'software' : 'hardware');
    if (!Object.hasOwn(WORK_SHAPES, this.workShape)) {
      failOption(`workShape is ${quote(this.workShape)}; it must be hardware or software`);
    }
    const { maps = true } = options;
    if (typeof maps !== 'boolean') failOption(`maps is ${quote(maps)}; it must be true or false`);
    this.guard = new DeviceGuard(device);
    this.lost = this.guard.lost;
    this.canvas = options.canvas && configureCanvas(device, options.canvas);
    this.memory = new Memory(device);
    this.uniforms = new Uniforms(this.memory);
    this.frames = new Frames(device, this.uniforms);
    this.contents = new Contents({
      device,
      limits,
      maps,
      decodeImage: options.decodeImage,
      uniforms: this.uniforms,
      shape: WORK_SHAPES[this.workShape],
      guard: this.guard,
      hasCanvas: !!this.canvas,
      isDrawn: (workspace) => workspace === this.frames.last?.workspace,
    });
  }

  async setScene(scene: Scene, options: SceneOptions = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    warnOfUnknownKeys('the options of setScene', options, 'onProgress signal reuse prepare');
    const { onProgress, signal, reuse, prepare } = options;
    await this.contents.setScene(scene, {
      onProgress,
      signal,
      prepare,
      shared: this.assetsOf(reuse),
    });
  }

  async setEnvironment(environment: Environment = createStudio()): Promise<void> {
    this.guard.signal.throwIfAborted();
    await this.contents.setEnvironment(environment);
  }

  setInstanceMatrices(matrices: Float32Array | Float64Array, first = 0): void {
    this.guard.signal.throwIfAborted();
    this.held.workspace.scene.instances.setMatrices(matrices, first);
  }

  setInstanceVisibility(visible: ArrayLike<boolean | number>, first = 0): void {
    this.guard.signal.throwIfAborted();
    this.held.workspace.scene.instances.setVisibility(visible, first);
  }

  async prepare(options: RenderOptions, inspection: Inspection = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    await this.guard.watch(
      preparePipelines(this.device, this.held, options, {
        ...inspection,
        hasCanvas: !!this.canvas,
      }),
    );
  }

  render(options: RenderOptions): void {
    this.draw(options);
  }

  async renderAsync(options: RenderOptions, inspection: Inspection = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    const { device, frames, held } = this;
    // First, so that a bad channel leaves the last frame alone.
    const rest = preparePipelines(device, held, options, {
      ...inspection,
      hasCanvas: !!this.canvas,
      drawing: false,
    });
    rest.catch(() => {});
    const frame = this.begin(options);
    const postponed = new Postponed();
    const recorded = { ...frame, commands: postponed };
    frames.run(frame, () => {
      drawFrame(recorded);
      requireChannels(recorded, channelsFor(frame, inspection));
    });
    const inTurn = <T>(work: (commands: Recorder) => T): T => {
      // A later frame may have destroyed this one's buffers.
      if (frames.last !== frame) throw new DOMException('The frame was replaced', 'AbortError');
      return frames.run(frame, () => work(frame.commands));
    };
    try {
      await this.guard.watch(Promise.all([postponed.play(device, inTurn), rest]));
      // Last, since a canvas's texture does not outlive its task.
      inTurn(() => this.finish(frame));
    } catch (error) {
      this.guard.signal.throwIfAborted();
      if (frames.last === frame) throw error;
    }
  }

  async profile(options: RenderOptions): Promise<StageTimes> {
    const timer = new StageTimer(this.device);
    this.draw(options, { timer });
    return this.ofLastFrame(() => timer.finish());
  }

  async countWork(options: RenderOptions): Promise<WorkCounts> {
    const { audit, commands } = this.draw(options, { audited: true });
    return this.ofLastFrame((device) => readWorkCounts(device, audit!, commands.dispatchCount));
  }

  async read<C extends Channel>(channels: readonly C[]): Promise<Pick<Channels, C>> {
    checkChannels(channels);
    this.require(channels);
    const entries = await this.ofLastFrame((device, frame) =>
      Promise.all(channels.map(async (name) => [name, await readChannel(device, frame, name)])),
    );
    return Object.fromEntries(entries);
  }

  channelBuffer(channel: Channel): GPUBuffer {
    checkChannels([channel]);
    this.require([channel]);
    const frame = this.lastFrame();
    return this.frames.run(frame, () => fillChannelBuffer(this.device, frame, channel));
  }

  async probe(x: number, y: number, options: ProbeOptions = {}): Promise<Probe> {
    this.require(PROBED_CHANNELS);
    return this.ofLastFrame((device, frame) => probePixel(device, frame, [x, y], options));
  }

  async legend(): Promise<Legend | undefined> {
    if (measureOf(this.lastFrame().settings)) this.require(['value']);
    return this.ofLastFrame(readLegend);
  }

  statistics(): Promise<Statistics> {
    return this.ofLastFrame(readStatistics);
  }

  destroy(): void {
    this.guard.destroy();
    this.contents.destroy();
    this.frames.destroy();
    this.memory.destroy();
    this.canvas?.unconfigure();
    this.canvas = undefined;
    if (this.ownsDevice) this.device.destroy();
  }

  private get held(): Pick<Frame, 'workspace' | 'environment'> {
    const { workspace, environment } = this.contents;
    return { workspace: workspace!, environment };
  }

  private assetsOf(other?: Rasterizer): Assets | undefined {
    if (other === undefined) return undefined;
    if (!(other instanceof ComputeRasterizer && other.device === this.device)) {
      failOption('reuse must be a rasterizer on the same device');
    }
    return other.contents.workspace?.scene.assets;
  }

  /** If the options are bad, it throws and the last frame stays. */
  private begin(options: RenderOptions, instruments?: Instruments): DrawnFrame {
    this.guard.signal.throwIfAborted();
    const description = describeFrame(this.device, this.held, options);
    if (this.contents.awaitsFirstScene) {
      warnOnce(
        'render came before setScene had resolved, and drew nothing. Write await setScene(…).',
      );
    }
    return this.frames.begin(description, instruments);
  }

  private finish(frame: DrawnFrame): void {
    const { settings, commands } = frame;
    if (this.canvas && settings.color) copyColor(frame, nextTexture(this.canvas, settings));
    commands.submit();
    commands.stopTiming();
    frame.isWhole = true;
  }

  private draw(options: RenderOptions, instruments?: Instruments): DrawnFrame {
    const frame = this.begin(options, instruments);
    this.frames.run(frame, () => {
      drawFrame(frame);
      this.finish(frame);
    });
    return frame;
  }

  private require(channels: readonly Channel[]): void {
    const frame = this.lastFrame();
    this.frames.run(frame, () => requireChannels(frame, channels));
  }

  private lastFrame(): DrawnFrame {
    this.guard.signal.throwIfAborted();
    return this.frames.whole;
  }

  private async ofLastFrame<T>(read: (device: GPUDevice, frame: Frame) => Promise<T>): Promise<T> {
    const frame = this.lastFrame();
    // Not the frame's, which stays good if only this reading fails.
    const refusals = new Faults();
    const work = refusals.check(this.device, () => read(this.device, frame));
    const inOrder = async (): Promise<T> => {
      await Promise.allSettled([work]);
      await confirmFrame(frame);
      const result = await work;
      await refusals.confirm();
      return result;
    };
    return this.guard.watch(inOrder());
  }
}
