import { SUBPIXELS } from '../../wgsl/common/frame.wgsl';
import { screenMatrices } from '../camera/screen.ts';
import { failOption, RastrumError } from '../errors.ts';
import { type Frame, frameUniform } from '../frame/frame.ts';
import { resolveOptions } from '../frame/options.ts';
import { Target } from '../frame/target.ts';
import type { RenderOptions, WorkingLimits } from '../frame/types.ts';
import { resolveLimits, Workspace } from '../frame/workspace.ts';
import { Commands, Rehearsal } from '../gpu/commands.ts';
import { DeviceGuard } from '../gpu/device-guard.ts';
import { requestDevice } from '../gpu/device.ts';
import { Memory } from '../gpu/memory.ts';
import { StageTimer, type StageTimes } from '../gpu/stage-timer.ts';
import { Uniforms } from '../gpu/uniforms.ts';
import { checkChannels, fillChannelBuffer, readChannel } from '../inspect/channels.ts';
import { probePixel, tracePixel } from '../inspect/probe.ts';
import { readStatistics } from '../inspect/statistics.ts';
import type {
  Channel,
  Channels,
  Legend,
  Probe,
  ProbeOptions,
  Statistics,
} from '../inspect/types.ts';
import { readLegend } from '../inspect/views.ts';
import { forgetVisibility } from '../passes/cull.ts';
import type { Scene } from '../scene/types.ts';
import type { Assets } from '../upload/gpu-scene.ts';
import { uploadScene } from '../upload/upload-scene.ts';
import { canvasAttachment, configureCanvas, nextTexture } from './canvas.ts';
import { drawFrame, drawSurfaces } from './draw-frame.ts';
import type { Inspection, Rasterizer, RasterizerOptions, SceneOptions } from './types.ts';

/** Stands for any frame with default options. No pipeline depends on its camera or its size. */
const DEFAULT_FRAME: RenderOptions = {
  camera: {
    eye: [0, 0, 0],
    gaze: [0, 0, -1],
    up: [0, 1, 0],
    projection: { kind: 'perspective', fovY: 1, near: 1, far: 2 },
  },
  width: 1024,
  height: 1024,
};

/** It keeps its own scene alive, so that it can be read after `setScene`. */
interface DrawnFrame extends Frame {
  commands: Commands;
  /** Whether `pixels` holds the nearest surface at each pixel's centre. */
  hasSurfaces: boolean;
}

class ComputeRasterizer implements Rasterizer {
  readonly device: GPUDevice;
  readonly lost: Promise<RastrumError>;
  private readonly ownsDevice: boolean;
  private readonly limits: WorkingLimits;
  private canvas?: GPUCanvasContext;
  private readonly memory: Memory;
  private readonly uniforms: Uniforms;
  private readonly guard: DeviceGuard;
  /** The calls of `setScene` that are under way, the oldest first. */
  private uploads: AbortController[] = [];
  private workspace?: Workspace;
  private frame?: DrawnFrame;

  constructor(device: GPUDevice, limits: WorkingLimits, options: RasterizerOptions) {
    this.device = device;
    this.ownsDevice = !options.device;
    this.limits = limits;
    this.guard = new DeviceGuard(device);
    this.lost = this.guard.lost;
    this.canvas = options.canvas && configureCanvas(device, options.canvas);
    this.memory = new Memory(device);
    this.uniforms = new Uniforms(this.memory);
  }

  async setScene(scene: Scene, options: SceneOptions = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    const upload = new AbortController();
    this.uploads.push(upload);
    const signals = [this.guard.signal, upload.signal, options.signal];
    const signal = AbortSignal.any(signals.filter((each) => each !== undefined));
    try {
      const uploaded = await this.upload(scene, options, signal);
      const unused = signal.aborted ? uploaded : this.workspace;
      if (unused !== this.frame?.workspace) unused?.destroy();
      signal.throwIfAborted();
      this.workspace = uploaded;
      for (const earlier of this.uploads.slice(0, this.uploads.indexOf(upload))) earlier.abort();
    } catch (error) {
      this.guard.signal.throwIfAborted();
      // Being replaced by a later scene is no failure.
      if (!upload.signal.aborted || error !== upload.signal.reason) throw error;
    } finally {
      this.uploads = this.uploads.filter((each) => each !== upload);
    }
  }

  setInstanceMatrices(matrices: Float32Array | Float64Array, first = 0): void {
    this.guard.signal.throwIfAborted();
    this.workspace!.scene.instances.move(matrices, first);
  }

  async prepare(options: RenderOptions, inspection: Inspection = {}): Promise<void> {
    this.guard.signal.throwIfAborted();
    await this.guard.watch(this.rehearse(this.workspace!, options, inspection));
  }

  render(options: RenderOptions): void {
    this.draw(options);
  }

  async profile(options: RenderOptions): Promise<StageTimes> {
    const timer = new StageTimer(this.device);
    this.draw(options, timer);
    return this.ofLastFrame(() => timer.finish());
  }

  async read<C extends Channel>(channels: readonly C[]): Promise<Pick<Channels, C>> {
    checkChannels(channels);
    if (channels.some((name) => name !== 'color')) this.requireSurfaces();
    const entries = await this.ofLastFrame((device, frame) =>
      Promise.all(channels.map(async (name) => [name, await readChannel(device, frame, name)])),
    );
    return Object.fromEntries(entries);
  }

  channelBuffer(channel: Channel): GPUBuffer {
    checkChannels([channel]);
    if (channel !== 'color') this.requireSurfaces();
    return fillChannelBuffer(this.device, this.lastFrame(), channel);
  }

  async probe(x: number, y: number, options: ProbeOptions = {}): Promise<Probe> {
    this.requireSurfaces();
    return this.ofLastFrame((device, frame) => probePixel(device, frame, [x, y], options));
  }

  legend(): Promise<Legend | undefined> {
    return this.ofLastFrame(readLegend);
  }

  statistics(): Promise<Statistics> {
    return this.ofLastFrame(readStatistics);
  }

  destroy(): void {
    this.guard.destroy();
    for (const each of new Set([this.workspace, this.frame?.workspace])) each?.destroy();
    this.frame?.target.memory!.destroy();
    this.memory.destroy();
    this.canvas?.unconfigure();
    this.canvas = undefined;
    this.workspace = this.frame = undefined;
    if (this.ownsDevice) this.device.destroy();
  }

  private assetsOf(other?: Rasterizer): Assets | undefined {
    if (other === undefined) return undefined;
    if (!(other instanceof ComputeRasterizer && other.device === this.device)) {
      failOption('reuse must be a rasterizer on the same device');
    }
    return other.workspace?.scene.assets;
  }

  /** Leaves nothing allocated if it fails. */
  private async upload(
    scene: Scene,
    { onProgress, reuse }: SceneOptions,
    signal: AbortSignal,
  ): Promise<Workspace> {
    const { device, uniforms, limits } = this;
    const options = { device, uniforms, limits, signal, onProgress, shared: this.assetsOf(reuse) };
    const workspace = new Workspace(device, await uploadScene(scene, options), limits);
    try {
      signal.throwIfAborted();
      await this.guard.watch(
        Promise.all([workspace.confirm(), this.rehearse(workspace, DEFAULT_FRAME, {})]),
      );
      onProgress?.(1);
      return workspace;
    } catch (error) {
      workspace.destroy();
      throw error;
    }
  }

  /** Throws if the options are bad. */
  private describe(options: RenderOptions): Pick<Frame, 'settings' | 'matrices'> {
    const settings = resolveOptions(this.device, options);
    const { camera, width, height } = settings;
    const matrices = screenMatrices(camera, width, height, SUBPIXELS);
    // The frame outlives this call, and the caller may change its camera.
    settings.camera = { ...camera, projection: { ...camera.projection } };
    return { settings, matrices };
  }

  private rehearse(
    workspace: Workspace,
    options: RenderOptions,
    { channels, probe }: Inspection,
  ): Promise<void> {
    const shown = { ...this.describe(options), target: new Target(options.width, options.height) };
    const commands = new Rehearsal();
    const { scene } = workspace;
    const frame = { ...shown, scene, workspace, commands, uniform: frameUniform(shown) };
    const hasSurfaces = drawFrame(frame, this.canvas && canvasAttachment());
    if ((channels || probe) && !hasSurfaces) drawSurfaces(frame);
    if (channels) fillChannelBuffer(this.device, frame, 'depth');
    if (probe) tracePixel(frame, [0, 0], true);
    return commands.prepare(this.device);
  }

  private draw(options: RenderOptions, timer?: StageTimer): void {
    this.guard.signal.throwIfAborted();
    const { device, frame: last } = this;
    const workspace = this.workspace!;
    const { settings, matrices } = this.describe(options);
    const { width, height } = settings;

    // The options are good, so the last frame can go.
    this.frame = undefined;
    const sameSize = last?.target.width === width && last.target.height === height;
    const noMemory = sameSize ? last.target.memory!.faults.first : undefined;
    const failure = noMemory ?? last?.commands.faults.first;
    if (!sameSize || failure) last?.target.memory!.destroy();
    if (last?.workspace !== workspace) last?.workspace.destroy();
    // A caller who never reads learns of it here. The next frame tries again.
    if (failure) throw failure;

    const target = sameSize ? last.target : new Target(width, height, new Memory(device));
    const frame: DrawnFrame = {
      scene: workspace.scene,
      workspace,
      target,
      settings,
      matrices,
      uniform: frameUniform({ settings, matrices, target }),
      commands: new Commands(device, this.uniforms, timer),
      hasSurfaces: false,
    };
    this.frame = frame;
    if (last?.workspace !== workspace) forgetVisibility(frame);
    workspace.aim(device.queue, matrices);
    frame.hasSurfaces = drawFrame(frame, this.canvas && nextTexture(this.canvas, settings));
    frame.commands.stopTiming();
  }

  /** A composited frame finds its nearest surfaces only when they are asked for. */
  private requireSurfaces(): void {
    const frame = this.lastFrame();
    if (!frame.hasSurfaces) drawSurfaces(frame);
    frame.hasSurfaces = true;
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

export async function createRasterizer(options: RasterizerOptions = {}): Promise<Rasterizer> {
  const limits = resolveLimits(options.limits);
  const device = options.device ?? (await requestDevice());
  let rasterizer: Rasterizer | undefined;
  try {
    rasterizer = new ComputeRasterizer(device, limits, options);
    await rasterizer.setScene({ meshes: [] });
    return rasterizer;
  } catch (error) {
    rasterizer?.destroy();
    if (!options.device) device.destroy();
    throw error;
  }
}
