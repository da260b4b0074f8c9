import type { CHANNELS } from '../scene/channels.ts';
import type { Topology } from '../scene/types.ts';

/** The name of a channel. {@link CHANNELS} says what each holds. */
export type Channel = keyof typeof CHANNELS;

/** For each channel, the array that `read` gives. */
export type Channels = {
  -readonly [C in keyof typeof CHANNELS]: InstanceType<(typeof CHANNELS)[C]['array']>;
};

/** What became of the last frame's primitives. `culled` and `rasterized` sum to `submitted`. */
export interface Statistics {
  /**
   * The primitives of the visible instances. A fisheye or an equirectangular camera submits them
   * once for each plane that it draws.
   */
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
  /** By the raster path that they took. */
  rasterized: { small: number; large: number };
  /** Of `large`: those that were clipped, and those that found the tile bins full. */
  clipped: number;
  spilled: number;
  /** Samples that had more visible translucent layers than the 8 that were composited. */
  tooManyLayers: number;
  /** GPU memory in bytes. It leaves out what the scene shares through `reuse`. */
  memory: { geometry: number; textures: number; instances: number; working: number };
}

/** How a frame's work was shaped. */
export interface WorkCounts {
  dispatches: number;
  /** The most that one invocation of a raster stage visited. */
  mostSamples: number;
  mostListEntries: number;
  /** In the largest dispatch of each raster stage, up to the last that had work. */
  workgroups: { small: number; tiles: number; slivers: number; spill: number };
}

/** The colour map of a view that shows a number. */
export interface Legend {
  /** The values at the map's two ends; both 0 if no pixel has a value. */
  range: [number, number];
  logarithmic: boolean;
  /** Pixels in equal steps along the map. Those past an end count in the step at that end. */
  histogram: number[];
  /** The map itself, as CSS colours from the low end to the high end. */
  colors: string[];
}

export interface ProbeOptions {
  /** Default true. The history visits every cluster of the scene, so leave it out for a hover. */
  history?: boolean;
}

/** A vertex in each space. The GPU skips `world` and `camera`, so the CPU works those out. */
export interface ProbedVertex {
  object: number[];
  world: number[];
  camera: number[];
  /** x, y, z and w of M_per, with the sign that makes w positive for what is visible. */
  clip: number[];
  canonical: number[];
  /** x and y of M_vp: pixel centres at integers, y up. */
  screen: number[];
  /** The same on the grid of 1/256 pixel. Absent if the primitive was clipped. */
  snapped?: number[];
}

/**
 * The nearest primitive at a pixel's centre. Through a lens that bends lines, clip and canonical
 * coordinates and edge values are those of the pinhole plane that holds the pixel.
 */
export interface ProbedSurface {
  instance: number;
  /** The primitive's index in its mesh. */
  triangle: number;
  topology: Topology;
  path: 'small' | 'large';
  clipped: boolean;
  vertices: ProbedVertex[];
  /**
   * Twice the area, in pixels, that the sample makes with the edge opposite each vertex. For a
   * clipped triangle, a line or a point, they are of the piece that covers the pixel.
   */
  edgeValues: number[];
  /** The sample lies exactly on an edge, and the top-left rule gave it to this primitive. */
  fillRuleDecided: boolean;
  /** The vertices' weights on the screen. */
  screenBarycentric: number[];
  /** The vertices' weights on the surface, which are perspective-correct. */
  barycentric: number[];
  /** In camera space. */
  z: number;
  /** z_s. Absent with an infinite far plane or a caller's own matrix. */
  screenZ?: number;
  /** The depth buffer's value. */
  depth: number;
  uv: number[];
  /** What `uv` would be without perspective correction. */
  affineUv: number[];
  /** Absent without a texture. */
  mipLevel?: number;
  /** Linear rgba of this surface alone, lit, before tone mapping. */
  color: number[];
  /** Absent until an environment is set. */
  material?: ProbedMaterial;
}

/** A material's values at one point, with its maps applied. */
export interface ProbedMaterial {
  /** Linear rgba. */
  baseColor: number[];
  metallic: number;
  roughness: number;
  /** A unit vector in camera space, on the side that is seen. */
  mappedNormal: number[];
}

/** Why a primitive over a pixel is, or is not, what the pixel shows. */
export type Outcome =
  | 'nearest'
  /** Behind translucent surfaces only. */
  | 'seen-through'
  | 'behind'
  /** At the depth of the surface that hides it, which comes earlier in the scene. */
  | 'tie'
  | 'back-facing'
  /** Nearer than the near plane or beyond the far plane. */
  | 'clipped'
  | 'cut-out'
  /** The sample lies exactly on one of its right or bottom edges. */
  | 'fill-rule';

export interface ProbedFragment {
  instance: number;
  triangle: number;
  depth: number;
  distance: number;
  outcome: Outcome;
}

export interface Probe {
  x: number;
  y: number;
  /** The pixel of the picture: sRGB rgba. */
  color: number[];
  /** The number behind the view, if it has one here. */
  value?: number;
  /** Absent on the background. */
  surface?: ProbedSurface;
  /** The primitives over the pixel, nearest first. */
  history: ProbedFragment[];
  /** How many more there are than the 4,096 that the history can hold. */
  omitted: number;
}
