import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { cullClusters, OCCLUSION_SPAN_BITS } from '../../wgsl/cull/cull.wgsl';
import { FINEST_PYRAMID, Occlusion, SEEN_WORDS } from '../../wgsl/cull/occlusion.wgsl';
import { reduceCells, reducePixels, reducePoints } from '../../wgsl/cull/pyramid.wgsl';
import { FINEST_BIN } from '../../wgsl/raster/large/bins.wgsl';
import { afterCull } from '../../wgsl/raster/plan.wgsl';
import type { Band, Raster } from '../frame/band.ts';
import type { LensBindings } from '../frame/lens.ts';
import { cellsDownTo, layOutGrids } from '../frame/target.ts';
import { squaresOver } from '../gpu/commands.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import { type Job, jobUniform } from './job.ts';

/** With room for the pyramid of any of the frame's planes. */
function occlusionOf({ target, lens }: Band): GPUBuffer {
  const all = (lens?.planes ?? [target]).map(({ width, height }) => layOutGrids(width, height));
  const cells = Math.max(1, ...all.map((each) => cellsDownTo(each, FINEST_PYRAMID)));
  return target.buffer('occlusion', Occlusion.at.pyramid + cells);
}

/** Each plane of a lens remembers what it saw. */
function seenWords({ scene, lens }: Band): number {
  return Math.ceil(scene.slots / 32) * (lens?.planes.length ?? 1);
}

/** The test allows neither for rounded depths nor for bands. */
export function canTestOcclusion(band: Band): boolean {
  const { settings, target, rowCount } = band;
  const fits = rowCount === target.height && seenWords(band) <= SEEN_WORDS;
  return settings.culling && settings.depthBits === 32 && fits;
}

/** Lists the batch's clusters that may cover a sample. `PHASE` is one of cull.wgsl's. */
export function cull(raster: Raster, job: Job, PHASE: number): void {
  const { commands, scene, workspace } = raster;
  const { batch, transforms, fragments, bins } = workspace;
  const { clusterDispatch, queueDispatches, largeDispatches } = workspace;
  const uniform = jobUniform(job);
  commands.stage('cull');
  commands.dispatch(
    cullClusters,
    { ...raster.variant, PHASE },
    {
      frame: raster.uniform,
      job: uniform,
      clusters: job.batch.group.page,
      tables: scene.tables,
      owners: scene.owners,
      transforms,
      pixels: raster.pixels,
      occlusion: occlusionOf(raster),
      batch,
    },
    [Math.ceil(job.batch.slotCount / WORKGROUP)],
  );
  commands.dispatch(
    afterCull,
    raster.variant,
    {
      frame: raster.uniform,
      job: uniform,
      fragments,
      batch,
      bins,
      clusterDispatch,
      queueDispatches,
      largeDispatches,
    },
    [Math.ceil(cellsDownTo(raster.grids, FINEST_BIN) / WORKGROUP)],
  );
}

/** Leaves no cluster marked as seen, and a pyramid that hides nothing. */
export function forgetSeenClusters(band: Band): void {
  const occlusion = occlusionOf(band);
  band.commands.clear(occlusion, occlusion.size / WORD_BYTES);
}

export function buildPyramid(raster: Raster): void {
  const { commands, uniform, variant, grids, pixels } = raster;
  const { cells, points } = raster.lensBindings as Required<LensBindings>;
  const occlusion = occlusionOf(raster);
  let level = FINEST_PYRAMID;
  commands.stage('pyramid');
  const bindings = { frame: uniform, level, pixels, occlusion };
  const finest = squaresOver(grids[level]);
  if (raster.lens) commands.dispatch(reducePoints, variant, { ...bindings, cells, points }, finest);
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
