import { screenMatrices } from '../camera/screen.ts';
import { RastrumError } from '../errors.ts';
import { Commands } from '../gpu/commands.ts';
import { requestDevice } from '../gpu/device.ts';
import { WGSL } from '../gpu/layout.ts';
import { Memory } from '../gpu/memory.ts';
import { StageTimer, type StageTimes } from '../gpu/stage-timer.ts';
import { probePixel } from '../inspect/probe.ts';
import type { Legend, Probe, ProbeOptions } from '../inspect/types.ts';
import { readLegend } from '../inspect/views.ts';
import type { Scene } from '../scene/types.ts';
import { blit, checkTextures, configureCanvas } from '../stages/blit.ts';
import { checkChannels, fillChannelBuffer, readChannel } from '../stages/channels.ts';
import { drawPicture } from '../stages/picture.ts';
import { clearCounters, readStatistics } from '../stages/statistics.ts';
import { destroyScene, type GpuScene } from '../upload/gpu-scene.ts';
import { uploadScene } from '../upload/upload-scene.ts';
import { resolveLimits } from '../upload/working-memory.ts';
import { allocateFrameStates, Frame } from './frame.ts';
import { Life } from './life.ts';
import { resolveOptions } from './options.ts';
import { Target } from './target.ts';
import type {
  Channel,
  Channels,
  Rasterizer,
  RasterizerOptions,
  RenderOptions,
  SceneOptions,
  Statistics,
  WorkingLimits,
} from './types.ts';

class ComputeRasterizer implements Rasterizer {
  readonly device: GPUDevice;
  readonly lost: Promise<RastrumError>;
  private readonly ownsDevice: boolean;
  private readonly limits: WorkingLimits;
  private canvas?: GPUCanvasContext;
  private readonly memory: Memory;
  private readonly frameStates: GPUBufferBinding;
  private readonly life: Life;
  /** The calls of `setScene` that are under way, the oldest first. */
  private uploads: AbortController[] = [];
  private scene?: GpuScene;
  /** Keeps its own scene alive, so that it can be read after `setScene`. */
  private frame?: Frame;

  constructor(device: GPUDevice, limits: WorkingLimits, options: RasterizerOptions) {
    this.device = device;
    this.ownsDevice = !options.device;
    this.limits = limits;
    this.life = new Life(device);
    this.lost = this.life.lost;
    this.canvas = options.canvas && configureCanvas(device, options.canvas);
    this.memory = new Memory(device);
    this.frameStates = allocateFrameStates(this.memory);
  }

  async setScene(scene: Scene, options: SceneOptions = {}): Promise<void> {
    this.life.signal.throwIfAborted();
    const upload = new AbortController();
    this.uploads.push(upload);
    const signals = [this.life.signal, upload.signal, options.signal];
    const signal = AbortSignal.any(signals.filter((each) => each !== undefined));
    try {
      const uploaded = await uploadScene(this.device, scene, this.limits, { ...options, signal });
      const unused = signal.aborted ? uploaded : this.scene;
      if (unused && unused !== this.frame?.scene) destroyScene(unused);
      signal.throwIfAborted();
      this.scene = uploaded;
      for (const earlier of this.uploads.slice(0, this.uploads.indexOf(upload))) earlier.abort();
    } catch (error) {
      this.life.signal.throwIfAborted();
      // Being replaced by a later scene is no failure.
      if (!upload.signal.aborted || error !== upload.signal.reason) throw error;
    } finally {
      this.uploads = this.uploads.filter((each) => each !== upload);
    }
  }

  setInstanceMatrices(matrices: Float32Array | Float64Array, first = 0): void {
    this.life.signal.throwIfAborted();
    this.scene!.views.move(matrices, first);
  }

  render(options: RenderOptions): void {
    this.draw(options);
  }

  async profile(options: RenderOptions): Promise<StageTimes> {
    const timer = new StageTimer(this.device);
    this.draw(options, timer);
    return this.life.guard(timer.finish());
  }

  async read<C extends Channel>(channels: readonly C[]): Promise<Pick<Channels, C>> {
    checkChannels(channels);
    const entries = await this.ofLastFrame((frame) =>
      Promise.all(channels.map(async (name) => [name, await readChannel(frame, name)])),
    );
    return Object.fromEntries(entries);
  }

  channelBuffer(channel: Channel): GPUBuffer {
    checkChannels([channel]);
    return fillChannelBuffer(this.lastFrame(), channel);
  }

  probe(x: number, y: number, options: ProbeOptions = {}): Promise<Probe> {
    return this.ofLastFrame((frame) => probePixel(frame, x, y, options));
  }

  legend(): Promise<Legend | undefined> {
    return this.ofLastFrame(readLegend);
  }

  statistics(): Promise<Statistics> {
    return this.ofLastFrame(readStatistics);
  }

  destroy(): void {
    this.life.destroy();
    for (const scene of [this.scene, this.frame?.scene]) if (scene) destroyScene(scene);
    this.frame?.target.memory.destroy();
    this.memory.destroy();
    this.canvas?.unconfigure();
    this.canvas = undefined;
    this.scene = this.frame = undefined;
    if (this.ownsDevice) this.device.destroy();
  }

  private draw(options: RenderOptions, timer?: StageTimer): void {
    this.life.signal.throwIfAborted();
    const { device, frame: last } = this;
    const scene = this.scene!;
    const settings = resolveOptions(device, options);
    const { camera, width, height } = settings;
    const matrices = screenMatrices(camera, width, height, WGSL.SUBPIXELS);
    checkTextures(settings);
    // The frame outlives this call, and the caller may change its camera.
    settings.camera = { ...camera, projection: { ...camera.projection } };

    // The options are good, so the last frame can go.
    this.frame = undefined;
    const sameSize = last?.target.width === width && last.target.height === height;
    const failure = sameSize && last.target.memory.failure;
    if (!sameSize || failure) last?.target.memory.destroy();
    if (last && last.scene !== scene) destroyScene(last.scene);
    // A caller who never reads learns of it here. The next frame tries again.
    if (failure) throw failure;
    const target = sameSize ? last.target : new Target(device, width, height);
    const frame = new Frame(scene, target, settings, matrices, this.frameStates);
    this.frame = frame;

    scene.views.upload(device.queue, matrices.worldToCamera, matrices.worldToScreen);
    frame.begin(new Commands(device, timer));
    frame.commands.stage('clear');
    clearCounters(frame);
    drawPicture(frame);
    blit(frame, this.canvas);
    frame.commands.submit();
  }

  private lastFrame(): Frame {
    this.life.signal.throwIfAborted();
    if (this.frame) return this.frame;
    throw new RastrumError('no-frame', 'No frame has been drawn; call render first');
  }

  private async ofLastFrame<T>(read: (frame: Frame) => Promise<T>): Promise<T> {
    const frame = this.lastFrame();
    const [result] = await this.life.guard(
      Promise.all([read(frame), frame.target.memory.confirm()]),
    );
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
