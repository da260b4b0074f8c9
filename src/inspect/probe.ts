// Asks the GPU about one pixel, and reads back only the answer.
import { SUBPIXELS, WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { BANK_SIZE } from '../../wgsl/common/textures.wgsl';
import { History, traceHistory } from '../../wgsl/inspect/probe-history.wgsl';
import { SurfaceReport, traceSurface } from '../../wgsl/inspect/probe-surface.wgsl';
import { ProbedPixel } from '../../wgsl/inspect/retrace.wgsl';
import { HATCHED, Measured } from '../../wgsl/inspect/scale.wgsl';
import { ANY_TOPOLOGY } from '../../wgsl/raster/topology.wgsl';
import { failOption, quote } from '../errors.ts';
import { rasterOn, refracts, surfaceBindings } from '../frame/band.ts';
import type { Frame } from '../frame/frame.ts';
import { placeOnPlane, type Plane } from '../frame/lens-tables.ts';
import { readBack } from '../gpu/read-back.ts';
import { encode, Words } from '../gpu/struct.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import { jobUniform } from '../passes/job.ts';
import { ALL_FEATURES } from '../upload/gpu-scene.ts';
import { describeHistory } from './history.ts';
import { describeSurface } from './surface.ts';
import type { Probe, ProbeOptions } from './types.ts';
import { measureOf } from './views.ts';

/** What a frame must hold before it is probed. */
export const PROBED_CHANNELS = ['color', 'depth'] as const;

const ANY_PRIMITIVE = { ...ALL_FEATURES, TEXTURES: BANK_SIZE, TOPOLOGY: ANY_TOPOLOGY };

/** The plane of the lens that holds a pixel, and the pixel's place on the raster, if it has a ray. */
function locatePixel({ lens }: Frame, [x, y]: number[]): { plane?: Plane; position?: number[] } {
  const tables = lens?.tables;
  if (!tables) return { position: [x * SUBPIXELS, y * SUBPIXELS] };
  const index = y * tables.width + x;
  const plane = tables.planes[tables.planeOf[index]];
  if (!plane) return {};
  return { plane, position: [0, 1].map((axis) => placeOnPlane(tables, plane, index, axis)) };
}

/** Gives the buffers of the reports. `pixels` must hold the nearest surfaces. */
export function tracePixel(
  frame: Frame,
  pixel: number[],
  withHistory: boolean,
): { report: GPUBuffer; history?: GPUBuffer } {
  const { plane, position } = locatePixel(frame, pixel);
  const raster = rasterOn(frame, plane);
  const { commands, scene, target, pixels } = raster;
  const variant = { ...raster.variant, ...ANY_PRIMITIVE };
  const probe = encode(ProbedPixel, { pixel, position: position ?? [0, 0] });
  const report = target.buffer('a probe', SurfaceReport.words);
  const behind = refracts(raster) ? target.behind.whole : undefined;
  commands.clear(report, SurfaceReport.words);
  for (const { index, page, bank } of scene.shadeGroups) {
    const bindings = { ...surfaceBindings(raster, page), ...bank.bindings, pixels };
    commands.dispatch(
      traceSurface,
      {
        ...variant,
        VALUES: !!frame.environment,
        TRANSMISSION: !variant.PHYSICAL || refracts(raster),
      },
      {
        ...bindings,
        ...raster.lightBindings,
        behind,
        shadeGroup: index,
        probe,
        report,
        matrices: scene.instances.matrices.buffer,
      },
      [1],
    );
  }
  commands.submit();
  if (!withHistory || !position) return { report };

  const history = target.buffer("a pixel's history", History.words);
  commands.clear(history, 1, History.at.count);
  for (const batch of scene.batches) {
    const { page, banks, cutout } = batch.group;
    for (const bank of banks) {
      const job = jobUniform({ batch, kind: 'surfaces', setup: 'band', output: { pixels } }, bank);
      commands.dispatch(
        traceHistory,
        { ...variant, CUTOUT: cutout },
        { ...surfaceBindings(raster, page), ...bank.bindings, clusters: page, job, probe, history },
        [Math.ceil(batch.slotCount / WORKGROUP)],
      );
    }
    commands.submit();
  }
  commands.submit();
  return { report, history };
}

async function readValue(
  device: GPUDevice,
  { settings, target }: Frame,
  index: number,
): Promise<number | undefined> {
  if (!measureOf(settings)) return undefined;
  const { words, at } = Measured;
  const { u32, f32 } = new Words(await readBack(device, target.measured, words, index * words));
  return u32[at.mark] <= HATCHED ? f32[at.value] : undefined;
}

export async function probePixel(
  device: GPUDevice,
  frame: Frame,
  [x, y]: number[],
  options: ProbeOptions,
): Promise<Probe> {
  warnOfUnknownKeys('the options of probe', options, 'history');
  const { width, height } = frame.target;
  if (![x, y].every(Number.isInteger) || x < 0 || y < 0 || x >= width || y >= height) {
    failOption(
      `The pixel is (${quote(x)}, ${quote(y)}); it must be whole numbers within the frame of ${width}×${height}`,
    );
  }
  const { report, history } = tracePixel(frame, [x, y], options.history ?? true);
  const index = y * width + x;
  const [surface, fragments, value, color] = await Promise.all([
    readBack(device, report, SurfaceReport.words),
    history && readBack(device, history, History.words),
    readValue(device, frame, index),
    readBack(device, frame.target.colors, 1, index),
  ]);
  return {
    x,
    y,
    color: [...new Uint8Array(color)],
    value,
    surface: describeSurface(surface, frame, locatePixel(frame, [x, y]).plane),
    ...(fragments ? describeHistory(fragments) : { history: [], omitted: 0 }),
  };
}
