import { Audit } from '../../wgsl/common/audit.wgsl';
import { failOption, quote, RastrumError } from '../errors.ts';
import { createFrame, describeShot, type Frame } from '../frame/frame.ts';
import { Target } from '../frame/target.ts';
import type { RenderOptions, WorkingLimits, WorkShapeName } from '../frame/types.ts';
import { WORK_SHAPES } from '../frame/work-shape.ts';
import { Commands } from '../gpu/commands.ts';
import { DeviceGuard } from '../gpu/device-guard.ts';
import { isSoftware } from '../gpu/device.ts';
import { Memory } from '../gpu/memory.ts';
import { StageTimer, type StageTimes } from '../gpu/stage-timer.ts';
import { Uniforms } from '../gpu/uniforms.ts';
import { checkChannels, fillChannelBuffer, readChannel } from '../inspect/channels.ts';
import { probePixel } from '../inspect/probe.ts';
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
import { forgetVisibility } from '../passes/cull.ts';
import { createStudio } from '../scene/studio.ts';
import type { Environment, Scene } from '../scene/types.ts';
import type { Assets } from '../upload/gpu-scene.ts';
import { configureCanvas, nextTexture } from './canvas.ts';
import { Contents } from './contents.ts';
import { drawFrame, requirePicture, requireSurfaces } from './draw-frame.ts';
import { preparePipelines } from './prepare.ts';
import type { Inspection, Rasterizer, RasterizerOptions, SceneOptions } from './types.ts';

/** It keeps its own scene and environment alive, so that it can be read after they are replaced. */
interface DrawnFrame extends Frame {
  commands: Commands;
}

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
  private frame?: DrawnFrame;

  constructor(device: GPUDevice, limits: WorkingLimits, options: RasterizerOptions) {
    this.device = device;
    this.ownsDevice = !options.device;
    this.workShape = options.workShape ?? (isSoftware(device) ? 'software' : 'hardware');
    if (!Object.hasOwn(WORK_SHAPES, this.workShape)) {
      failOption(`workShape is ${quote(this.workShape)}; it must be hardware or software`);
    }
    this.guard = new DeviceGuard(device);
    this.lost = this.guard.lost;
    this.canvas = options.canvas && configureCanvas(device, options.canvas);
    this.memory = new Memory(device);
    this.uniforms = new Uniforms(this.memory);
    this.contents = new Contents({
      device,
      limits,
      decodeImage: options.decodeImage,
      uniforms: this.uniforms,
      shape: WORK_SHAPES[this.workShape],
      guard: this.guard,
      hasCanvas: !!this.canvas,
      isDrawn: (workspace) => workspace === this.frame?.workspace,
    });
  }

  async setScene(scene: Scene, options: SceneOptions = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    warnOfUnknownKeys('the options of setScene', options, 'onProgress signal reuse');
    const { onProgress, signal, reuse } = options;
    await this.contents.setScene(scene, { onProgress, signal, shared: this.assetsOf(reuse) });
  }

  async setEnvironment(environment: Environment = createStudio()): Promise<void> {
    this.guard.signal.throwIfAborted();
    await this.contents.setEnvironment(environment);
  }

  setInstanceMatrices(matrices: Float32Array | Float64Array, first = 0): void {
    this.guard.signal.throwIfAborted();
    this.held.workspace.scene.instances.move(matrices, first);
  }

  async prepare(options: RenderOptions, inspection: Inspection = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    await this.guard.watch(
      preparePipelines(this.device, this.held, !!this.canvas, options, inspection),
    );
  }

  render(options: RenderOptions): void {
    this.draw(options);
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
    return fillChannelBuffer(this.device, this.lastFrame(), channel);
  }

  async probe(x: number, y: number, options: ProbeOptions = {}): Promise<Probe> {
    this.require(['color', 'depth']);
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
    this.frame?.workspace.destroy();
    this.frame?.environment?.memory.destroy();
    this.frame?.target.memory!.destroy();
    this.memory.destroy();
    this.canvas?.unconfigure();
    this.canvas = undefined;
    this.frame = undefined;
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

  private draw(
    options: RenderOptions,
    { timer, audited }: { timer?: StageTimer; audited?: boolean } = {},
  ): DrawnFrame {
    this.guard.signal.throwIfAborted();
    const { device, frame: last } = this;
    const shot = describeShot(device, this.held, options);
    const { workspace, settings } = shot;
    const { width, height } = settings;

    if (this.contents.awaitsFirstScene) {
      warnOnce(
        'render came before setScene had resolved, and drew nothing. Write await setScene(…).',
      );
    }

    // The options are good, so the last frame can go.
    this.frame = undefined;
    const sameSize = last?.target.width === width && last.target.height === height;
    const noMemory = sameSize ? last.target.memory!.faults.first : undefined;
    const failure = noMemory ?? last?.commands.faults.first;
    if (!sameSize || failure) last?.target.memory!.destroy();
    if (last?.workspace !== workspace) last?.workspace.destroy();
    last?.environment?.memory.destroy();
    // A caller who never reads learns of it here. The next frame tries again.
    if (failure) throw failure;

    const target = sameSize ? last.target : new Target(width, height, new Memory(device));
    const commands = new Commands(device, this.uniforms, timer);
    const audit = audited ? target.buffer('audit', Audit.words) : undefined;
    const frame = createFrame({ ...shot, target, commands, audit });
    this.frame = { ...frame, commands };
    shot.environment?.memory.share();
    if (audit) commands.clear(audit, Audit.words);
    if (last?.workspace !== workspace) forgetVisibility(frame);
    workspace.scene.instances.flush(device.queue);
    drawFrame(
      frame,
      this.canvas && settings.color ? nextTexture(this.canvas, settings) : undefined,
    );
    commands.stopTiming();
    return this.frame;
  }

  /** Draws what the channels need, and the last frame has left until it is asked for. */
  private require(channels: readonly Channel[]): void {
    const frame = this.lastFrame();
    if (channels.includes('color') || channels.includes('value')) requirePicture(frame);
    if (channels.some((name) => name !== 'color')) requireSurfaces(frame);
  }

  private lastFrame(): DrawnFrame {
    this.guard.signal.throwIfAborted();
    if (this.frame) return this.frame;
    throw new RastrumError('no-frame', 'No frame has been drawn; call render first');
  }

  private async ofLastFrame<T>(read: (device: GPUDevice, frame: Frame) => Promise<T>): Promise<T> {
    const frame = this.lastFrame();
    const work = read(this.device, frame);
    const faults = [frame.target.memory!.confirm(), frame.commands.faults.confirm()];
    const [result] = await this.guard.watch(Promise.all([work, ...faults]));
    return result;
  }
}
