// From each sample's key to its colour.
import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { shadeRelief } from '../../wgsl/shade/relief.wgsl';
import { Run, RUN_WIDTH, Runs } from '../../wgsl/shade/run-list.wgsl';
import { afterRuns, findRuns } from '../../wgsl/shade/runs.wgsl';
import { shadeRuns } from '../../wgsl/shade/shade.wgsl';
import { type Band, refracts, surfaceBindings } from '../frame/band.ts';
import type { Frame } from '../frame/frame.ts';
import { squaresOver, type Workgroups } from '../gpu/commands.ts';
import type { ShadeGroup } from '../upload/gpu-scene.ts';

/** The list of runs, and the size of a dispatch with an invocation for each possible run. */
export function runsOf(band: Band): { runs: GPUBuffer; all: Workgroups } {
  const { target, variant, rowCount, columnCount } = band;
  const across = Math.ceil(target.width / RUN_WIDTH);
  const runsIn = (rows: number): number => Math.ceil(rows / variant.RUN_LENGTH);
  const words = Runs.at.list + across * runsIn(target.height) * Run.words;
  const all = [Math.ceil(columnCount / RUN_WIDTH / WORKGROUP), runsIn(rowCount)] as const;
  return { runs: target.buffer('runs', words), all };
}

/** Shades one group's part of the listed runs: of the layers, into the sums, or into `colors`. */
export function shadeGroup(
  band: Band,
  { index, page, bank }: ShadeGroup,
  { layers, sums }: { layers?: GPUBuffer; sums?: GPUBuffer },
  workgroups: Workgroups,
): void {
  const { commands, scene, settings, target, pixels } = band;
  commands.stage('shade');
  commands.dispatch(
    shadeRuns,
    {
      ...band.variant,
      ...scene.features,
      TRANSMISSION: !!layers && scene.features.TRANSMISSION,
      TEXTURES: bank.textures,
      AFFINE: settings.view === 'affine',
      LAYERS: layers !== undefined,
      SUMS: sums !== undefined,
      MANY_GROUPS: scene.shadeGroups.length > 1,
    },
    {
      ...surfaceBindings(band, page),
      ...bank.bindings,
      ...band.lightBindings,
      behind: refracts(band) ? target.behind.whole : undefined,
      shadeGroup: index,
      runs: runsOf(band).runs,
      pixels,
      layers,
      sums,
      colors: target.colors,
    },
    workgroups,
  );
}

/** Shades the visibility buffer. Without `sums`, it also paints the background. */
export function shadeSurfaces(band: Band, sums?: GPUBuffer): void {
  const { commands, scene, workspace, target, uniform, pixels } = band;
  const { tables, owners, shadeGroups } = scene;
  const { runs, all } = runsOf(band);
  for (const group of shadeGroups) {
    commands.stage('find runs');
    commands.dispatch(
      findRuns,
      {
        ...band.variant,
        LAYERS: false,
        SUMS: sums !== undefined,
        MANY_GROUPS: shadeGroups.length > 1,
      },
      {
        frame: uniform,
        shadeGroup: group.index,
        tables,
        owners,
        pixels,
        colors: target.colors,
        runs,
      },
      all,
    );
    commands.dispatch(afterRuns, {}, { runs, workgroups: workspace.shadeDispatch }, [1]);
    shadeGroup(band, group, { sums }, { buffer: workspace.shadeDispatch, word: 0 });
  }
}

/** Darkens `colors` by the depths of the nearest surfaces. */
export function addRelief({ commands, variant, uniform, target, lensBindings }: Frame): void {
  const { pixels, colors } = target;
  commands.stage('relief');
  const bindings = { frame: uniform, pixels, colors, rays: lensBindings.rays };
  commands.dispatch(shadeRelief, variant, bindings, squaresOver(target));
}
