import type { Vec3 } from '../camera/types.ts';

/** Plain data. `setScene` copies what it needs, so the arrays stay the caller's. */
export interface Scene {
  meshes: Mesh[];
  materials?: Material[];
  /** Absent: each mesh once, untransformed. */
  instances?: Instance[];
  /** They add to the environment under physical lighting. */
  lights?: Light[];
}

export interface Instance {
  /** For people: the rasterizer does not read it. A glTF file's instances have their node's name. */
  name?: string;
  /** An index into the scene's `meshes`. */
  mesh: number;
  /** Object to world, 4×4, column-major. A matrix that mirrors keeps the mesh's outside in front. */
  matrix: Float32Array | Float64Array;
  /**
   * Default true. A hidden instance is uploaded and keeps its index, so that `setInstanceVisibility`
   * can show it. No frame, probe or statistic includes it, and `sceneBounds` and `frameScene` skip it.
   */
  visible?: boolean;
}

export type Topology = 'triangles' | 'lines' | 'points';

export interface Mesh {
  /** For people: the rasterizer does not read it. */
  name?: string;
  /** xyz in object space. A primitive with a NaN or infinite position is dropped and counted. */
  positions: Float32Array;
  /** Absent: the vertices in order. */
  indices?: Uint32Array | Uint16Array;
  /** Texture coordinates, two a vertex. (0, 0) is the image's top-left corner. */
  uvs?: Float32Array;
  /** For the emissive texture. Absent: `uvs`. */
  emissiveUvs?: Float32Array;
  /** For the maps whose `uvSet` is 1, 2 or 3. */
  uvs1?: Float32Array;
  uvs2?: Float32Array;
  uvs3?: Float32Array;
  /** For normal maps, as in glTF: xyz, then 1 or -1. Absent: they follow from the map's UVs. */
  tangents?: Float32Array;
  /** xyz, of any length. Absent: triangles are shaded flat, and lines and points are not lit. */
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
  /** An index into the scene's `materials`. Absent: white. */
  material?: number;
}

/** A surface's look. The fields that come from `PhysicalProperties` need physical lighting. */
export interface Material extends PhysicalProperties {
  /** For people: the rasterizer does not read it. */
  name?: string;
  /** Linear rgba. Default white. */
  color?: [number, number, number, number];
  /** Multiplied with `color` and the vertex colours, in linear light. */
  texture?: Texture;
  /** Default false. Counter-clockwise is the front. */
  doubleSided?: boolean;
  /** Default false. True shows the colour as it is, under any lighting. */
  unlit?: boolean;
  /** `opaque` (default) ignores alpha, `mask` cuts out by `alphaCutoff`, and `blend` is translucent. */
  alphaMode?: AlphaMode;
  /** With `mask`, fragments whose alpha is lower are discarded. Default 0.5. */
  alphaCutoff?: number;
  /** Linear rgb, added after lighting. Default black, or white with an `emissiveTexture`. */
  emissive?: [number, number, number];
  emissiveTexture?: Texture;
  /**
   * How much light passes through, from 0 (default) to 1 for glass. Roughness frosts it. Under the
   * light at the eye the surface is translucent, the more so where it is pale and faces the eye.
   */
  transmission?: number;
}

/** What only physical lighting shows, with glTF's meanings. A map multiplies its factor. */
export interface PhysicalProperties {
  /** From 0 to 1. Default 0, or 1 with a `metallicRoughnessTexture`. */
  metallic?: number;
  /** From 0, a mirror, to 1. Default 1, or 0 with a `glossinessTexture`. */
  roughness?: number;
  /** Roughness in green, metallic in blue. */
  metallicRoughnessTexture?: MaterialMap;
  /** In place of `metallicRoughnessTexture`. Its alpha multiplies 1 - `roughness`. */
  glossinessTexture?: MaterialMap;
  /** In tangent space, with green towards the image's top. */
  normalTexture?: MaterialMap;
  /** Multiplies the tilt that `normalTexture` gives. Default 1. */
  normalScale?: number;
  /** In red. It darkens the environment's light. */
  occlusionTexture?: MaterialMap;
  /** From 0 to 1. Default 1. */
  occlusionStrength?: number;
  /** The index of refraction: at least 1, or 0 to let `specularColor` be the reflectance. Default 1.5. */
  ior?: number;
  /** The strength of a non-metal's reflection, from 0 to 1. Default 1. Its map is in alpha. */
  specular?: number;
  specularTexture?: MaterialMap;
  /** Linear rgb that tints that reflection. Default white. Its map is sRGB. */
  specularColor?: [number, number, number];
  specularColorTexture?: MaterialMap;
  /** The strength of a layer of lacquer, from 0 (default) to 1. Its map is in red. */
  clearcoat?: number;
  clearcoatTexture?: MaterialMap;
  /** From 0 (default) to 1. Its map is in green. */
  clearcoatRoughness?: number;
  clearcoatRoughnessTexture?: MaterialMap;
  /** The lacquer's own normal map. */
  clearcoatNormalTexture?: MaterialMap;
  /** Default 1. */
  clearcoatNormalScale?: number;
  /** In red. It multiplies `transmission`. */
  transmissionTexture?: MaterialMap;
  /** Of the volume behind the surface, in object space. Default 0, a thin wall. Its map is in green. */
  thickness?: number;
  thicknessTexture?: MaterialMap;
  /** What is left of white light after `attenuationDistance`, in world space. Defaults: white, Infinity. */
  attenuationColor?: [number, number, number];
  attenuationDistance?: number;
}

/** A texture of physical lighting. Its values are linear, but for `specularColorTexture`. */
export interface MaterialMap extends Texture {
  /** 0 (default) reads the mesh's `uvs`, and 1 to 3 read `uvs1` to `uvs3`. */
  uvSet?: number;
  /** The two rows of a 2×3 matrix that is applied to (u, v, 1). */
  uvTransform?: number[];
}

/** A light of no size, as in glTF, in world space. It casts no shadow. */
export interface Light {
  kind: 'directional' | 'point' | 'spot';
  /** Linear rgb. Default white. */
  color?: [number, number, number];
  /** In lux for a directional light, and else in candela. Default 1. */
  intensity?: number;
  /** Default: the origin. */
  position?: Vec3;
  /** The direction in which a directional or spot light shines. Default -z. */
  direction?: Vec3;
  /** Where a point or spot light has faded out. Default Infinity. */
  range?: number;
  /** From a spot's axis to where it starts and ends fading. Defaults: 0 and π/4. */
  innerConeRadians?: number;
  outerConeRadians?: number;
}

/**
 * The light that arrives from each direction: linear rgb, three floats a pixel, top row first. The
 * direction (x, y, z) is at u = 1/2 + atan2(z, x)/2π and v = acos(y)/π. A value that is negative or
 * not finite counts as no light.
 */
export interface Environment {
  width: number;
  height: number;
  data: Float32Array;
}

export type AlphaMode = 'opaque' | 'mask' | 'blend';
export type Wrap = 'repeat' | 'clamp-to-edge' | 'mirror-repeat';
export type Filter = 'nearest' | 'linear';

/** An image and its sampler. By default it repeats, and all three filters are `linear`. */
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

/** rgba, top row first. It is sRGB, but in a map whose values are linear. */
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
  /**
   * Default true. False leaves out the points of a cloud that lie farther from its bulk than the
   * bulk's diagonal is long. The bulk is the box that is left without 1% of the points at each end
   * of each axis.
   */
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
