import type { Camera, Vec3 } from '../camera/types.ts';

/** Caps on working memory. Each default is also the maximum, and no value changes a pixel. */
export interface WorkingLimits {
  /** Clusters that go through transform and raster at once. Default 32,768. */
  batchClusters: number;
  /** Bytes in one geometry buffer. Default 128 MiB. */
  pageBytes: number;
  /** Fragments listed in one batch. The rest are rasterized twice. Default 4,194,304. */
  listedFragments: number;
  /** Large triangles binned in one batch. More take a slower path. Default 262,144. */
  binnedTriangles: number;
  /** Their entries in all bins. Default 4,194,304. */
  binEntries: number;
  /** Bytes for a frame's samples. A frame that needs more is drawn in bands. Default 256 MiB. */
  sampleBytes: number;
  /** The same for translucent layers. Default 128 MiB. */
  layerBytes: number;
}

/** Whom work is shaped for: a GPU, or an adapter that runs on the CPU. */
export type WorkShapeName = 'hardware' | 'software';

/**
 * What the picture shows; docs/views.md has a picture of each. Views that measure a texture take a
 * mesh without one to have 1024×1024 texels, and show a mesh without UVs in grey.
 */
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

/**
 * Physical lighting applies to the views `shaded` and `affine`, and to the wireframe `overlay`. The
 * options after `lighting` count only then.
 */
export interface LightingOptions {
  /** Default `eye`, a light at the eye. `physical` needs `setEnvironment`. */
  lighting?: Lighting;
  /**
   * How light of any strength is fitted to a display. `neutral` (default) is Khronos PBR Neutral,
   * which keeps colours true. `aces` has more contrast, as in three.js, and `none` cuts off at 1.
   */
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

/** What a frame shows. Only `camera`, `width` and `height` are required. */
export interface RenderOptions extends LightingOptions {
  camera: Camera;
  /** In pixels. */
  width: number;
  height: number;
  /** Default `shaded`. */
  view?: View;
  /**
   * Default true. False skips shading and leaves the canvas alone, for a caller who wants only other
   * channels. The frame is then shaded if its colour is read or probed after all.
   */
  color?: boolean;
  /** The background's linear rgba, which is never tone-mapped. Default opaque black. */
  clearColor?: readonly [number, number, number, number];
  /** Cluster culling, on by default. It changes no pixel. */
  culling?: boolean;
  /** Samples a pixel. 4 anti-aliases the views `shaded`, `affine` and `wireframe`. Default 1. */
  samples?: 1 | 4;
  /** In pixels, up to 256. Default 1. */
  lineWidth?: number;
  /** In pixels, up to 256. Default 1. */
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
  /**
   * Your textures, into which the frame is copied. They need its size and RENDER_ATTACHMENT usage.
   * Colour has premultiplied alpha, and depth is 1 at the near plane.
   */
  into?: { color?: GPUTexture; depth?: GPUTexture };
}
