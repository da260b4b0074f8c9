import { screenMatrices } from '../camera/screen.ts';
import { RastrumError } from '../errors.ts';
import { Commands } from '../gpu/commands.ts';
import { requestDevice } from '../gpu/device.ts';
import { WGSL } from '../gpu/layout.ts';
import { Memory } from '../gpu/memory.ts';
import { StageTimer, type StageTimes } from '../gpu/stage-timer.ts';
import type { Scene } from '../scene/types.ts';
import { CanvasBlit } from '../stages/blit.ts';
import { checkChannels, readChannel } from '../stages/channels.ts';
import { drawPicture } from '../stages/picture.ts';
import { clearCounters, readStatistics } from '../stages/statistics.ts';
import { destroyScene, type GpuScene } from '../upload/gpu-scene.ts';
import { uploadScene } from '../upload/upload-scene.ts';
import { resolveLimits } from '../upload/working-memory.ts';
import { allocateFrameStates, Frame } from './frame.ts';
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
  private readonly ownsDevice: boolean;
  private readonly limits: WorkingLimits;
  private readonly blit?: CanvasBlit;
  private readonly memory: Memory;
  private readonly frameStates: GPUBufferBinding;
  /** Aborted, with the reason, once the rasterizer can do no more. */
  private readonly life = new AbortController();
  private upload?: AbortController;
  private scene?: GpuScene;
  /** Keeps its own scene alive, so that it can be read after `setScene`. */
  private frame?: Frame;

  constructor(device: GPUDevice, limits: WorkingLimits, options: RasterizerOptions) {
    this.device = device;
    this.ownsDevice = !options.device;
    this.limits = limits;
    this.blit = options.canvas && new CanvasBlit(device, options.canvas);
    this.memory = new Memory(device);
    this.frameStates = allocateFrameStates(this.memory);
  }

  async setScene(scene: Scene, options: SceneOptions = {}): Promise<void> {
    this.life.signal.throwIfAborted();
    this.upload?.abort(new DOMException('A later setScene replaced this one', 'AbortError'));
    this.upload = new AbortController();
    const signals = [this.life.signal, this.upload.signal, options.signal];
    const signal = AbortSignal.any(signals.filter((each) => each !== undefined));
    const uploaded = await uploadScene(this.device, scene, this.limits, { ...options, signal });
    const unused = signal.aborted ? uploaded : this.scene;
    if (unused && unused !== this.frame?.scene) destroyScene(unused);
    signal.throwIfAborted();
    this.scene = uploaded;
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
    return timer.finish();
  }

  async read<C extends Channel>(channels: readonly C[]): Promise<Pick<Channels, C>> {
    checkChannels(channels);
    const entries = await this.ofLastFrame((frame) =>
      Promise.all(
        channels.map(async (name) => [name, await readChannel(this.device, frame, name)]),
      ),
    );
    return Object.fromEntries(entries);
  }

  statistics(): Promise<Statistics> {
    return this.ofLastFrame((frame) => readStatistics(this.device, frame));
  }

  destroy(): void {
    this.life.abort(new RastrumError('destroyed', 'The rasterizer has been destroyed'));
    for (const scene of [this.scene, this.frame?.scene]) if (scene) destroyScene(scene);
    this.frame?.target.memory.destroy();
    this.memory.destroy();
    this.blit?.destroy();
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

    // Nothing past this point fails, so the last frame can go.
    const sameSize = last?.target.width === width && last.target.height === height;
    if (!sameSize) last?.target.memory.destroy();
    if (last && last.scene !== scene) destroyScene(last.scene);
    const target = sameSize ? last.target : new Target(device, width, height);
    const frame = new Frame(scene, target, settings, matrices, this.frameStates);
    this.frame = frame;

    scene.views.upload(device.queue, matrices.worldToCamera, matrices.worldToScreen);
    frame.begin(new Commands(device, timer));
    frame.commands.stage('clear');
    clearCounters(frame);
    drawPicture(frame);
    this.blit?.draw(frame);
    frame.commands.submit();
  }

  private async ofLastFrame<T>(read: (frame: Frame) => Promise<T>): Promise<T> {
    const { frame, life } = this;
    life.signal.throwIfAborted();
    if (!frame) throw new RastrumError('no-frame', 'No frame has been drawn; call render first');
    try {
      const [, result] = await Promise.all([frame.target.memory.confirm(), read(frame)]);
      return result;
    } catch (error) {
      life.signal.throwIfAborted();
      throw error;
    }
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
