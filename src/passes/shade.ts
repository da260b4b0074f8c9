// From each pixel's id to its colour.
import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { RUN_LENGTH } from '../../wgsl/shade/run-list.wgsl';
import { afterRuns, findRuns } from '../../wgsl/shade/runs.wgsl';
import { shadeRuns } from '../../wgsl/shade/shade.wgsl';
import { type Frame, surfaceBindings } from '../frame/frame.ts';

/** With `sums` it adds a layer to them, and without it writes final colours. */
export function shade(frame: Frame, pixels: GPUBuffer, sums?: GPUBuffer): void {
  const { commands, scene, workspace, target, uniform } = frame;
  const { tables, owners } = scene;
  const { colors, runs } = target;
  const COMPOSITE = sums !== undefined;
  const AFFINE = frame.settings.view === 'affine';
  for (const { index, page, bank } of scene.shadeGroups) {
    commands.stage('find runs');
    commands.dispatch(
      findRuns,
      { COMPOSITE, MANY_GROUPS: scene.shadeGroups.length > 1 },
      { frame: uniform, shadeGroup: index, tables, owners, pixels, colors, runs },
      pixels === target.pixels
        ? [Math.ceil(target.width / WORKGROUP), Math.ceil(target.height / RUN_LENGTH)]
        : workspace.planned('findRuns'),
    );
    commands.dispatch(afterRuns, {}, { runs, workgroups: workspace.shadeSize }, [1]);
    commands.stage('shade');
    commands.dispatch(
      shadeRuns,
      { ...scene.features, TEXTURES: bank.textures, AFFINE, COMPOSITE },
      {
        ...surfaceBindings(frame, page),
        ...bank.bindings,
        pixels,
        runs,
        colors,
        sums: sums ?? target.standIn('sums'),
      },
      { buffer: workspace.shadeSize, word: 0 },
    );
  }
}
