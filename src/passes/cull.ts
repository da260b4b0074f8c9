import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { cullClusters, OCCLUSION_SPAN_BITS } from '../../wgsl/cull/cull.wgsl';
import { FINEST_PYRAMID, Occlusion } from '../../wgsl/cull/occlusion.wgsl';
import { reduceDepths } from '../../wgsl/cull/pyramid.wgsl';
import { afterCull } from '../../wgsl/raster/plan.wgsl';
import type { Frame } from '../frame/frame.ts';
import { squaresOver } from '../gpu/commands.ts';
import { type Job, jobUniform } from './job.ts';

/** Lists the batch's clusters that may cover a sample. `PHASE` is one of cull.wgsl's. */
export function cull(frame: Frame, job: Job, PHASE: number, layer: number): void {
  const { commands, scene, workspace, target } = frame;
  const { batch, transforms, fragments, dispatches } = workspace;
  commands.stage('cull');
  commands.dispatch(
    cullClusters,
    { PHASE },
    {
      frame: frame.uniform,
      job: jobUniform(job),
      clusters: job.batch.group.page,
      tables: scene.tables,
      owners: scene.owners,
      transforms,
      pixels: target.pixels,
      occlusion: target.occlusion,
      batch,
    },
    [Math.ceil(job.batch.slotCount / WORKGROUP)],
  );
  commands.dispatch(afterCull, {}, { layer, fragments, batch, dispatches }, [1]);
}

/** For a new scene, of which nothing has been seen yet. */
export function forgetVisibility({ commands, scene, target }: Frame): void {
  commands.clear(target.occlusion, Math.ceil(scene.slots / 32), Occlusion.at.seen);
}

export function buildPyramid({ commands, uniform, target }: Frame): void {
  const { grids, pixels, occlusion } = target;
  commands.stage('pyramid');
  for (let level = FINEST_PYRAMID; level < grids.length; level++) {
    commands.dispatch(
      reduceDepths,
      { FROM_PIXELS: level === FINEST_PYRAMID },
      { frame: uniform, level, pixels, occlusion },
      squaresOver(grids[level]),
    );
    // The occlusion test never looks at a level coarser than one that spans the frame.
    const { width, height } = grids[level];
    if (Math.max(width, height) <= 2 ** OCCLUSION_SPAN_BITS) break;
  }
}
