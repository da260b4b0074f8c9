// Pixels made of more than one fragment: wires, sums over shade groups, and translucent layers.
import { Batch } from '../../wgsl/common/batch.wgsl';
import * as BLEND from '../../wgsl/composite/blend.wgsl';
import { resolveSums } from '../../wgsl/composite/resolve.wgsl';
import { markWires } from '../../wgsl/composite/wires.wgsl';
import { type Frame, pixelsIn, surfaceBindings } from '../frame/frame.ts';
import { layerBuffer } from '../frame/layer-bands.ts';
import { squaresOver, type Workgroups } from '../gpu/commands.ts';
import { runsOf, shadeGroup } from './shade.ts';

export function eachPixel({ target, rowCount }: Frame): Workgroups {
  return squaresOver({ width: target.width, height: rowCount });
}

/** `edges` holds the nearest edge at each sample. */
export function markVisibleEdges(frame: Frame, edges: GPUBuffer, sums: GPUBuffer): void {
  const { commands, scene, variant, pixels } = frame;
  commands.stage('wires');
  for (const { index, page } of scene.shadeGroups) {
    commands.dispatch(
      markWires,
      { ...variant, ...scene.features },
      { ...surfaceBindings(frame, page), shadeGroup: index, pixels, edges, sums },
      eachPixel(frame),
    );
  }
}

export function resolve(frame: Frame, sums: GPUBuffer): void {
  const { commands, uniform, variant, target } = frame;
  commands.stage('resolve');
  const bindings = {
    ...frame.lightBindings,
    ...frame.lensBindings,
    frame: uniform,
    sums,
    colors: target.colors,
  };
  commands.dispatch(resolveSums, variant, bindings, eachPixel(frame));
}

/** Gives the layer buffer, with no layer in it. */
export function openLayers(frame: Frame): GPUBuffer {
  const { commands, workspace } = frame;
  const layers = layerBuffer(frame);
  commands.stage('clear');
  commands.clear(layers, pixelsIn(frame) * frame.samples);
  commands.clear(workspace.batch, 1, Batch.at.retrying);
  return layers;
}

/** Lists the runs that have layers, and readies a retry of the samples that have too many. */
export function findLayers(frame: Frame, layers: GPUBuffer): void {
  const { commands, uniform, variant, workspace } = frame;
  const { batch, clusterDispatch, largeDispatches, layerDispatches } = workspace;
  const { runs, all } = runsOf(frame);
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
export function blendLayers(frame: Frame, layers: GPUBuffer, sums?: GPUBuffer): void {
  const { commands, scene, uniform, variant, workspace, target, pixels } = frame;
  const { runs } = runsOf(frame);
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
  for (const group of scene.shadeGroups) shadeGroup(frame, group, { layers }, eachEntry);
  commands.stage('blend layers');
  commands.dispatch(
    BLEND.blendLayers,
    { ...variant, WIRES: sums !== undefined },
    {
      ...frame.lightBindings,
      ...frame.lensBindings,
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
