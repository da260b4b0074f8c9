// Pictures made of more than one fragment a pixel: translucent layers, wires and samples.
import peel, { constants } from '../../wgsl/peel.wgsl';
import plan from '../../wgsl/plan.wgsl';
import resolve from '../../wgsl/resolve.wgsl';
import wire from '../../wgsl/wire.wgsl';
import { squaresOver } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import type { Frame } from '../rasterizer/frame.ts';
import type { Job } from '../upload/gpu-scene.ts';
import { drawShading } from './shading.ts';
import { drawNearest, drawOver } from './visibility.ts';

/** The standard patterns of Direct3D and Vulkan, in sixteenths of a pixel from its corner. */
const SAMPLE_PATTERNS = {
  1: [[8, 8]],
  4: [
    [6, 2],
    [14, 6],
    [2, 10],
    [10, 14],
  ],
};

function addWires(frame: Frame): void {
  const { scene, target, settings } = frame;
  const overlay = settings.wireframe === 'overlay';
  frame.commands.encoder.clearBuffer(target.require('layer'));
  frame.set({ outlines: 1, twoSided: Number(settings.wireframe === 'see-through') });
  // Over the shading, lines and points keep their own colours.
  const jobs = scene.rasterJobs.filter(({ topology }) => !overlay || topology === 'triangles');
  drawOver(frame, jobs, 'outline');
  frame.set({ outlines: 0, twoSided: 0 });
  frame.commands.stage('wires');
  for (const job of scene.shadeJobs) {
    frame.use(job);
    frame.dispatch({ shader: wire }, squaresOver(target));
  }
}

function addTranslucentLayers(frame: Frame, jobs: Job[]): void {
  const { target } = frame;
  target.require('layer');
  target.require('ceiling');
  frame.use(jobs[0]);
  frame.commands.stage('peel');
  frame.dispatch({ shader: peel, entry: 'open' }, squaresOver(target));
  // One more round than there are layers, to count the samples that have too many.
  for (let layer = 0; layer <= constants.MAX_LAYERS; layer++) {
    drawOver(frame, jobs, 'peel');
    frame.use(jobs[0]);
    frame.commands.stage('peel');
    const workgroups = layer === 0 ? squaresOver(target) : frame.planned('peel');
    frame.dispatch({ shader: peel, entry: 'advance' }, workgroups);
    frame.dispatch({ shader: plan, entry: 'afterLayer' }, [1]);
    drawShading(frame, 'peeled layer');
    frame.set({ counting: 0, layer: layer + 1 });
  }
  frame.set({ layer: 0 });
}

/** Front to back: wires, translucent layers, solid surfaces. */
function addSample(frame: Frame, counting: number): void {
  const { rasterJobs } = frame.scene;
  const { view, wireframe } = frame.settings;
  const shaded = view !== 'wireframe' || wireframe === 'overlay';
  const seeThrough = !shaded && wireframe === 'see-through';
  const translucent = shaded ? rasterJobs.filter(({ blend }) => blend) : [];
  const solid = seeThrough ? [] : rasterJobs.filter((job) => !translucent.includes(job));
  frame.set({ counting });
  drawNearest(frame, solid);
  if (view === 'wireframe') {
    frame.set({ counting: seeThrough ? counting : 0 });
    addWires(frame);
    frame.set({ counting });
  }
  if (translucent.length > 0) addTranslucentLayers(frame, translucent);
  if (shaded) drawShading(frame, 'solid layer');
}

export function drawComposite(frame: Frame): void {
  const { commands, target, settings } = frame;
  commands.encoder.clearBuffer(target.require('sums'));
  commands.encoder.clearBuffer(target.resources.colors);
  frame.use(frame.scene.shadeJobs[0]);
  for (const [i, sixteenths] of SAMPLE_PATTERNS[settings.samples].entries()) {
    frame.set({ sample: sixteenths.map((value) => (value * WGSL.SUBPIXELS) / 16) });
    addSample(frame, Number(i === 0));
    commands.stage('resolve');
    frame.dispatch({ shader: resolve, entry: 'closeSample' }, squaresOver(target));
  }
  frame.dispatch({ shader: resolve, entry: 'closeFrame' }, squaresOver(target));
}
