// Finds the nearest primitive at each pixel: cull, transform and rasterize, batch by batch.
import bin from '../../wgsl/bin.wgsl';
import claimPixels from '../../wgsl/claim.wgsl';
import cull, { constants as CULL } from '../../wgsl/cull.wgsl';
import plan from '../../wgsl/plan.wgsl';
import rasterSmall from '../../wgsl/raster-small.wgsl';
import rasterSpill from '../../wgsl/raster-spill.wgsl';
import rasterTiles from '../../wgsl/raster-tiles.wgsl';
import reduceDepth from '../../wgsl/reduce-depth.wgsl';
import transform from '../../wgsl/transform.wgsl';
import { squaresOver } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import type { Shader } from '../gpu/shader.ts';
import type { Frame } from '../rasterizer/frame.ts';
import type { Job } from '../upload/gpu-scene.ts';

/** With fewer clusters than this, the depth pyramid costs more than it can save. */
const MIN_SLOTS_FOR_OCCLUSION = 32;

/** All but `solid` draw into `layer`: the next translucent fragment, edges, or a count. */
type Mode = 'solid' | 'peel' | 'outline' | 'count';

function drawBatch(frame: Frame, job: Job, mode: Mode, PHASE: number): void {
  const { commands, scene, target } = frame;
  const outlined = mode === 'outline' && job.topology === 'triangles';
  const TOPOLOGY = outlined ? WGSL.OUTLINES : WGSL[job.topology!.toUpperCase()];
  const CUTOUT = job.cutout! && (mode === 'solid' || mode === 'peel');
  const filters = {
    QUANTIZE: frame.settings.depthBits < 32,
    PEEL: mode === 'peel',
    COUNT: mode === 'count',
    CUTOUT,
    ...(CUTOUT && { ...scene.features, TEXTURES: job.textures }),
  };
  /** One of the two dispatches of wgsl/shared/pixel-write.wgsl. */
  function race(shader: Shader, size: string, claim: boolean): void {
    // Counting writes no pixel, so it has nothing to claim.
    if (claim && mode === 'count') return;
    commands.offsets.job = job.offsets[Number(claim)];
    const overrides = { ...filters, TOPOLOGY, CLAIM: claim && !CUTOUT };
    frame.dispatch({ shader, overrides }, frame.planned(size));
  }
  frame.use(job, mode === 'solid' ? {} : { pixels: target.resources.layer });

  commands.stage('cull');
  frame.dispatch({ shader: cull, overrides: { PHASE } }, [
    Math.ceil(job.slotCount / WGSL.WORKGROUP),
  ]);
  frame.dispatch({ shader: plan, entry: 'afterCull' }, [1]);

  commands.stage('transform');
  frame.dispatch({ shader: transform }, frame.planned('clusters'));

  commands.stage('small depth');
  race(rasterSmall, 'clusters', false);

  commands.stage('small ids');
  const bins = target.cellsDownTo(WGSL.FINEST_BIN);
  frame.dispatch({ shader: plan, entry: 'afterSmall' }, [Math.ceil(bins / WGSL.WORKGROUP)]);
  frame.dispatch({ shader: claimPixels }, frame.planned('clusters'));
  race(rasterSmall, 'unlisted', true);

  commands.stage('bin');
  frame.dispatch({ shader: bin, overrides: { TOPOLOGY } }, frame.planned('bin'));
  frame.dispatch({ shader: plan, entry: 'afterBin' }, [1]);

  commands.stage('tiles');
  frame.dispatch({ shader: rasterTiles, overrides: filters }, frame.planned('tiles'));

  commands.stage('spill');
  race(rasterSpill, 'spill', false);
  race(rasterSpill, 'spill', true);
}

function drawPhase(frame: Frame, jobs: Job[], mode: Mode, cullPhase: number): void {
  for (const [i, job] of jobs.entries()) {
    // A watchdog times whole submissions, so a huge scene goes in pieces.
    if (i > 0) frame.commands.submit();
    drawBatch(frame, job, mode, frame.settings.culling ? cullPhase : CULL.CULL_NOTHING);
  }
}

function buildPyramid(frame: Frame): void {
  const { grids } = frame.target;
  frame.commands.stage('pyramid');
  for (let level = CULL.FINEST_PYRAMID; level < grids.length; level++) {
    frame.set({ pyramidLevel: level });
    const overrides = { FROM_PIXELS: level === CULL.FINEST_PYRAMID };
    frame.dispatch({ shader: reduceDepth, overrides }, squaresOver(grids[level]));
    // The occlusion test never looks at a level coarser than one that spans the frame.
    const { width, height } = grids[level];
    if (Math.max(width, height) <= 2 ** CULL.OCCLUSION_SPAN_BITS) break;
  }
}

/** Draws over what the buffer holds, with no occlusion culling. */
export function drawOver(frame: Frame, jobs: Job[], mode: Mode): void {
  drawPhase(frame, jobs, mode, CULL.CULL_ONCE);
}

/** Fills `pixels` with the nearest fragments of the jobs. */
export function drawNearest(frame: Frame, jobs: Job[]): void {
  frame.commands.encoder.clearBuffer(frame.target.resources.pixels);
  const { culling, depthBits } = frame.settings;
  // The occlusion test does not allow for rounded depths.
  if (!culling || depthBits < 32 || frame.scene.slots < MIN_SLOTS_FOR_OCCLUSION) {
    return drawOver(frame, jobs, 'solid');
  }
  drawPhase(frame, jobs, 'solid', CULL.CULL_FIRST);
  buildPyramid(frame);
  drawPhase(frame, jobs, 'solid', CULL.CULL_SECOND);
}

/** Makes `pixels` what the channels describe. A composited frame leaves this until it is read. */
export function drawChannels(frame: Frame): void {
  if (!frame.hasChannels) drawNearest(frame, frame.scene.rasterJobs);
  frame.hasChannels = true;
}
