import type { Memory } from '../gpu/memory.ts';
import type { Overrides, Resources } from '../gpu/pipelines.ts';
import type { Topology } from '../scene/types.ts';
import type { InstanceViews } from './instance-views.ts';

/** What the draws that share a dispatch have in common. */
export interface Group {
  page: number;
  bank: number;
  topology?: Topology;
  cutout?: boolean;
  blend?: boolean;
}

/** The dispatches for one `Job` of wgsl/shared/frame.wgsl. */
export interface Job extends Group {
  resources: Resources;
  /** The value of the override TEXTURES. */
  textures: number;
  /** In the buffer of jobs, in bytes: with `claim` 0, and with `claim` 1. */
  offsets: number[];
  slotCount: number;
}

/** A scene as the GPU holds it, with the working memory that drawing it needs. */
export interface GpuScene {
  /** Those that do not depend on the job. */
  resources: Resources & Record<'batch' | 'dispatches', GPUBuffer>;
  rasterJobs: Job[];
  shadeJobs: Job[];
  /** Which parts of the shading the materials and meshes use. */
  features: Overrides;
  views: InstanceViews;
  slots: number;
  /** Primitives, over all instances. */
  submitted: number;
  nonFinite: number;
  memory: Record<'geometry' | 'textures' | 'instances' | 'working', Memory>;
}

export function destroyScene({ memory }: Pick<GpuScene, 'memory'>): void {
  for (const each of Object.values(memory)) each.destroy();
}
