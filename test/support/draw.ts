// One rasterizer serves all tests, because a software adapter compiles shaders slowly.
import { type Channel, createRasterizer, type RenderOptions, type Scene } from 'rastrum';
import { device } from './device.ts';

export const CHANNELS = [
  'color',
  'depth',
  'distance',
  'triangle',
  'instance',
  'uv',
  'barycentric',
] as const;

export const rasterizer = await createRasterizer({ device });

/** Draws the current scene again. */
export function redraw<C extends Channel>(
  frame: RenderOptions,
  channels: readonly C[],
  using = rasterizer,
) {
  using.render(frame);
  return using.read(channels);
}

export async function draw<C extends Channel>(
  scene: Scene,
  frame: RenderOptions,
  channels: readonly C[],
  using = rasterizer,
) {
  await using.setScene(scene);
  return redraw(frame, channels, using);
}
