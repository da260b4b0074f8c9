// Finds the nearest primitive at each pixel: cull, transform and rasterize, batch by batch.
import bin from '../../wgsl/bin.wgsl';
import cull, { constants as CULL } from '../../wgsl/cull.wgsl';
import plan, { structs } from '../../wgsl/plan.wgsl';
import rasterSmall from '../../wgsl/raster-small.wgsl';
import rasterSpill from '../../wgsl/raster-spill.wgsl';
import rasterTiles from '../../wgsl/raster-tiles.wgsl';
import reduceDepth from '../../wgsl/reduce-depth.wgsl';
import transform from '../../wgsl/transform.wgsl';
import { squaresOver, type Workgroups } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import { WORD_BYTES } from '../gpu/shader.ts';
import type { Frame } from '../rasterizer/frame.ts';
import type { Job } from '../upload/gpu-scene.ts';

/** With fewer clusters than this, the depth pyramid costs more than it can save. */
const MIN_SLOTS_FOR_OCCLUSION = 32;

function drawBatch(frame: Frame, job: Job): void {
  const { commands, scene, target } = frame;
  const planned = (name: string): Workgroups => ({
    buffer: scene.resources.dispatches,
    offset: structs.Dispatches.at[name] * WORD_BYTES,
  });
  frame.use(job);

  commands.stage('cull');
  frame.dispatch({ shader: cull }, [Math.ceil(job.slotCount / WGSL.WORKGROUP)]);
  frame.dispatch({ shader: plan, entry: 'afterCull' }, [1]);

  commands.stage('transform');
  frame.dispatch({ shader: transform }, planned('clusters'));

  for (const CLAIM of [false, true]) {
    commands.stage(CLAIM ? 'small ids' : 'small depth');
    frame.dispatch({ shader: rasterSmall, overrides: { CLAIM } }, planned('clusters'));
  }

  commands.stage('bin');
  const bins = target.cellsDownTo(WGSL.FINEST_BIN);
  frame.dispatch({ shader: plan, entry: 'beforeBin' }, [Math.ceil(bins / WGSL.WORKGROUP)]);
  frame.dispatch({ shader: bin }, planned('bin'));
  frame.dispatch({ shader: plan, entry: 'afterBin' }, [1]);

  commands.stage('tiles');
  frame.dispatch({ shader: rasterTiles }, planned('tiles'));

  commands.stage('spill');
  for (const CLAIM of [false, true]) {
    frame.dispatch({ shader: rasterSpill, overrides: { CLAIM } }, planned('spill'));
  }
}

function drawPhase(frame: Frame, cullPhase: number): void {
  frame.set({ cullPhase });
  for (const [i, job] of frame.scene.rasterJobs.entries()) {
    // A watchdog times whole submissions, so a huge scene goes in pieces.
    if (i > 0) frame.commands.submit();
    drawBatch(frame, job);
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

export function drawVisibility(frame: Frame): void {
  frame.commands.encoder.clearBuffer(frame.target.resources.pixels);
  if (!frame.settings.culling) return drawPhase(frame, CULL.CULL_NOTHING);
  if (frame.scene.slots < MIN_SLOTS_FOR_OCCLUSION) return drawPhase(frame, CULL.CULL_ONCE);
  drawPhase(frame, CULL.CULL_FIRST);
  buildPyramid(frame);
  drawPhase(frame, CULL.CULL_SECOND);
}
