// The files of a frame: where each goes, and how a channel becomes its bytes.
import { join } from 'node:path';
import { encode as toPng } from 'fast-png';
import { channelToNpy } from '../../export/npy.ts';
import type { Channel, Channels } from '../../index.ts';
import type { Options } from './options.ts';
import type { NamedFrame } from './frames.ts';

export interface Output {
  channel: Channel;
  pathOf(frame: NamedFrame): string;
  encode(
    values: Channels[Channel],
    frame: NamedFrame,
  ): { bytes: Uint8Array; pixelsOutOfRange?: number };
}

export const MAX_MILLIMETRES = 0xffff;

function picture(pathOf: Output['pathOf']): Output {
  return {
    channel: 'color',
    pathOf,
    encode: (data, { width, height }) => ({
      bytes: toPng({ width, height, data: data as Channels['color'] }),
    }),
  };
}

function array(channel: Exclude<Channel, 'color'>, folder: string, origin: number[]): Output {
  return {
    channel,
    pathOf: ({ name }) => join(folder, channel, `${name}.npy`),
    // In a folder, a channel has one type whatever the model's origin.
    encode: (values, size) => ({
      bytes: channelToNpy(channel, values as Channels[typeof channel], size, origin, Float32Array),
    }),
  };
}

function depthPng(folder: string, unitMillimetres: number): Output {
  return {
    channel: 'distance',
    pathOf: ({ name }) => join(folder, 'depth-png', `${name}.png`),
    encode(distances, { width, height }) {
      const data = new Uint16Array(distances.length);
      let pixelsOutOfRange = 0;
      for (let i = 0; i < data.length; i++) {
        const millimetres = Math.round(distances[i] * unitMillimetres);
        if (millimetres >= 1 && millimetres <= MAX_MILLIMETRES) data[i] = millimetres;
        else if (distances[i] !== Infinity) pixelsOutOfRange++;
      }
      return { bytes: toPng({ width, height, data, depth: 16, channels: 1 }), pixelsOutOfRange };
    },
  };
}

/** `origin` is the model's, which takes positions back to the file's coordinates. */
export function outputsOf(options: Options, origin: number[]): Output[] {
  const { out, isPicture, channels, unitMillimetres } = options;
  if (isPicture) return [picture(() => join(out))];
  const outputs = channels.map((channel) =>
    channel === 'color'
      ? picture(({ name }) => join(out, 'color', `${name}.png`))
      : array(channel, out, origin),
  );
  return unitMillimetres ? [...outputs, depthPng(out, unitMillimetres)] : outputs;
}
