import type { Memory } from '../gpu/memory.ts';
import type { Overrides, Resources } from '../gpu/pipelines.ts';
import type { InstanceViews } from './instance-views.ts';

/** The draws that one dispatch can serve: those of one page and one bank. */
export interface Group {
  resources: Resources;
  /** The value of the override TEXTURES. */
  textures: number;
}

/** The dispatches for one `Job` of wgsl/shared/frame.wgsl. */
export interface Job extends Group {
  /** In the buffer of jobs, in bytes. */
  offset: number;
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
