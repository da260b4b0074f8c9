import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { cullClusters, OCCLUSION_SPAN_BITS } from '../../wgsl/cull/cull.wgsl';
import { FINEST_PYRAMID, Occlusion, SEEN_WORDS } from '../../wgsl/cull/occlusion.wgsl';
import { reduceCells, reducePixels, reducePoints } from '../../wgsl/cull/pyramid.wgsl';
import { FINEST_BIN } from '../../wgsl/raster/large/bins.wgsl';
import { afterCull } from '../../wgsl/raster/plan.wgsl';
import type { Frame } from '../frame/frame.ts';
import type { LensBindings } from '../frame/lens.ts';
import { cellsDownTo, layOutGrids } from '../frame/target.ts';
import { squaresOver } from '../gpu/commands.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import { type Job, jobUniform } from './job.ts';

/** With room for the pyramid of any of the frame's planes. */
function occlusionOf({ target, lens, grids }: Frame): GPUBuffer {
  const all = lens?.planes.map(({ width, height }) => layOutGrids(width, height)) ?? [grids];
  const cells = Math.max(1, ...all.map((each) => cellsDownTo(each, FINEST_PYRAMID)));
  return target.buffer('occlusion', Occlusion.at.pyramid + cells);
}

/** Each plane of a lens remembers what it saw. */
function seenWords({ scene, lens }: Frame): number {
  return Math.ceil(scene.slots / 32) * (lens?.planes.length ?? 1);
}

/** The test allows neither for rounded depths nor for bands. */
export function canTestOcclusion(frame: Frame): boolean {
  const { settings, target, rowCount } = frame;
  const fits = rowCount === target.height && seenWords(frame) <= SEEN_WORDS;
  return settings.culling && settings.depthBits === 32 && fits;
}

/** Lists the batch's clusters that may cover a sample. `PHASE` is one of cull.wgsl's. */
export function cull(frame: Frame, job: Job, PHASE: number): void {
  const { commands, scene, workspace } = frame;
  const { batch, transforms, fragments, bins } = workspace;
  const { clusterDispatch, queueDispatches, largeDispatches } = workspace;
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
      occlusion: occlusionOf(frame),
      batch,
    },
    [Math.ceil(job.batch.slotCount / WORKGROUP)],
  );
  commands.dispatch(
    afterCull,
    frame.variant,
    {
      frame: frame.uniform,
      job: uniform,
      fragments,
      batch,
      bins,
      clusterDispatch,
      queueDispatches,
      largeDispatches,
    },
    [Math.ceil(cellsDownTo(frame.grids, FINEST_BIN) / WORKGROUP)],
  );
}

/** Leaves no cluster marked as seen, and a pyramid that hides nothing. */
export function forgetVisibility(frame: Frame): void {
  const occlusion = occlusionOf(frame);
  frame.commands.clear(occlusion, occlusion.size / WORD_BYTES);
}

export function buildPyramid(frame: Frame): void {
  const { commands, uniform, variant, grids, pixels } = frame;
  const { cells, points } = frame.lensBindings as Required<LensBindings>;
  const occlusion = occlusionOf(frame);
  let level = FINEST_PYRAMID;
  commands.stage('pyramid');
  const bindings = { frame: uniform, level, pixels, occlusion };
  const finest = squaresOver(grids[level]);
  if (frame.lens) commands.dispatch(reducePoints, variant, { ...bindings, cells, points }, finest);
  else commands.dispatch(reducePixels, variant, bindings, finest);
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
