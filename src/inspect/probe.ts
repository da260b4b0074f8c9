// Asks the GPU about one pixel, and reads back only the answer.
import probeHistory, { structs as historyStructs } from '../../wgsl/inspect/probe-history.wgsl';
import probeSurface, { structs as surfaceStructs } from '../../wgsl/inspect/probe-surface.wgsl';
import { constants as SCALE, structs as scaleStructs } from '../../wgsl/inspect/paint-scale.wgsl';
import { Commands } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import { Memory } from '../gpu/memory.ts';
import { readBack } from '../gpu/read-back.ts';
import type { Frame } from '../rasterizer/frame.ts';
import { failOption } from '../rasterizer/options.ts';
import { drawChannels } from '../stages/visibility.ts';
import { describeHistory } from './history.ts';
import { describeSurface } from './surface.ts';
import type { Probe, ProbeOptions } from './types.ts';
import { measureOf } from './views.ts';

function retracing({ settings }: Frame): { TOPOLOGY: number; QUANTIZE: boolean } {
  return { TOPOLOGY: WGSL.ANY_TOPOLOGY, QUANTIZE: settings.depthBits < 32 };
}

async function readSurface(frame: Frame, scratch: Memory): Promise<Probe['surface']> {
  const { words } = surfaceStructs.SurfaceReport;
  const report = scratch.storage('a probe', words);
  // Another frame may move the instances before the answer comes.
  const matrices = frame.scene.views.drawn.slice();
  for (const job of frame.scene.shadeJobs) {
    frame.use(job, { report });
    frame.dispatch({ shader: probeSurface, overrides: retracing(frame) }, [1]);
  }
  return describeSurface(await readBack(frame.commands, report, words), frame, matrices);
}

async function readHistory(
  frame: Frame,
  scratch: Memory,
): Promise<Pick<Probe, 'history' | 'omitted'>> {
  const { words } = historyStructs.History;
  const history = scratch.storage("a pixel's history", words);
  for (const job of frame.scene.rasterJobs) {
    frame.commands.submit();
    frame.use(job, { history });
    const overrides = { ...retracing(frame), CUTOUT: job.cutout! };
    frame.dispatch({ shader: probeHistory, overrides }, [
      Math.ceil(job.slotCount / WGSL.WORKGROUP),
    ]);
  }
  return describeHistory(await readBack(frame.commands, history, words));
}

async function readValue(
  { commands, settings, target }: Frame,
  index: number,
): Promise<number | undefined> {
  if (!measureOf(settings)) return undefined;
  const { words, at } = scaleStructs.Measured;
  const data = await readBack(commands, target.resources.sums, words, index * words);
  return new Uint32Array(data)[at.mark] <= SCALE.HATCHED
    ? new Float32Array(data)[at.value]
    : undefined;
}

export async function probePixel(
  frame: Frame,
  x: number,
  y: number,
  { history = true }: ProbeOptions,
): Promise<Probe> {
  const { width, height, resources } = frame.target;
  if (![x, y].every(Number.isInteger) || x < 0 || y < 0 || x >= width || y >= height) {
    failOption(
      `The pixel is (${x}, ${y}); it must be whole numbers within the frame of ${width}×${height}`,
    );
  }
  const { device } = frame.commands;
  const scratch = new Memory(device);
  try {
    frame.begin(new Commands(device));
    drawChannels(frame);
    frame.set({ probe: [x, y] });
    const index = y * width + x;
    const [surface, fragments, value, color] = await Promise.all([
      readSurface(frame, scratch),
      history ? readHistory(frame, scratch) : { history: [], omitted: 0 },
      readValue(frame, index),
      readBack(frame.commands, resources.colors, 1, index),
    ]);
    return { x, y, color: [...new Uint8Array(color)], value, surface, ...fragments };
  } finally {
    scratch.destroy();
  }
}
