import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { cullClusters, OCCLUSION_SPAN_BITS } from '../../wgsl/cull/cull.wgsl';
import { FINEST_PYRAMID, Occlusion } from '../../wgsl/cull/occlusion.wgsl';
import { reduceCells, reducePixels } from '../../wgsl/cull/pyramid.wgsl';
import { afterCull } from '../../wgsl/raster/plan.wgsl';
import type { Frame } from '../frame/frame.ts';
import { squaresOver } from '../gpu/commands.ts';
import { type Job, jobUniform } from './job.ts';

/** Lists the batch's clusters that may cover a sample. `PHASE` is one of cull.wgsl's. */
export function cull(frame: Frame, job: Job, PHASE: number): void {
  const { commands, scene, workspace, target } = frame;
  const { batch, transforms, fragments, dispatches } = workspace;
  const uniform = jobUniform(job);
  commands.stage('cull');
  commands.dispatch(
    cullClusters,
    { ...frame.variant, PHASE },
    {
      frame: frame.uniform,
      job: uniform,
      clusters: job.batch.group.page,
      tables: scene.tables,
      owners: scene.owners,
      transforms,
      pixels: frame.pixels,
      occlusion: target.occlusion,
      batch,
    },
    [Math.ceil(job.batch.slotCount / WORKGROUP)],
  );
  commands.dispatch(afterCull, frame.variant, { job: uniform, fragments, batch, dispatches }, [1]);
}

/** For a new scene, of which nothing has been seen yet. */
export function forgetVisibility({ commands, scene, target }: Frame): void {
  commands.clear(target.occlusion, Math.ceil(scene.slots / 32), Occlusion.at.seen);
}

export function buildPyramid({ commands, uniform, variant, target, pixels }: Frame): void {
  const { grids, occlusion } = target;
  let level = FINEST_PYRAMID;
  commands.stage('pyramid');
  const bindings = { frame: uniform, level, pixels, occlusion };
  commands.dispatch(reducePixels, variant, bindings, squaresOver(grids[level]));
  // The occlusion test never looks at a level coarser than one that spans the frame.
  while (Math.max(grids[level].width, grids[level].height) > 2 ** OCCLUSION_SPAN_BITS) {
    level += 2;
    commands.dispatch(
      reduceCells,
      {},
      { frame: uniform, level, occlusion },
      squaresOver(grids[level]),
    );
  }
}
