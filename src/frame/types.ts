import type { Camera, Vec3 } from '../camera/types.ts';

export interface WorkingLimits {
  /** Clusters that go through transform and raster at once. */
  batchClusters: number;
  /** Bytes in one geometry buffer. */
  pageBytes: number;
  /** Fragments of small primitives, or slivers, listed in one batch. The rest are rasterized twice. */
  listedFragments: number;
  /** Large triangles, and their tile entries, binned in one batch. More take a slower path. */
  binnedTriangles: number;
  binEntries: number;
  /** Bytes for the samples of an anti-aliased frame, and for translucent layers. A frame that needs more is drawn in bands of rows. */
  sampleBytes: number;
  layerBytes: number;
}

/** Whom work is shaped for: a GPU, or an adapter that runs on the CPU. */
export type WorkShapeName = 'hardware' | 'software';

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
  | 'triangle-size'
  | 'base-color'
  | 'metallic'
  | 'roughness'
  | 'mapped-normal';

export type Lighting = 'eye' | 'physical';
export type ToneMapping = 'neutral' | 'aces' | 'none';

/** Triangles' edges: over the shading, or alone with the hidden ones removed or shown. */
export type Wireframe = 'overlay' | 'hidden-line' | 'see-through';

/** All but `lighting` itself count only under physical lighting. */
export interface LightingOptions {
  /** Default `eye`, a light at the eye. `physical` needs `setEnvironment`. */
  lighting?: Lighting;
  /** Default `neutral`, which is Khronos PBR Neutral. */
  toneMapping?: ToneMapping;
  /** Multiplies all light before tone mapping. Default 1. */
  exposure?: number;
  /** Shows the environment in place of `clearColor`. Default false. */
  backdrop?: boolean;
  /** Multiplies the environment's light. Default 1. */
  environmentIntensity?: number;
  /** Turns the environment about its up, counter-clockwise from above. Default 0. */
  environmentYawRadians?: number;
  /** Where the environment's top lies in the world. Default +y. */
  environmentUp?: Vec3;
}

export interface RenderOptions extends LightingOptions {
  camera: Camera;
  /** In pixels. */
  width: number;
  height: number;
  /** Default `shaded`. */
  view?: View;
  /** False leaves the picture, and the canvas, for a caller who reads only other channels. Default true. */
  color?: boolean;
  /** Linear rgba. Default opaque black. */
  clearColor?: readonly [number, number, number, number];
  /** Cluster culling, on by default. It changes no pixel. */
  culling?: boolean;
  /** Samples a pixel, for the views `shaded`, `affine` and `wireframe`. Default 1. */
  samples?: 1 | 4;
  /** In pixels, up to 256. Default 1. */
  lineWidth?: number;
  pointSize?: number;
  /** Darkens the `shaded` view where depth falls away, to show the shape of a cloud. Default false. */
  relief?: boolean;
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
