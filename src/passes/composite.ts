// Pixels made of more than one fragment: wires, sums over shade groups, and translucent layers.
import { Batch } from '../../wgsl/common/batch.wgsl';
import * as BLEND from '../../wgsl/composite/blend.wgsl';
import { resolveSums } from '../../wgsl/composite/resolve.wgsl';
import { markWires } from '../../wgsl/composite/wires.wgsl';
import { type Band, pixelsIn, surfaceBindings } from '../frame/band.ts';
import { layerBuffer } from '../frame/layer-bands.ts';
import { squaresOver, type Workgroups } from '../gpu/commands.ts';
import { runsOf, shadeGroup } from './shade.ts';

export function eachPixel({ target, rowCount }: Band): Workgroups {
  return squaresOver({ width: target.width, height: rowCount });
}

/** `edges` holds the nearest edge at each sample. */
export function markVisibleEdges(band: Band, edges: GPUBuffer, sums: GPUBuffer): void {
  const { commands, scene, variant, pixels } = band;
  commands.stage('wires');
  for (const { index, page } of scene.shadeGroups) {
    commands.dispatch(
      markWires,
      { ...variant, ...scene.features },
      { ...surfaceBindings(band, page), shadeGroup: index, pixels, edges, sums },
      eachPixel(band),
    );
  }
}

export function resolve(band: Band, sums: GPUBuffer): void {
  const { commands, uniform, variant, target } = band;
  commands.stage('resolve');
  const bindings = {
    ...band.lightBindings,
    ...band.lensBindings,
    frame: uniform,
    sums,
    colors: target.colors,
  };
  commands.dispatch(resolveSums, variant, bindings, eachPixel(band));
}

/** Gives the layer buffer, with no layer in it. */
export function openLayers(band: Band): GPUBuffer {
  const { commands, workspace } = band;
  const layers = layerBuffer(band);
  commands.stage('clear');
  commands.clear(layers, pixelsIn(band) * band.samples);
  commands.clear(workspace.batch, 1, Batch.at.retrying);
  return layers;
}

/** Lists the runs that have layers, and readies a retry of the samples that have too many. */
export function findLayers(band: Band, layers: GPUBuffer): void {
  const { commands, uniform, variant, workspace } = band;
  const { batch, clusterDispatch, largeDispatches, layerDispatches } = workspace;
  const { runs, all } = runsOf(band);
  commands.stage('find layers');
  commands.dispatch(BLEND.findLayers, variant, { frame: uniform, layers, runs, batch }, all);
  commands.dispatch(
    BLEND.afterLayers,
    {},
    { runs, batch, clusterDispatch, largeDispatches, layerDispatches },
    [1],
  );
}

/** Sorts, shades and blends the listed runs. `sums` is for its marks of wires. */
export function blendLayers(band: Band, layers: GPUBuffer, sums?: GPUBuffer): void {
  const { commands, scene, uniform, variant, workspace, target, pixels } = band;
  const { runs } = runsOf(band);
  const [eachRun, eachEntry] = (['runs', 'entries'] as const).map((name) => ({
    buffer: workspace.layerDispatches,
    word: BLEND.LayerDispatches.at[name],
  }));
  commands.stage('sort layers');
  commands.dispatch(
    BLEND.sortLayers,
    variant,
    { frame: uniform, solid: pixels, layers, runs },
    eachRun,
  );
  for (const group of scene.shadeGroups) shadeGroup(band, group, { layers }, eachEntry);
  commands.stage('blend layers');
  commands.dispatch(
    BLEND.blendLayers,
    { ...variant, WIRES: sums !== undefined },
    {
      ...band.lightBindings,
      ...band.lensBindings,
      frame: uniform,
      sums,
      layers,
      runs,
      batch: workspace.batch,
      colors: target.colors,
    },
    eachRun,
  );
}
