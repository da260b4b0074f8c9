// The channels of `read`. All but colour are worked out from the depths and ids when asked for.
import { mat4d } from 'wgpu-matrix';
import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import * as WGSL from '../../wgsl/inspect/channel.wgsl';
import { failOption, quote } from '../errors.ts';
import { surfaceBindings } from '../frame/band.ts';
import type { Frame } from '../frame/frame.ts';
import { maxBindingBytes } from '../gpu/device.ts';
import { Memory } from '../gpu/memory.ts';
import { readBack } from '../gpu/read-back.ts';
import { encode, type Encoded, lowParts, WORD_BYTES } from '../gpu/struct.ts';
import { CHANNELS } from '../scene/channels.ts';
import { ALL_FEATURES } from '../upload/gpu-scene.ts';
import type { Channel, Channels } from './types.ts';
import { measureOf } from './views.ts';

/** A band of this many rows starts at a multiple of 256 bytes, at any width. */
const ROW_ALIGNMENT = 64;

const NAMES = Object.keys(CHANNELS) as Channel[];

/** Those that a frame has. */
export function channelsOf({ settings }: Frame): Channel[] {
  return NAMES.filter((name) => name !== 'value' || measureOf(settings));
}

export function checkChannels(names: readonly Channel[]): void {
  if (!Array.isArray(names) || !names.every((name) => NAMES.includes(name))) {
    failOption(`The channels are ${quote(names)}; they must be an array of ${NAMES.join(', ')}`);
  }
}

function wordsPerPixel({ scene }: Frame, name: Channel): number {
  const { array, perPixel = scene.dataWidth } = CHANNELS[name];
  return (perPixel * array.BYTES_PER_ELEMENT) / WORD_BYTES;
}

function wordsOf(frame: Frame, name: Channel): number {
  return frame.target.pixelCount * wordsPerPixel(frame, name);
}

function poseOf({ settings, matrices }: Frame): Encoded<'Pose'> {
  const eye = Array.from(settings.camera.eye);
  return encode(WGSL.Pose, {
    rotation: mat4d.transpose(matrices.worldToCamera).subarray(0, 12),
    eyeHigh: eye,
    eyeLow: lowParts(eye),
  });
}

/** Gives the buffer that holds the channel. `pixels` must hold the nearest surfaces. */
function fillChannel(
  device: GPUDevice,
  frame: Frame,
  name: Channel,
  allocate: (label: string, words: number) => GPUBuffer,
): GPUBuffer {
  const { commands, scene, settings, target, variant } = frame;
  if (name === 'value' && !measureOf(settings)) {
    failOption(`The last frame's view is ${settings.view}, which has no value channel`);
  }
  if (name === 'color') return target.colors;
  const buffer = allocate(`the ${name} channel`, wordsOf(frame, name));
  const { width, height, pixels } = target;
  const measured = name === 'value' ? target.measured : pixels;
  const CHANNEL = WGSL[`CHANNEL_${name.toUpperCase() as Uppercase<typeof name>}`];
  const [WORDS, pose] = [wordsPerPixel(frame, name), poseOf(frame)];
  const rowBytes = width * WORDS * WORD_BYTES;
  const bandRows = Math.floor(maxBindingBytes(device) / rowBytes / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  for (let firstRow = 0; firstRow < height; firstRow += bandRows) {
    const rows = Math.min(bandRows, height - firstRow);
    // The whole buffer, where it will do, has a bind group already.
    const output =
      rows === height ? buffer : { buffer, offset: firstRow * rowBytes, size: rows * rowBytes };
    for (const { index, page } of scene.shadeGroups) {
      commands.dispatch(
        WGSL.writeChannel,
        { ...variant, CHANNEL, WORDS, MANY_GROUPS: scene.shadeGroups.length > 1, ...ALL_FEATURES },
        {
          ...surfaceBindings(frame, page),
          firstRow,
          shadeGroup: index,
          pixels,
          measured,
          output,
          pose,
        },
        [Math.ceil(width / WORKGROUP), Math.ceil(rows / variant.RUN_LENGTH)],
      );
    }
  }
  commands.submit();
  return buffer;
}

export function fillChannelBuffer(device: GPUDevice, frame: Frame, name: Channel): GPUBuffer {
  return fillChannel(device, frame, name, (label, words) => frame.target.buffer(label, words));
}

export async function readChannel<C extends Channel>(
  device: GPUDevice,
  frame: Frame,
  name: C,
): Promise<Channels[C]> {
  const scratch = new Memory(device);
  try {
    const buffer = fillChannel(device, frame, name, (label, words) =>
      scratch.storage(label, words),
    );
    const [data] = await Promise.all([
      readBack(device, buffer, wordsOf(frame, name)),
      scratch.confirm(),
    ]);
    return new CHANNELS[name].array(data) as Channels[C];
  } finally {
    scratch.destroy();
  }
}
