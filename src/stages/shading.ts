// From each pixel's id to its colour.
import shade from '../../wgsl/shade.wgsl';
import type { Workgroups } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import type { Frame } from '../rasterizer/frame.ts';

/** `picture` writes final colours. The others add a layer: from `pixels`, or from `ceiling`. */
export function drawShading(
  frame: Frame,
  output: 'picture' | 'solid layer' | 'peeled layer',
): void {
  const { scene, target } = frame;
  const peeled = output === 'peeled layer';
  const wholeFrame: Workgroups = [
    Math.ceil(target.width / WGSL.SHADE_GROUP_WIDTH),
    Math.ceil(target.height / WGSL.SHADE_RUN),
  ];
  frame.commands.stage('shade');
  for (const job of scene.shadeJobs) {
    frame.use(job, peeled ? { pixels: target.resources.ceiling } : {});
    const overrides = {
      ...scene.features,
      TEXTURES: job.textures,
      MANY_GROUPS: scene.shadeJobs.length > 1,
      AFFINE: frame.settings.view === 'affine',
      COMPOSITE: output !== 'picture',
    };
    frame.dispatch({ shader: shade, overrides }, peeled ? frame.planned('shadeLayer') : wholeFrame);
  }
}
