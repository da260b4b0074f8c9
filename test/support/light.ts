// Environments and frames for physical lighting.
import { createRasterizer } from 'rastrum';
import { inject } from 'vitest';
import { device } from './device.ts';

/** The shared rasterizer stays without an environment, as most programs' do. */
export const lit = await createRasterizer({ device, workShape: inject('workShape') });

export function environmentOf(lightFrom: (direction: number[]) => number[], width = 128) {
  const height = width / 2;
  const data = new Float32Array(3 * width * height);
  for (let i = 0; i < width * height; i++) {
    const longitude = 2 * Math.PI * (((i % width) + 0.5) / width - 0.5);
    const fromTop = (Math.PI * (Math.floor(i / width) + 0.5)) / height;
    const level = Math.sin(fromTop);
    data.set(
      lightFrom([level * Math.cos(longitude), Math.cos(fromTop), level * Math.sin(longitude)]),
      3 * i,
    );
  }
  return { width, height, data };
}

/** Its red, green and blue tell x, y and z. */
export const compass = (direction) => Array.from(direction, (x: number) => 0.5 + 0.4 * x);

/** Looks along -z at the square from -half to half, and shows light as it is. */
export function flatFrame(side: number, half = 1, options = {}) {
  const projection = {
    kind: 'orthographic',
    left: -half,
    right: half,
    bottom: -half,
    top: half,
    near: 1,
    far: 20,
  };
  const camera = { eye: [0, 0, 10], gaze: [0, 0, -1], up: [0, 1, 0], projection };
  return {
    camera,
    width: side,
    height: side,
    lighting: 'physical',
    toneMapping: 'none',
    ...options,
  };
}

export const texel = (...rgba: number[]) => ({
  image: { width: 1, height: 1, data: Uint8Array.from(rgba) },
});
