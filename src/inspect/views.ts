// The views that show a quantity of the nearest surface in place of its shading.
import measure, { constants as MEASURES } from '../../wgsl/inspect/measure.wgsl';
import paintScale, { constants as SCALE, structs } from '../../wgsl/inspect/paint-scale.wgsl';
import paintSurface, { constants as PAINTS } from '../../wgsl/inspect/paint-surface.wgsl';
import { Commands, squaresOver } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import type { Kernel } from '../gpu/pipelines.ts';
import { readBack } from '../gpu/read-back.ts';
import type { Frame } from '../rasterizer/frame.ts';
import type { Settings } from '../rasterizer/options.ts';
import { drawOver } from '../stages/visibility.ts';
import type { Legend } from './types.ts';

const LOGARITHMIC_VIEWS = ['step', 'interpolation-error', 'texel-density', 'triangle-size'];
const LEGEND_STOPS = 17;

/** The view, or the choice within it. */
function variantOf({ view, depthAs, uvAs, colorBy }: Settings): string {
  return view === 'depth' ? depthAs : view === 'uv' ? uvAs : view === 'triangle' ? colorBy : view;
}

function constantName(variant: string): string {
  return variant.toUpperCase().replace('-', '_');
}

/** The overrides of a view that shows a number. */
export function measureOf(
  settings: Settings,
): { MEASURE: number; LOGARITHMIC: boolean } | undefined {
  const variant = variantOf(settings);
  const MEASURE = MEASURES[`MEASURE_${constantName(variant)}`];
  return MEASURE === undefined
    ? undefined
    : { MEASURE, LOGARITHMIC: LOGARITHMIC_VIEWS.includes(variant) };
}

function countFragments(frame: Frame): void {
  for (const name of ['layer', 'ceiling'] as const)
    frame.commands.encoder.clearBuffer(frame.target.require(name));
  frame.set({ counting: 0 });
  drawOver(frame, frame.scene.rasterJobs, 'count');
}

function forEachGroup(frame: Frame, kernel: Kernel): void {
  frame.commands.stage('inspect');
  for (const job of frame.scene.shadeJobs) {
    frame.use(job);
    frame.dispatch(kernel, squaresOver(frame.target));
  }
}

export function drawInspection(frame: Frame): void {
  const { target, settings } = frame;
  const overrides = measureOf(settings);
  if (!overrides) {
    const PAINT = PAINTS[`PAINT_${constantName(variantOf(settings))}`];
    return forEachGroup(frame, { shader: paintSurface, overrides: { PAINT } });
  }
  target.require('sums');
  frame.commands.encoder.clearBuffer(target.resources.scale);
  if (settings.view === 'overdraw') countFragments(frame);
  forEachGroup(frame, {
    shader: measure,
    overrides: { ...overrides, TOPOLOGY: WGSL.ANY_TOPOLOGY },
  });
  frame.dispatch(
    { shader: paintScale, overrides: { LOGARITHMIC: overrides.LOGARITHMIC } },
    squaresOver(target),
  );
}

/** The colour of wgsl/inspect/ramp.wgsl at t. */
function rampColor(t: number): string {
  const [lightness, chroma, hue] = ['LIGHTNESS', 'CHROMA', 'HUE'].map((name) =>
    (SCALE[`LOW_${name}`] * (1 - t) + SCALE[`HIGH_${name}`] * t).toFixed(3),
  );
  return `oklch(${lightness} ${chroma} ${hue})`;
}

export async function readLegend({
  commands,
  settings,
  target,
}: Frame): Promise<Legend | undefined> {
  const overrides = measureOf(settings);
  if (!overrides) return undefined;
  const { words, at } = structs.Scale;
  const data = await readBack(new Commands(commands.device), target.resources.scale, words);
  const [low, high] = new Float32Array(data).subarray(at.shown);
  return {
    range: [low, high],
    logarithmic: overrides.LOGARITHMIC,
    histogram: [
      ...new Uint32Array(data).subarray(at.histogram, at.histogram + SCALE.HISTOGRAM_BINS),
    ],
    colors: Array.from({ length: LEGEND_STOPS }, (_, i) => rampColor(i / (LEGEND_STOPS - 1))),
  };
}
