import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelOf, countOf, expectPixels } from '../support/compare.ts';
import { draw, rasterizer, redraw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import {
  ball,
  floor,
  perspectiveFrame,
  pixelFrame,
  sample,
  screenScene,
  uniform,
  wall,
} from '../support/scenes.ts';

const materials = [{ doubleSided: true }];
const vector = (reach: number) => fc.tuple(...[0, 1, 2].map(() => uniform(-reach, reach)));

/** Eyes inside the unit icosahedron, from a long lens to a very wide one. */
const INSIDE_FRAMES = sample(fc.tuple(vector(0.42), vector(1), vector(1), uniform(0.3, 3)), 16).map(
  ([eye, gaze, up, fovY]) => perspectiveFrame(97, 71, { eye, gaze, up }, { fovY, near: 0.001 }),
);

test.each([0, 1, 3])('a ball subdivided %d times has no hole from inside', async (subdivisions) => {
  await rasterizer.setScene({ meshes: [{ ...ball(subdivisions), material: 0 }], materials });
  let clipped = 0;
  for (const frame of INSIDE_FRAMES) {
    const { instance } = await redraw(frame, ['instance']);
    expectPixels(
      instance,
      channelOf(frame, () => 0),
      frame,
    );
    clipped += (await rasterizer.statistics()).clipped;
  }
  expect(clipped).toBeGreaterThan(0);
});

test('from inside a closed mesh, its triangles drawn one by one hit each pixel once', async () => {
  const mesh = { ...ball(0), material: 0 };
  const frames = INSIDE_FRAMES.slice(0, 5);
  const hits = frames.map(({ width, height }) => new Uint8Array(width * height));
  for (let first = 0; first < mesh.indices.length; first += 3) {
    const indices = mesh.indices.slice(first, first + 3);
    await rasterizer.setScene({ meshes: [{ ...mesh, indices }], materials });
    for (const [i, frame] of frames.entries()) {
      const { instance } = await redraw(frame, ['instance']);
      instance.forEach((id, pixel) => (hits[i][pixel] += Number(id === 0)));
    }
  }
  frames.forEach((frame, i) =>
    expectPixels(
      hits[i],
      channelOf(frame, () => 1),
      frame,
    ),
  );
});

test('triangles that cross the near, far and side planes cover what rays hit', async () => {
  const frame = perspectiveFrame(64, 48, {}, { near: 1, far: 6 });
  const corner = fc.tuple(uniform(-12, 12), uniform(-12, 12), uniform(-12, 5));
  let clipped = 0;
  for (const corners of sample(fc.array(corner, { minLength: 12, maxLength: 12 }), 16)) {
    const scene = {
      meshes: [{ positions: Float32Array.from(corners.flat()), material: 0 }],
      materials,
    };
    const { triangle, barycentric } = await draw(scene, frame, ['triangle', 'barycentric']);
    const rays = castRays(scene, frame);
    const where = rays.decided;
    expectPixels(triangle, rays.triangle, frame, { where });
    expectPixels(barycentric, rays.barycentric, frame, { where, tolerance: 1e-4 });
    clipped += (await rasterizer.statistics()).clipped;
  }
  expect(clipped).toBeGreaterThan(0);
});

test('a clipped triangle keeps its facing', async () => {
  await rasterizer.setScene({ meshes: [floor(1000, 1000, -1000)] });
  const coveredFrom = async (height: number) => {
    const frame = perspectiveFrame(32, 32, { eye: [0, height, 0] });
    return countOf((await redraw(frame, ['instance'])).instance, 0);
  };
  expect([await coveredFrom(1), await coveredFrom(-1)]).toEqual([32 * 16, 0]);
});

test.each([
  ['behind the eye', 1],
  ['in the plane of the eye', 0],
  ['before the near plane', -0.09],
  ['past the far plane', -1001],
])('a wall %s draws nothing', async (_, z) => {
  const scene = { meshes: [{ ...wall([-900, -900, 900, 900], z), material: 0 }], materials };
  const { instance } = await draw(scene, perspectiveFrame(16, 16), ['instance']);
  expect(countOf(instance, NOTHING)).toBe(16 * 16);
});

test.each([2e4, 1e6])('an edge clipped from %d px away stays in place', async (reach) => {
  const frame = pixelFrame(64, 48);
  // The edge y = x/2 + 4 passes every pixel centre by a quarter of a pixel or more.
  const corners = [
    [-reach, 4 - reach / 2],
    [-reach, reach],
    [reach, 4 + reach / 2],
  ] as const;
  const { instance } = await draw(screenScene([{ corners, distance: 1 }]), frame, ['instance']);
  expectPixels(
    instance,
    channelOf(frame, (x, y) => (y > x / 2 + 4 ? 0 : NOTHING)),
    frame,
  );
  expect((await rasterizer.statistics()).clipped).toBe(1);
});

test.each([1e4, 1e8, 1e12])('a wall that reaches %d m each way fills the frame', async (reach) => {
  const frame = perspectiveFrame(32, 24);
  const scene = { meshes: [wall([-reach, -reach, reach, reach], -2)] };
  const { distance } = await draw(scene, frame, ['distance']);
  expectPixels(
    distance,
    channelOf(frame, () => 2),
    frame,
    { tolerance: 2e-3 },
  );
});
