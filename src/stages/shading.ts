// From each pixel's id to its colour.
import findRuns, { constants } from '../../wgsl/find-runs.wgsl';
import plan from '../../wgsl/plan.wgsl';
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
    Math.ceil(target.width / WGSL.WORKGROUP),
    Math.ceil(target.height / constants.RUN_LENGTH),
  ];
  const COMPOSITE = output !== 'picture';
  const MANY_GROUPS = scene.shadeJobs.length > 1;
  const AFFINE = frame.settings.view === 'affine';
  for (const job of scene.shadeJobs) {
    frame.use(job, peeled ? { pixels: target.resources.ceiling } : {});
    frame.commands.stage('find runs');
    frame.dispatch(
      { shader: findRuns, overrides: { COMPOSITE, MANY_GROUPS } },
      peeled ? frame.planned('findRuns') : wholeFrame,
    );
    frame.dispatch({ shader: plan, entry: 'afterRuns' }, [1]);
    frame.commands.stage('shade');
    const overrides = { ...scene.features, TEXTURES: job.textures, AFFINE, COMPOSITE };
    frame.dispatch({ shader: shade, overrides }, frame.planned('shade'));
  }
}
