// Learns which pipelines a frame needs by rehearsing it, so that no list can fall out of date.
import { createFrame, describeShot, type Frame } from '../frame/frame.ts';
import { Target } from '../frame/target.ts';
import type { RenderOptions } from '../frame/types.ts';
import { Rehearsal } from '../gpu/commands.ts';
import { channelsOf, fillChannelBuffer } from '../inspect/channels.ts';
import { tracePixel } from '../inspect/probe.ts';
import { canvasAttachment } from './canvas.ts';
import { drawFrame, requirePicture, requireSurfaces } from './draw-frame.ts';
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

export function preparePipelines(
  device: GPUDevice,
  contents: Pick<Frame, 'workspace' | 'environment'>,
  hasCanvas: boolean,
  options: RenderOptions,
  { channels, probe }: Inspection = {},
): Promise<void> {
  const shot = { ...describeShot(device, contents, options), commands: new Rehearsal() };
  const frame = createFrame({ ...shot, target: new Target(options.width, options.height) });
  drawFrame(frame, hasCanvas ? canvasAttachment() : undefined);
  if (probe) requirePicture(frame);
  if (channels || probe) requireSurfaces(frame);
  for (const name of channels ? channelsOf(frame) : []) fillChannelBuffer(device, frame, name);
  if (probe) tracePixel(frame, [0, 0], true);
  return shot.commands.prepare(device);
}
