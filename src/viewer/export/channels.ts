// The channels that Save offers.
import { type Channel, CHANNELS, type Scene } from 'rastrum';

/** Colour is saved as a picture, and only some views have a value. */
export type SavedChannel = Exclude<Channel, 'color' | 'value'>;
export const SAVED_CHANNELS = (Object.keys(CHANNELS) as Channel[]).filter(
  (name) => name !== 'color' && name !== 'value',
);

export function hasChannel(scene: Scene | undefined, channel: SavedChannel): boolean {
  const meshes = scene?.meshes ?? [];
  if (channel === 'data') return meshes.some(({ data }) => data);
  return channel !== 'label' || meshes.some((mesh) => mesh.vertexLabels ?? mesh.primitiveLabels);
}
