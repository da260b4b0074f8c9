import { lambdaInverse } from 'rastrum';
import { expect, test } from 'vitest';
import { channelOf, countOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { floor, perspectiveFrame, pixelFrame, placed, quad, wall } from '../support/scenes.ts';

test.each([
  ['level', { gaze: [0, 0, -1] }, 1000],
  ['tilted and rolled', { gaze: [0.4, -0.3, -1], up: [0.2, 1, 0] }, 1000],
  ['with no far plane', { gaze: [-0.2, -0.1, -1] }, Infinity],
])('a floor from behind the eye into the distance matches a ray cast: %s', async (_, pose, far) => {
  const scene = { meshes: [floor(100, 20, -100)] };
  const frame = perspectiveFrame(256, 192, { eye: [0.3, 1.7, 0], ...pose }, { far });
  const actual = await draw(scene, frame, ['triangle', 'uv', 'barycentric', 'depth', 'distance']);
  const rays = castRays(scene, frame);
  const where = rays.interior;
  expect(countOf(where, 1)).toBeGreaterThan((256 * 192) / 3);
  expectPixels(actual.triangle, rays.triangle, frame, { where: rays.decided });
  for (const label of ['uv', 'barycentric']) {
    expectPixels(actual[label], rays[label], frame, { where, label, tolerance: 1e-4 });
  }
  for (const label of ['depth', 'distance']) {
    const tolerance = (i: number) => 1e-3 * rays[label][i];
    expectPixels(actual[label], rays[label], frame, { where, label, tolerance });
  }
});

test('along an edge, UV follows λ⁻¹', async () => {
  // With this lens and an odd height, the top edge runs along the middle row, from side to side.
  const frame = perspectiveFrame(65, 65, {}, { fovY: Math.PI / 2 });
  const [z0, z1] = [-1, -20];
  const corners = [
    [z0, 0, z0],
    [z0, -1, z0],
    [-z1, -1, z1],
    [-z1, 0, z1],
  ];
  const { uv } = await draw({ meshes: [quad(corners)] }, frame, ['uv']);
  const expected = channelOf(frame, (x) => [lambdaInverse(x / 65, z0, z1), 0]);
  const where = channelOf(frame, (_, y) => Number(y === 32.5));
  expectPixels(uv, expected, frame, { where, tolerance: 1e-4 });
});

test.each([
  ['small', 12],
  ['large', 64],
])('depth is linear in screen space on the %s path', async (_, size) => {
  const frame = pixelFrame(size, size);
  const distanceAt = (x: number, y: number) => 100 + 8 * x + 3 * y;
  const corners = [0, 1, 3, 2].map((corner) => {
    const [x, y] = [size * (corner >> 1), size * (corner & 1)];
    return [x, -y, -distanceAt(x, y)];
  });
  const { depth } = await draw({ meshes: [quad(corners)] }, frame, ['depth']);
  const expected = channelOf(frame, (x, y) => 1 - distanceAt(x, y) / 1024);
  expectPixels(depth, expected, frame, { tolerance: 2 ** -22 });
});

test.each([
  ['small', 50, 1e4],
  ['large', 400, 1e4],
  ['large, with no far plane', 400, Infinity],
  ['clipped', 1e6, 1e4],
])('surfaces 1 cm apart at 1 km stay in order: %s', async (_, reach, far) => {
  const frame = perspectiveFrame(64, 64, {}, { near: 0.1, far });
  for (const distance of [999.5, 1000, 1000.37]) {
    // The nearer wall is the later instance, so a tie would lose it.
    const scene = {
      meshes: [wall([-reach, -reach, reach, reach], 0)],
      instances: [placed(0, [0, 0, -distance - 0.01]), placed(0, [0, 0, -distance])],
    };
    const { instance } = await draw(scene, frame, ['instance']);
    const rays = castRays(scene, frame);
    expect(countOf(rays.instance, 1)).toBeGreaterThan(30);
    expectPixels(instance, rays.instance, frame, { where: rays.decided });
  }
});
