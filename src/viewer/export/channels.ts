// The channels that Save offers, and their files.
import type { Channels, Scene } from 'rastrum';
import { toNpy } from '../../export/npy.ts';
import type { Size } from '../canvas.ts';

/** With the labels of their buttons. */
export const CHANNELS = {
  depth: 'Depth',
  distance: 'Distance',
  rayLength: 'Ray length',
  position: 'Position',
  normal: 'Normal',
  uv: 'UV',
  barycentric: 'Barycentrics',
  triangle: 'Triangle ids',
  instance: 'Instance ids',
  data: 'Data',
  label: 'Labels',
} as const;

export type SavedChannel = keyof typeof CHANNELS;

export function hasChannel(scene: Scene | undefined, channel: SavedChannel): boolean {
  const meshes = scene?.meshes ?? [];
  if (channel === 'data') return meshes.some(({ data }) => data);
  return channel !== 'label' || meshes.some((mesh) => mesh.vertexLabels ?? mesh.primitiveLabels);
}

/** `origin` takes positions to the file's coordinates, which only doubles can hold. */
export function channelToNpy(
  channel: SavedChannel,
  read: Channels[SavedChannel],
  { width, height }: Size,
  origin: number[],
): Uint8Array<ArrayBuffer> {
  const shifted = channel === 'position' && origin.some(Boolean);
  const values = shifted ? new Float64Array(read).map((value, i) => value + origin[i % 3]) : read;
  const perPixel = values.length / (width * height);
  const hasThirdAxis = perPixel > 1 || channel === 'data';
  return toNpy(values, hasThirdAxis ? [height, width, perPixel] : [height, width]);
}
