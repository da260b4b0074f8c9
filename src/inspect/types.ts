import type { Topology } from '../scene/types.ts';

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

/** The nearest primitive at a pixel's centre. */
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
  screenBarycentric: number[];
  barycentric: number[];
  /** In camera space. */
  z: number;
  /** z_s. Absent with an infinite far plane or a caller's own matrix. */
  screenZ?: number;
  /** The depth buffer's value. */
  depth: number;
  uv: number[];
  affineUv: number[];
  /** Absent without a texture. */
  mipLevel?: number;
  /** Linear rgba of this surface alone, lit. */
  color: number[];
}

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
