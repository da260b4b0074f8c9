// Layers are collected only where the CPU expects translucent geometry, which must lose none.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { expectSameChannels } from '../support/compare.ts';
import { draw, ownRasterizer, rasterizer } from '../support/draw.ts';
import { ball, perspectiveFrame, placed, sample, uniform } from '../support/scenes.ts';

const MATERIALS = [
  { alphaMode: 'blend', color: [0.9, 0.6, 0.3, 0.4], doubleSided: true, unlit: true },
];
const point = (reach: number) => fc.tuple(...Array(3).fill(uniform(-reach, reach)));

/** Few primitives of each kind, and a ball. `offset` is in the vertices, and so costs them their low bits. */
function scattered(seed: number, eye: number[], offset: number) {
  const few = (topology: string, vertices: number) => ({
    positions: Float32Array.from(sample(point(1), vertices, seed).flat(), (x) => x + offset),
    topology,
    material: 0,
  });
  const { positions, indices } = ball(1);
  const meshes = [few('triangles', 6), few('lines', 4), few('points', 3)];
  meshes.push({ positions: positions.map((x) => x + offset), indices, material: 0 });
  const place = fc.tuple(uniform(-5, 5), uniform(-3, 3), uniform(-12, seed % 4 ? -4 : 1));
  const stretch = fc.tuple(...Array(3).fill(uniform(-1.5, 1.5)));
  const instances = sample(fc.tuple(place, stretch, uniform(0, 6)), 4, seed).map(
    ([position, scale, turn], mesh) => {
      const { matrix } = placed(
        mesh,
        position.map((x, k) => x + eye[k]),
        scale,
        turn,
      );
      return { mesh, matrix: mat4d.translate(matrix, [-offset, -offset, -offset]) };
    },
  );
  return { meshes, instances, materials: MATERIALS };
}

/** With a line through the eye's plane far out of sight, for which every pixel gets room for layers. */
function everywhere({ meshes, instances, materials }, eye: number[]) {
  const line = { positions: Float32Array.of(99, 0, 1, 99, 0, -1), topology: 'lines', material: 0 };
  return { meshes: [...meshes, line], instances: [...instances, placed(4, eye)], materials };
}

test.each([
  ['at the origin', [0, 0, 0], 0, { samples: 1 }],
  ['with wide lines and points', [0, 0, 0], 0, { samples: 4, lineWidth: 37, pointSize: 45 }],
  ['far from the origin', [6e9, -4e6, 3e12], 0, { samples: 4 }],
  ['with vertices that f32 holds badly', [0, 0, 0], 4e6, { samples: 1 }],
])('no layer is lost %s', async (_, eye, offset, options) => {
  const banded = await ownRasterizer({ limits: { layerBytes: 1.5e6, sampleBytes: 1e6 } });
  const frame = { ...perspectiveFrame(333, 211, { eye }), ...options };
  let painted = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const scene = scattered(seed, eye, offset);
    const expected = await draw(everywhere(scene, eye), frame, ['color']);
    const counts = await rasterizer.statistics();
    expectSameChannels(await draw(scene, frame, ['color'], banded), expected, frame);
    expect((await banded.statistics()).rasterized).toEqual(counts.rasterized);
    painted += expected.color.filter((value, i) => i % 4 === 0 && value > 0).length;
  }
  expect(painted).toBeGreaterThan(3000);
});

test('translucent geometry that is out of sight is still counted', async () => {
  const scene = { meshes: [{ ...ball(1), material: 0 }], materials: MATERIALS };
  for (const position of [
    [0, 0, 9],
    [99, 0, -9],
  ]) {
    await draw({ ...scene, instances: [placed(0, position)] }, perspectiveFrame(64, 64), []);
    expect((await rasterizer.statistics()).culled.frustum).toBe(80);
  }
});
