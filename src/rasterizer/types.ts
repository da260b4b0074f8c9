import type { Camera } from '../camera/types.ts';
import type { RastrumError } from '../errors.ts';
import type { StageTimes } from '../gpu/stage-timer.ts';
import type { Legend, Probe, ProbeOptions } from '../inspect/types.ts';
import type { Scene } from '../scene/types.ts';

export interface RasterizerOptions {
  /** Receives each frame. `render` sets its size. */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** Stays the caller's: `destroy` leaves it alive. */
  device?: GPUDevice;
  /** Lowers the working memory. The picture is the same at any setting. */
  limits?: Partial<WorkingLimits>;
}

export interface WorkingLimits {
  /** Clusters that go through transform and raster at once. */
  batchClusters: number;
  /** Bytes in one geometry buffer. */
  pageBytes: number;
  /** Fragments of small primitives listed in one batch. The rest are rasterized twice. */
  listedFragments: number;
  /** Large triangles, and their tile entries, binned in one batch. More take a slower path. */
  binnedTriangles: number;
  binEntries: number;
}

export interface SceneOptions {
  /** Called with the finished fraction, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

export type View =
  | 'shaded'
  | 'wireframe'
  | 'normal'
  | 'depth'
  | 'uv'
  | 'affine'
  | 'interpolation-error'
  | 'barycentric'
  | 'triangle'
  | 'mip'
  | 'texel-density'
  | 'overdraw'
  | 'triangle-size';

/** Triangles' edges: over the shading, or alone with the hidden ones removed or shown. */
export type Wireframe = 'overlay' | 'hidden-line' | 'see-through';

export interface RenderOptions {
  camera: Camera;
  /** In pixels. */
  width: number;
  height: number;
  /** Default `shaded`. */
  view?: View;
  /** Linear rgba. Default opaque black. */
  clearColor?: readonly [number, number, number, number];
  /** Cluster culling, on by default. It changes no pixel. */
  culling?: boolean;
  /** Samples a pixel, for the views `shaded`, `affine` and `wireframe`. Default 1. */
  samples?: 1 | 4;
  /** In pixels, up to 256. Default 1. */
  lineWidth?: number;
  pointSize?: number;
  /** The style of the `wireframe` view. Default `hidden-line`. */
  wireframe?: Wireframe;
  /** Linear rgba. Default black or white, whichever shows. */
  wireColor?: readonly [number, number, number, number];
  /** The `depth` view shows the buffer's value (default), -z, or the size of one step in world units. */
  depthAs?: 'screen' | 'distance' | 'step';
  /** The `uv` view shows u and v as red and green (default), or a numbered chequer. */
  uvAs?: 'color' | 'chequer';
  /** What gets a colour of its own in the `triangle` view. Default `triangle`. */
  colorBy?: 'triangle' | 'cluster' | 'instance';
  /** The ends of the colour map, in a view that has one. Default: fitted to the frame. */
  range?: readonly [number, number];
  /** Simulates a fixed-point depth buffer in the depth test. Default 32, the real float. */
  depthBits?: 16 | 24 | 32;
  /** The caller's textures, of the frame's size and with RENDER_ATTACHMENT usage, to blit into. */
  into?: { color?: GPUTexture; depth?: GPUTexture };
}

/**
 * Row-major, top row first, no padding. All but `color` describe the nearest surface at the
 * pixel's centre, translucent or not.
 */
export interface Channels {
  /** sRGB rgba. */
  color: Uint8ClampedArray<ArrayBuffer>;
  /** (z_s - f)/(n - f): 1 at the near plane, 0 at the far plane and on the background. */
  depth: Float32Array<ArrayBuffer>;
  /** -z in camera space; Infinity on the background. */
  distance: Float32Array<ArrayBuffer>;
  /** The primitive's index in its mesh; 0xffffffff on the background. */
  triangle: Uint32Array<ArrayBuffer>;
  /** Index into the scene's instances; 0xffffffff on the background. */
  instance: Uint32Array<ArrayBuffer>;
  /** Two values a pixel, perspective-correct, before wrapping. */
  uv: Float32Array<ArrayBuffer>;
  /** Three values a pixel, perspective-correct, in the mesh's vertex order. */
  barycentric: Float32Array<ArrayBuffer>;
  /** The number behind a view that has a colour map; NaN where there is none. */
  value: Float32Array<ArrayBuffer>;
}

export type Channel = keyof Channels;

/** What became of the last frame's primitives. `culled` and `rasterized` sum to `submitted`. */
export interface Statistics {
  submitted: number;
  culled: {
    /** A position is NaN or infinite. */
    nonFinite: number;
    /** With their whole cluster. */
    frustum: number;
    cone: number;
    occlusion: number;
    /** One by one. */
    backFacing: number;
    /** Zero area, outside the view volume, or no pixel centre in the bounding box. */
    noCoverage: number;
  };
  rasterized: { small: number; large: number };
  /** Of `large`: those that were clipped, and those that found the tile bins full. */
  clipped: number;
  spilled: number;
  /** Samples that had more visible translucent layers than the 8 that were composited. */
  tooManyLayers: number;
  /** GPU memory in bytes. */
  memory: { geometry: number; textures: number; instances: number; working: number };
}

export interface Rasterizer {
  readonly device: GPUDevice;
  /** Resolves if the device is lost. From then on every call fails with this error. */
  readonly lost: Promise<RastrumError>;
  /** On failure the previous scene stays. Of overlapping calls, the last that succeeds wins. */
  setScene(scene: Scene, options?: SceneOptions): Promise<void>;
  /** Moves instances from the next frame on: 16 numbers each, for a run that starts at `first`. */
  setInstanceMatrices(matrices: Float32Array | Float64Array, first?: number): void;
  /** Submits all of a frame's GPU work, and never waits for it. */
  render(options: RenderOptions): void;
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
  destroy(): void;
}
