import type { RastrumError } from '../errors.ts';
import type { RenderOptions, WorkingLimits, WorkShapeName } from '../frame/types.ts';
import type { StageTimes } from '../gpu/stage-timer.ts';
import type {
  Channel,
  Channels,
  Legend,
  Probe,
  ProbeOptions,
  Statistics,
  WorkCounts,
} from '../inspect/types.ts';
import type { EncodedImage, Environment, Pixels, Scene } from '../scene/types.ts';

export interface RasterizerOptions {
  /** Receives each frame, and `render` sets its size. Without one, drawing is off screen. */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /**
   * Your device, which `destroy` leaves alive. Default limits and no features are enough. Without
   * one, the rasterizer requests the adapter's largest buffers and textures, and takes an adapter in
   * compatibility mode if there is no other.
   */
  device?: GPUDevice;
  /** Lowers the working memory. The picture is the same at any setting. */
  limits?: Partial<WorkingLimits>;
  /** How work is cut into invocations. By default it follows the adapter. It changes no pixel. */
  workShape?: WorkShapeName;
  /** Decodes textures where there is no browser to do it. */
  decodeImage?: (image: EncodedImage) => Promise<Pixels>;
  /**
   * Default true. False saves the time and memory of what only physical lighting reads: the
   * materials' maps, and the meshes' tangents and further UVs. `texture` and `emissiveTexture` stay,
   * so the light at the eye shows no difference. Such a rasterizer refuses `setEnvironment`, and
   * therefore physical lighting and the views of materials.
   */
  maps?: boolean;
}

export interface SceneOptions {
  /** Called with the finished fraction, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Cancels the upload, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * A rasterizer on the same device, or this one. Each mesh object and image that its scene holds is
   * shared, not uploaded again, so those must not have changed since. Materials and instances may
   * differ.
   */
  reuse?: Rasterizer;
  /** Default true. False compiles nothing, for a caller who uses `prepare` or `renderAsync`. */
  prepare?: boolean;
}

/** What else `prepare` or `renderAsync` should make ready. */
export interface Inspection {
  /** `read` and `channelBuffer`, of all channels or of those that are named. */
  channels?: boolean | readonly Channel[];
  /** True also compiles what `probe` needs. */
  probe?: boolean;
}

export interface Rasterizer {
  readonly device: GPUDevice;
  readonly workShape: WorkShapeName;
  /** Resolves if the device is lost. From then on every call fails with this error. */
  readonly lost: Promise<RastrumError>;
  /**
   * Checks and uploads a scene, whose arrays must not change until this resolves. On failure the
   * previous scene stays. Of overlapping calls, the last that succeeds wins.
   */
  setScene(scene: Scene, options?: SceneOptions): Promise<void>;
  /**
   * Sets the light that surrounds the scene, by default a studio, and so allows physical lighting.
   * It fails on a rasterizer that was created with `maps: false`.
   */
  setEnvironment(environment?: Environment): Promise<void>;
  /** Moves instances from the next frame on: 16 numbers each, for a run that starts at `first`. */
  setInstanceMatrices(matrices: Float32Array | Float64Array, first?: number): void;
  /**
   * Shows and hides instances from the next frame on: one value each, for a run that starts at
   * `first`. False or 0 hides. A hidden instance keeps its index and can still be moved. The call
   * uploads no mesh, and changes nothing if it throws. Physical lighting has other shaders for a
   * frame with glass than for one without, so hiding or showing all glass may compile those once.
   */
  setInstanceVisibility(visible: ArrayLike<boolean | number>, first?: number): void;
  /**
   * Compiles in the background what a frame with these options needs, and draws nothing. `render`
   * compiles what is missing itself, which can stall a page. `setScene` prepares the defaults.
   */
  prepare(options: RenderOptions, inspection?: Inspection): Promise<void>;
  /** Submits all of a frame's GPU work, and never waits for it. */
  render(options: RenderOptions): void;
  /**
   * Draws the frame that `render` would, but compiles in the background, and only the stages that
   * the GPU reports to have work. It resolves once all is submitted, or once a later frame has taken
   * its place. Until then there is no frame to read. A canvas's texture does not last that long, so
   * `into` must not name one.
   */
  renderAsync(options: RenderOptions, inspection?: Inspection): Promise<void>;
  /** Reads channels of the last frame. */
  read<C extends Channel>(channels: readonly C[]): Promise<Pick<Channels, C>>;
  /**
   * A channel of the last frame, laid out as `read` gives it, without a readback. The buffer is the
   * rasterizer's: it is overwritten later, and destroyed when the frame's size changes.
   */
  channelBuffer(channel: Channel): GPUBuffer;
  /** How one pixel of the last frame came to be. (0, 0) is the top-left pixel. */
  probe(x: number, y: number, options?: ProbeOptions): Promise<Probe>;
  /** The colour map of the last frame, if its view has one. */
  legend(): Promise<Legend | undefined>;
  statistics(): Promise<Statistics>;
  /** Draws a frame as `render` does, and times each stage. */
  profile(options: RenderOptions): Promise<StageTimes>;
  /** Draws a frame as `render` does, and counts how its work was shaped. */
  countWork(options: RenderOptions): Promise<WorkCounts>;
  /** Frees all GPU memory, and the device if the rasterizer requested it. */
  destroy(): void;
}
