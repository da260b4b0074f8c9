// One scene with all that physical lighting draws, so that the tests of it share their shaders.
import type { Scene } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { bake } from './bake.ts';
import { LENSES } from './lenses.ts';
import { facing } from './light.ts';
import { paint } from './reference-sampler.ts';
import { ball, noiseImage, placed, wall } from './scenes.ts';

const bumps = (side: number) => ({
  image: paint(side, side, (x, y) => [128 + 60 * Math.sin(2 * x), 128 + 60 * Math.cos(y), 230]),
});

function lacqueredBall(x: number, hasTangents: boolean) {
  const round = ball(1);
  const tangents = Float32Array.from({ length: (4 * round.normals.length) / 3 }, (_, i) => {
    const [x, y, z] = round.normals.subarray(3 * (i >> 2));
    return [z + 0.2 * y, -0.2 * x, -x, 1][i & 3];
  });
  const mesh = { ...round, ...(hasTangents && { tangents }), material: 0 };
  return bake(mesh, mat4d.translation([x, 0, -1]));
}

/** Two balls, of which one has tangents, behind a pane of glass and before a flat-shaded wall. */
export const STILL_LIFE: Scene = {
  meshes: [
    lacqueredBall(-1.1, true),
    lacqueredBall(1.1, false),
    { ...wall([-4, -3, 4, 3], -2.5), material: 1 },
    bake({ ...facing([0, 0, 1]), material: 2 }, placed(0, [0, -1, 0.5], [1.5, 0.7, 1], 0.4).matrix),
  ],
  materials: [
    {
      ...{ color: [0.9, 0.5, 0.2, 1], metallic: 0.7, roughness: 0.5, normalTexture: bumps(8) },
      ...{ clearcoat: 1, clearcoatRoughness: 0.4, clearcoatNormalTexture: bumps(4) },
    },
    // With five sizes and formats of image, the shaders bind a whole bank.
    {
      texture: { image: noiseImage(8, 8) },
      normalTexture: bumps(8),
      occlusionTexture: { image: noiseImage(2, 2) },
      specularTexture: { image: noiseImage(3, 3) },
    },
    {
      ...{ transmission: 1, roughness: 0.5, normalTexture: bumps(4), normalScale: 0.3 },
      ...{ thickness: 0.5, attenuationColor: [0.3, 0.9, 0.6], attenuationDistance: 0.5 },
    },
  ],
  lights: [
    { kind: 'point', position: [-1.3, 1.2, 0.6], intensity: 2 },
    { kind: 'spot', position: [1.4, 0.3, 1.7], intensity: 5, outerConeRadians: 0.5 },
  ],
};

export function stillFrame(lens: keyof typeof LENSES, [x, y, z] = [0, 0, 0]) {
  const projection = LENSES[lens];
  const camera = { eye: [x + 0.3, y + 0.2, z + 3.1], gaze: [-0.1, -0.1, -1], up: [0.1, 1, 0] };
  return { camera: { ...camera, projection }, width: 96, height: 64, lighting: 'physical' };
}
