import type { Vec3 } from '../camera/types.ts';

/** Plain data. `setScene` copies what it needs, so the arrays stay the caller's. */
export interface Scene {
  meshes: Mesh[];
  materials?: Material[];
  /** Absent: each mesh once, untransformed. */
  instances?: Instance[];
}

export interface Instance {
  mesh: number;
  /** Object to world, 4×4, column-major. */
  matrix: Float32Array | Float64Array;
}

export type Topology = 'triangles' | 'lines' | 'points';

export interface Mesh {
  /** For people: the rasterizer does not read it. */
  name?: string;
  /** xyz in object space. */
  positions: Float32Array;
  /** Absent: the vertices in order. */
  indices?: Uint32Array | Uint16Array;
  /** (0, 0) is the image's top-left corner. */
  uvs?: Float32Array;
  /** For the emissive texture. Absent: `uvs`. */
  emissiveUvs?: Float32Array;
  /** Absent: triangles are shaded flat, and lines and points are not lit. */
  normals?: Float32Array;
  /** Linear rgba, multiplied with the material's colour. */
  colors?: Float32Array;
  /** Your own numbers, for the channel `data`: 1 to 16 a vertex, as many in every mesh that has them. */
  data?: Float32Array;
  /** For the channel `label`: one a vertex, or one a primitive. Give at most one of the two. */
  vertexLabels?: Int32Array | Uint32Array;
  primitiveLabels?: Int32Array | Uint32Array;
  /** Lists, never strips. Default `triangles`. */
  topology?: Topology;
  material?: number;
}

export interface Material {
  /** For people: the rasterizer does not read it. */
  name?: string;
  /** Linear rgba. Default white. */
  color?: [number, number, number, number];
  texture?: Texture;
  /** Default false. Counter-clockwise is the front. */
  doubleSided?: boolean;
  /** Default false: lit by a light at the eye plus ambient. */
  unlit?: boolean;
  /** As in glTF. Default `opaque`, which ignores alpha. */
  alphaMode?: AlphaMode;
  /** With `mask`, fragments whose alpha is lower are discarded. Default 0.5. */
  alphaCutoff?: number;
  /** Linear rgb, added after lighting. Default black, or white with an `emissiveTexture`. */
  emissive?: [number, number, number];
  emissiveTexture?: Texture;
  /** How much light passes through, as in glass: 0 (default) to 1. */
  transmission?: number;
}

export type AlphaMode = 'opaque' | 'mask' | 'blend';
export type Wrap = 'repeat' | 'clamp-to-edge' | 'mirror-repeat';
export type Filter = 'nearest' | 'linear';

/** Defaults: repeat, trilinear. */
export interface Texture {
  image: Pixels | EncodedImage | ImageBitmap;
  wrapU?: Wrap;
  wrapV?: Wrap;
  magFilter?: Filter;
  minFilter?: Filter;
  /** `none` samples the full-size image alone. */
  mipmapFilter?: Filter | 'none';
  /** The most samples taken along a slanted surface, 1 to 16. Default 1. */
  anisotropy?: number;
}

/** sRGB rgba, top row first. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** Any format that the browser decodes. */
export interface EncodedImage {
  bytes: Uint8Array;
  mimeType: string;
}

/** An axis-aligned box. */
export interface Bounds {
  min: number[];
  max: number[];
}

export interface BoundsOptions {
  /** Default true. False leaves out the few points of a cloud that lie far from all the rest. */
  outliers?: boolean;
}

export interface FramingOptions {
  /** The frame's width over its height. Default 1. */
  aspect?: number;
  /** Default +y. */
  up?: Vec3;
  /** Around `up`, from the front towards the right. The front is +z, or -y if z is up. Default 0.45. */
  yawRadians?: number;
  /** Above the horizontal. Default 0.25. */
  pitchRadians?: number;
  /** The whole angle, in radians. Default 40°. */
  fovY?: number;
}
