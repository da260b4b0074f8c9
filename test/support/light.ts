// Environments and frames for physical lighting.
import { createRasterizer } from 'rastrum';
import { inject } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { expectPixels } from './compare.ts';
import { device } from './device.ts';
import { draw } from './draw.ts';
import { toSrgb } from './reference-sampler.ts';
import { wall } from './scenes.ts';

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

/**
 * What GGX reflects after one bounce, by a sum over the hemisphere. The normal is +z, and the eye
 * leans from it towards +x.
 */
export function reflectedByGgx(
  roughness,
  cosine,
  reflectance,
  lightFrom: (direction: number[]) => number = () => 1,
) {
  const [a2, eye, steps] = [roughness ** 4, [Math.sqrt(1 - cosine ** 2), 0, cosine], 200];
  const masking = (c) => Math.sqrt(a2 + (1 - a2) * c * c);
  let total = 0;
  for (let i = 0; i < steps * steps; i++) {
    const [z, turn] = [(Math.floor(i / steps) + 0.5) / steps, (2 * Math.PI * i) / steps];
    const light = [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
    const half = vec3d.normalize(vec3d.add(light, eye));
    const d = a2 / (Math.PI * (half[2] ** 2 * (a2 - 1) + 1) ** 2);
    const fresnel = reflectance + (1 - reflectance) * (1 - vec3d.dot(half, eye)) ** 5;
    total +=
      (lightFrom(light) * fresnel * d * z) / (2 * (z * masking(cosine) + cosine * masking(z)));
  }
  return (total * 2 * Math.PI) / steps ** 2;
}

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

export const SQUARE = { ...wall([-1, -1, 1, 1], 0), material: 0 };
export const bytes = (rgb) => [...rgb.map((value) => toSrgb(Math.min(value, 1))), 255];
export const facing = (normal) => ({
  ...SQUARE,
  normals: Float32Array.from([0, 0, 0, 0].flatMap(() => [...normal])),
});

export async function expectLight(scene, options, rgb, tolerance = 1) {
  const frame = flatFrame(1, 1, options);
  expectPixels((await draw(scene, frame, ['color'], lit)).color, bytes(rgb), frame, { tolerance });
}
