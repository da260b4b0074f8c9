// Learns which pipelines a frame needs by rehearsing it, so that no list can fall out of date.
import { createFrame, describeFrame, type Frame } from '../frame/frame.ts';
import { Target } from '../frame/target.ts';
import type { RenderOptions } from '../frame/types.ts';
import { Rehearsal } from '../gpu/commands.ts';
import { checkChannels, channelsOf, fillChannelBuffer } from '../inspect/channels.ts';
import { PROBED_CHANNELS, tracePixel } from '../inspect/probe.ts';
import type { Channel } from '../inspect/types.ts';
import { copyColor } from '../passes/blit.ts';
import { canvasAttachment } from './canvas.ts';
import { drawFrame, requireChannels } from './draw-frame.ts';
import type { Inspection } from './types.ts';

/** Stands for any frame with default options. No pipeline depends on its camera or its size. */
export const DEFAULT_FRAME: RenderOptions = {
  camera: {
    eye: [0, 0, 0],
    gaze: [0, 0, -1],
    up: [0, 1, 0],
    projection: { kind: 'perspective', fovY: 1, near: 1, far: 2 },
  },
  width: 1024,
  height: 1024,
};

/** The channels that a caller means to read of a frame, or that a probe does. */
export function channelsFor(frame: Frame, { channels, probe }: Inspection): Channel[] {
  const named = channels === true ? channelsOf(frame) : channels || [];
  checkChannels(named);
  return probe ? [...named, ...PROBED_CHANNELS] : [...named];
}

/** With `drawing` false, only for what follows the drawing: the blit, the channels and the probe. */
export function preparePipelines(
  device: GPUDevice,
  contents: Pick<Frame, 'workspace' | 'environment'>,
  options: RenderOptions,
  {
    hasCanvas,
    drawing = true,
    ...inspection
  }: Inspection & { hasCanvas: boolean; drawing?: boolean },
): Promise<void> {
  const description = describeFrame(device, contents, options);
  const [commands, target] = [new Rehearsal(), new Target(options.width, options.height)];
  const frame = createFrame({ ...description, commands, target }, true);
  if (drawing) {
    drawFrame(frame);
    requireChannels(frame, channelsFor(frame, inspection));
  }
  if (hasCanvas && frame.settings.color) copyColor(frame, canvasAttachment());
  for (const name of channelsFor(frame, { channels: inspection.channels }))
    fillChannelBuffer(device, frame, name);
  if (inspection.probe) tracePixel(frame, [0, 0], true);
  return commands.prepare(device);
}
