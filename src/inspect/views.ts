// The views that show a quantity of the nearest surface in place of its shading.
import * as MEASURE from '../../wgsl/inspect/measure.wgsl';
import { paintMaterial } from '../../wgsl/inspect/paint-material.wgsl';
import { paintScale, Range } from '../../wgsl/inspect/paint-scale.wgsl';
import * as PAINT from '../../wgsl/inspect/paint-surface.wgsl';
import * as RAMP from '../../wgsl/inspect/ramp.wgsl';
import { HISTOGRAM_BINS, Scale } from '../../wgsl/inspect/scale.wgsl';
import { ANY_TOPOLOGY } from '../../wgsl/raster/topology.wgsl';
import { surfaceBindings } from '../frame/band.ts';
import type { Frame } from '../frame/frame.ts';
import type { Settings } from '../frame/options.ts';
import { squaresOver } from '../gpu/commands.ts';
import { readBack } from '../gpu/read-back.ts';
import { encode, Words } from '../gpu/struct.ts';
import { MATERIAL_VIEWS } from '../scene/fields.ts';
import { ALL_FEATURES } from '../upload/gpu-scene.ts';
import type { Legend } from './types.ts';

const LEGEND_STOPS = 17;

interface Measure {
  MEASURE: number;
  LOGARITHMIC: boolean;
}

/** The views that show a number on a colour map. */
const MEASURES: Record<string, Measure> = {
  screen: { MEASURE: MEASURE.MEASURE_SCREEN, LOGARITHMIC: false },
  distance: { MEASURE: MEASURE.MEASURE_DISTANCE, LOGARITHMIC: false },
  step: { MEASURE: MEASURE.MEASURE_STEP, LOGARITHMIC: true },
  'interpolation-error': { MEASURE: MEASURE.MEASURE_INTERPOLATION_ERROR, LOGARITHMIC: true },
  mip: { MEASURE: MEASURE.MEASURE_MIP, LOGARITHMIC: false },
  'texel-density': { MEASURE: MEASURE.MEASURE_TEXEL_DENSITY, LOGARITHMIC: true },
  overdraw: { MEASURE: MEASURE.MEASURE_OVERDRAW, LOGARITHMIC: false },
  'triangle-size': { MEASURE: MEASURE.MEASURE_TRIANGLE_SIZE, LOGARITHMIC: true },
};

/** The views that give a colour directly. */
const PAINTS: Record<string, number> = {
  normal: PAINT.PAINT_NORMAL,
  barycentric: PAINT.PAINT_BARYCENTRIC,
  color: PAINT.PAINT_COLOR,
  chequer: PAINT.PAINT_CHEQUER,
  triangle: PAINT.PAINT_TRIANGLE,
  cluster: PAINT.PAINT_CLUSTER,
  instance: PAINT.PAINT_INSTANCE,
};

/** The view, or the choice within it. */
function choiceOf({ view, depthAs, uvAs, colorBy }: Settings): string {
  return view === 'depth' ? depthAs : view === 'uv' ? uvAs : view === 'triangle' ? colorBy : view;
}

export function measureOf(settings: Settings): Measure | undefined {
  return MEASURES[choiceOf(settings)];
}

function paintMeasure(frame: Frame, measure: Measure): void {
  const { commands, scene, settings, target } = frame;
  const { pixels, measured, scale, colors } = target;
  commands.clear(scale, Scale.words);
  for (const { index, page } of scene.shadeGroups) {
    commands.dispatch(
      MEASURE.measurePixels,
      { ...frame.variant, ...ALL_FEATURES, ...measure, TOPOLOGY: ANY_TOPOLOGY },
      { ...surfaceBindings(frame, page), shadeGroup: index, pixels, measured, scale },
      squaresOver(target),
    );
  }
  const wanted = encode(Range, { ends: settings.range ?? [0, 0] });
  const bindings = { frame: frame.uniform, wanted, measured, scale, colors };
  commands.dispatch(paintScale, measure, bindings, squaresOver(target));
}

/** Fills `colors` from `pixels`. For overdraw, `measured` must hold the counts. */
export function paintView(frame: Frame): void {
  const { commands, scene, settings, target } = frame;
  commands.stage('inspect');
  const measure = measureOf(settings);
  if (measure) return paintMeasure(frame, measure);
  const { pixels, colors } = target;
  const shown = MATERIAL_VIEWS.indexOf(settings.view);
  for (const { index, page, bank } of scene.shadeGroups) {
    const bindings = { ...surfaceBindings(frame, page), shadeGroup: index, pixels, colors };
    if (shown >= 0) {
      const variant = { ...frame.variant, ...scene.features, TEXTURES: bank.textures };
      commands.dispatch(
        paintMaterial,
        variant,
        { ...bindings, ...bank.bindings, shown },
        squaresOver(target),
      );
    } else {
      const variant = { ...frame.variant, ...ALL_FEATURES, PAINT: PAINTS[choiceOf(settings)] };
      commands.dispatch(PAINT.paintSurface, variant, bindings, squaresOver(target));
    }
  }
}

/** The colour of wgsl/inspect/ramp.wgsl at t. */
function rampColor(t: number): string {
  const [lightness, chroma, hue] = [
    [RAMP.LOW_LIGHTNESS, RAMP.HIGH_LIGHTNESS],
    [RAMP.LOW_CHROMA, RAMP.HIGH_CHROMA],
    [RAMP.LOW_HUE, RAMP.HIGH_HUE],
  ].map(([low, high]) => (low * (1 - t) + high * t).toFixed(3));
  return `oklch(${lightness} ${chroma} ${hue})`;
}

export async function readLegend(
  device: GPUDevice,
  { settings, target }: Frame,
): Promise<Legend | undefined> {
  const measure = measureOf(settings);
  if (!measure) return undefined;
  const { words, at } = Scale;
  const { u32, f32 } = new Words(await readBack(device, target.scale, words));
  return {
    range: [f32[at.shown], f32[at.shown + 1]],
    logarithmic: measure.LOGARITHMIC,
    histogram: [...u32.subarray(at.histogram, at.histogram + HISTOGRAM_BINS)],
    colors: Array.from({ length: LEGEND_STOPS }, (_, i) => rampColor(i / (LEGEND_STOPS - 1))),
  };
}
