import fitRange from '../../wgsl/fit-range.wgsl';
import inspect, { constants } from '../../wgsl/inspect.wgsl';
import { squaresOver } from '../gpu/commands.ts';
import type { Frame } from '../rasterizer/frame.ts';

/** Shows a quantity of the nearest surface in place of its shading. */
export function drawInspection(frame: Frame): void {
  const { scene, target, settings } = frame;
  frame.commands.stage('inspect');
  frame.set({ view: constants[`VIEW_${settings.view.toUpperCase()}`] });
  if (settings.view === 'depth') {
    frame.commands.encoder.clearBuffer(target.resources.range);
    frame.dispatch({ shader: fitRange }, squaresOver(target));
  }
  for (const job of scene.shadeJobs) {
    frame.use(job);
    frame.dispatch({ shader: inspect }, squaresOver(target));
  }
}
