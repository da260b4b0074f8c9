import { expect, test } from 'vitest';
import { channelOf, countOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { ball, perspectiveFrame, pixelFrame, placed, screenRectangle } from '../support/scenes.ts';

async function expectRayCast(scene, frame) {
  const actual = await draw(scene, frame, ['instance', 'triangle', 'barycentric']);
  const rays = castRays(scene, frame);
  scene.instances.forEach((_, index) => expect(countOf(rays.instance, index)).toBeGreaterThan(10));
  for (const [label, tolerance] of Object.entries({
    instance: 0,
    triangle: 0,
    barycentric: 1e-3,
  })) {
    expectPixels(actual[label], rays[label], frame, { where: rays.decided, label, tolerance });
  }
}

test('instances are moved, turned and stretched by their matrices, of f32 or f64', async () => {
  const instances = [
    placed(1, [-1, 0, -4], [1, 0.5, 2], 1),
    placed(0, [0, 0.2, -4], [1, 1, 1], 2),
    { mesh: 1, matrix: Float32Array.from(placed(1, [1.5, -1, -5]).matrix) },
  ];
  await expectRayCast({ meshes: [ball(0), ball(2)], instances }, perspectiveFrame(64, 48));
});

test.each([
  [-1, 1, 1],
  [1, -1, -1],
  [-1, -1, -1],
])('an instance scaled by (%d, %d, %d) keeps its outside in front', async (...scale) => {
  const instances = [placed(0, [-1, 0, -3], scale, 1), placed(1, [1, 0, -3], scale, 1)];
  await expectRayCast({ meshes: [ball(0), ball(2)], instances }, perspectiveFrame(80, 48));
});

test.each([1e9, 123456789.123, Math.PI * 1e13])(
  'an instance and a camera at %d see what they would at the origin, to the bit',
  async (far) => {
    const channels = ['depth', 'triangle', 'barycentric'] as const;
    const offset = [0.3, -0.1, -3].map((value) => far + value - far);
    const at = (origin: number) =>
      [
        {
          meshes: [ball(1)],
          instances: [
            placed(
              0,
              offset.map((value) => origin + value),
              [1, 0.7, 1],
              1,
            ),
          ],
        },
        perspectiveFrame(64, 48, { eye: [origin, origin, origin], gaze: [0.1, 0, -1] }),
      ] as const;
    await expectRayCast(...at(0));
    const expected = await draw(...at(0), channels);
    expectSameChannels(await draw(...at(far), channels), expected, at(0)[1]);
  },
);

test('an instance and a camera far from the origin lose no precision', async () => {
  const scene = { meshes: [ball(1)], instances: [placed(0, [1e9 + 0.25, -1e9, 1e9 - 3])] };
  await expectRayCast(scene, perspectiveFrame(64, 48, { eye: [1e9, -1e9, 1e9] }));
});

test.each([2 ** -100, 2 ** -40, 2 ** 40, 2 ** 120])(
  'a world scaled by %d looks the same',
  async (unit) => {
    const scaled = (by: number) =>
      [
        {
          meshes: [ball(2)],
          instances: [placed(0, [0.2 * by, 0, -3 * by], [-by, 0.5 * by, by], 1)],
        },
        perspectiveFrame(64, 48, { eye: [by / 2, 0, 0] }, { near: by, far: 9 * by }),
      ] as const;
    const expected = await draw(...scaled(1), ['depth', 'triangle']);
    expectSameChannels(await draw(...scaled(unit), ['depth', 'triangle']), expected, scaled(1)[1]);
  },
);

test('a matrix and a multiple of it place an instance alike', async () => {
  const frame = perspectiveFrame(64, 48, { eye: [1000.1, 0, 0] });
  const { matrix } = placed(0, [1000, 0, -3], [1, 0.5, 1], 1);
  const times = (factor: number) => ({
    meshes: [ball(1)],
    instances: [{ mesh: 0, matrix: matrix.map((value) => value * factor) }],
  });
  const { triangle, decided } = castRays(times(1), frame);
  expectPixels((await draw(times(3.3), frame, ['triangle'])).triangle, triangle, frame, {
    where: decided,
  });
});

test('without instances, each mesh is drawn once, as the instance of its own index', async () => {
  const frame = pixelFrame(6, 2);
  const meshes = [0, 2, 4].map((x) => screenRectangle([x, 0, x + 2, 2]));
  const { instance } = await draw({ meshes }, frame, ['instance']);
  expectPixels(
    instance,
    channelOf(frame, (x) => Math.floor(x / 2)),
    frame,
  );
});

test('each of 70,000 instances lands on its own pixel', async () => {
  const frame = pixelFrame(350, 200);
  const instances = channelOf(frame, (x, y) => placed(0, [x - 0.5, 0.5 - y, 0]));
  const scene = { meshes: [screenRectangle([0, 0, 1, 1])], instances };
  const { instance } = await draw(scene, frame, ['instance']);
  expectPixels(
    instance,
    instances.map((_, index) => index),
    frame,
  );
});

test('an instance scaled to nothing draws nothing, and keeps its index', async () => {
  const frame = pixelFrame(4, 2);
  const instances = [placed(0, [2, 0, -1], [0, 0, 0]), placed(0, [0, 0, 0])];
  const scene = { meshes: [screenRectangle([0, 0, 2, 2])], instances };
  const { instance } = await draw(scene, frame, ['instance']);
  expectPixels(
    instance,
    channelOf(frame, (x) => (x < 2 ? 1 : NOTHING)),
    frame,
  );
});
