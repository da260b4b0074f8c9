import type { Memory } from '../gpu/memory.ts';
import type { Topology } from '../scene/types.ts';
import type { Bank } from './banks.ts';
import type { Hull } from './hulls.ts';
import type { HeldImage, ImageFormat } from './images.ts';
import type { Instances } from './instances.ts';
import type { Geometry } from './pages.ts';

/** The draws that can be rasterized together. */
export interface RasterGroup {
  index: number;
  page: GPUBuffer;
  topology: Topology;
  /** Whether alpha can discard a fragment. */
  cutout: boolean;
  blend: boolean;
  /** The banks that its materials use, if it is cut out; else any one. */
  banks: Bank[];
}

/** The draws that can be shaded together. */
export interface ShadeGroup {
  index: number;
  page: GPUBuffer;
  bank: Bank;
}

/** A run of slots that holds no more of one raster group than working memory has room for. */
export interface Batch {
  group: RasterGroup;
  firstSlot: number;
  slotCount: number;
  /** How many of the slots are the group's. */
  members: number;
}

/** Which parts of the shading a pipeline keeps. */
export type Features = Record<
  | 'LIT'
  | 'NORMALS'
  | 'COLORS'
  | 'EMISSIVE'
  | 'TRANSMISSION'
  | 'ANISOTROPY'
  | 'ANY_LINES'
  | 'MAPS'
  | 'CLEARCOAT'
  | 'LIGHTS',
  boolean
>;

/** For the pipelines that should not be compiled again for another scene. */
export const ALL_FEATURES: Features = {
  LIT: true,
  NORMALS: true,
  COLORS: true,
  EMISSIVE: true,
  TRANSMISSION: true,
  ANISOTROPY: true,
  ANY_LINES: true,
  MAPS: true,
  CLEARCOAT: true,
  LIGHTS: true,
};

/** The large things, which another scene can share, by the caller's objects that they came from. */
export interface Assets {
  meshes: WeakMap<object, Geometry>;
  images: Record<ImageFormat, WeakMap<object, HeldImage>>;
  /** What holds them. */
  memories: Set<Memory>;
}

/** A scene as the GPU holds it. Nothing in it depends on a camera. */
export interface GpuScene {
  /** The draws, then the materials, then the lights. */
  tables: GPUBuffer;
  /** A word offset into them. */
  firstLight: number;
  lightCount: number;
  /** The draw of each slot. */
  owners: GPUBuffer;
  instances: Instances;
  batches: Batch[];
  shadeGroups: ShadeGroup[];
  /** Of the translucent geometry. Absent if there is too much of it. */
  hulls?: Hull[];
  features: Features;
  slots: number;
  /** The numbers that a pixel has in the channel `data`. */
  dataWidth: number;
  assets: Assets;
  /** What this scene uploaded itself. */
  memory: Record<'geometry' | 'textures' | 'instances', Memory>;
}

export function destroyScene({ memory, assets }: Pick<GpuScene, 'memory' | 'assets'>): void {
  for (const each of new Set([...Object.values(memory), ...assets.memories])) each.destroy();
}
