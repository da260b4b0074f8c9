// One rasterizer serves all tests, because a software adapter compiles shaders slowly.
import { type Channel, createRasterizer, type RenderOptions, type Scene } from 'rastrum';
import { inject, onTestFinished } from 'vitest';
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

const workShape = inject('workShape');

export const rasterizer = await createRasterizer({ device, workShape });

/** One with other options, which ends with the test. */
export async function ownRasterizer(options = {}) {
  const own = await createRasterizer({ device, workShape, ...options });
  onTestFinished(() => own.destroy());
  return own;
}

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
