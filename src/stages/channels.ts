// The channels of `read`. All but colour are worked out from the depths and ids when asked for.
import channel, { constants, structs } from '../../wgsl/channel.wgsl';
import { Commands, squaresOver } from '../gpu/commands.ts';
import { maxBindingBytes } from '../gpu/device.ts';
import { Memory } from '../gpu/memory.ts';
import { memo } from '../memo.ts';
import { readBack } from '../gpu/read-back.ts';
import { WORD_BYTES } from '../gpu/shader.ts';
import { measureOf } from '../inspect/views.ts';
import type { Frame } from '../rasterizer/frame.ts';
import { failOption } from '../rasterizer/options.ts';
import type { Channel, Channels } from '../rasterizer/types.ts';
import { drawChannels } from './visibility.ts';

const { Band } = structs;
/** A band of this many rows starts at a multiple of 256 bytes, at any width. */
const ROW_ALIGNMENT = 64;

const FORMATS: { [C in Channel]: [words: number, new (data: ArrayBuffer) => Channels[C]] } = {
  color: [1, Uint8ClampedArray],
  depth: [1, Float32Array],
  distance: [1, Float32Array],
  triangle: [1, Uint32Array],
  instance: [1, Uint32Array],
  uv: [2, Float32Array],
  barycentric: [3, Float32Array],
  value: [1, Float32Array],
};

export function checkChannels(names: readonly Channel[]): void {
  const known = Object.keys(FORMATS);
  if (!Array.isArray(names) || !names.every((name) => known.includes(name))) {
    failOption(`The channels are ${names}; they must be an array of ${known.join(', ')}`);
  }
}

function writeChannel(frame: Frame, name: Channel, buffer: GPUBuffer, memory: Memory): void {
  const { device } = frame.commands;
  const { width, height } = frame.target;
  const [wordsPerPixel] = FORMATS[name];
  const rowBytes = width * wordsPerPixel * WORD_BYTES;
  const bandRows = Math.floor(maxBindingBytes(device) / rowBytes / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  for (let firstRow = 0; firstRow < height; firstRow += bandRows) {
    const rows = Math.min(bandRows, height - firstRow);
    const data = new Uint32Array(Band.words);
    data[Band.at.channel] = constants[`CHANNEL_${name.toUpperCase()}`];
    data[Band.at.wordsPerPixel] = wordsPerPixel;
    data[Band.at.firstRow] = firstRow;
    const band = memory.uniform('band', Band.words);
    device.queue.writeBuffer(band, 0, data);
    const output = { buffer, offset: firstRow * rowBytes, size: rows * rowBytes };
    for (const job of frame.scene.shadeJobs) {
      frame.use(job, { band, output });
      frame.dispatch({ shader: channel }, squaresOver({ width, height: rows }));
    }
  }
}

function wordsOf({ target }: Frame, name: Channel): number {
  return target.width * target.height * FORMATS[name][0];
}

/** Starts the frame's commands anew, and records what fills the buffer that it returns. */
function recordChannel(
  frame: Frame,
  name: Channel,
  scratch: Memory,
  allocate: () => GPUBuffer,
): GPUBuffer {
  if (name === 'value' && !measureOf(frame.settings)) {
    failOption(`The last frame's view is ${frame.settings.view}, which has no value channel`);
  }
  frame.begin(new Commands(frame.commands.device));
  if (name === 'color') return frame.target.resources.colors;
  drawChannels(frame);
  const buffer = allocate();
  writeChannel(frame, name, buffer, scratch);
  return buffer;
}

export function fillChannelBuffer(frame: Frame, name: Channel): GPUBuffer {
  const { channels, memory } = frame.target;
  const scratch = new Memory(frame.commands.device);
  const buffer = recordChannel(frame, name, scratch, () =>
    memo(channels, name, () => memory.storage(`the ${name} channel`, wordsOf(frame, name))),
  );
  frame.commands.submit();
  scratch.destroy();
  return buffer;
}

export async function readChannel<C extends Channel>(frame: Frame, name: C): Promise<Channels[C]> {
  const words = wordsOf(frame, name);
  const scratch = new Memory(frame.commands.device);
  try {
    const buffer = recordChannel(frame, name, scratch, () =>
      scratch.storage(`the ${name} channel`, words),
    );
    const [data] = await Promise.all([readBack(frame.commands, buffer, words), scratch.confirm()]);
    return new FORMATS[name][1](data);
  } finally {
    scratch.destroy();
  }
}
