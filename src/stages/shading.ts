// From each pixel's id to its colour.
import fitRange from '../../wgsl/fit-range.wgsl';
import inspect, { constants as INSPECT } from '../../wgsl/inspect.wgsl';
import shade, { constants as SHADE } from '../../wgsl/shade.wgsl';
import { squaresOver } from '../gpu/commands.ts';
import type { Frame } from '../rasterizer/frame.ts';

export function drawColors(frame: Frame): void {
  const { scene, target, settings } = frame;
  frame.commands.stage('shade');
  frame.set({ view: INSPECT[`VIEW_${settings.view.toUpperCase()}`] });
  if (settings.view === 'depth') {
    frame.commands.encoder.clearBuffer(target.resources.range);
    frame.dispatch({ shader: fitRange }, squaresOver(target));
  }
  for (const job of scene.shadeJobs) {
    frame.use(job);
    if (settings.view === 'shaded') {
      const MANY_GROUPS = scene.shadeJobs.length > 1;
      const overrides = { ...scene.features, TEXTURES: job.textures, MANY_GROUPS };
      frame.dispatch({ shader: shade, overrides }, [
        Math.ceil(target.width / SHADE.SHADE_GROUP_WIDTH),
        Math.ceil(target.height / SHADE.SHADE_RUN),
      ]);
    } else {
      frame.dispatch({ shader: inspect }, squaresOver(target));
    }
  }
}
