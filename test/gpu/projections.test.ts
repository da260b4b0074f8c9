import { expect, test } from 'vitest';
import { countOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { PROJECTIONS } from '../support/projections.ts';
import { castRays } from '../support/ray-caster.ts';
import { ball, placed, wall } from '../support/scenes.ts';

const POSE = { eye: [1, 2, 5], gaze: [-1, -2, -5], up: [0.1, 1, 0] };

const SCENE = {
  meshes: [ball(0), wall([-2, -1, 2, 1], 0)],
  instances: [
    placed(0, [0, 0, 0]),
    placed(0, [1.5, 0.5, -1], [0.8, 0.8, 0.8], 1),
    placed(1, [0, 0, -2], [1, 1, 1], 0.3),
  ],
};

const frameOf = (projection) => ({ width: 80, height: 60, camera: { ...POSE, projection } });

async function expectClosedForm(projection, closedForm = projection) {
  const frame = frameOf(projection);
  const actual = await draw(SCENE, frame, ['instance', 'triangle', 'uv', 'depth', 'distance']);
  const rays = castRays(SCENE, frameOf(closedForm));
  for (const instance of [0, 1, 2]) expect(countOf(rays.instance, instance)).toBeGreaterThan(20);
  const tolerances = { instance: 0, triangle: 0, uv: 1e-4, depth: 1e-3, distance: 5e-3 };
  for (const [label, tolerance] of Object.entries(tolerances)) {
    expectPixels(actual[label], rays[label], frame, { where: rays.decided, label, tolerance });
  }
}

test.each(Object.entries(PROJECTIONS))('%s renders what its rays see', async (_, projection) => {
  await expectClosedForm(projection);
});

test.each([1, -1, 1000])("a caller's own matrix renders, multiplied by %d too", async (factor) => {
  // M_per for the window [-1, 1] × [-½, ½] at n = -2, with f = -10.
  const columns = [-2, 0, 0, 0, 0, -4, 0, 0, 0, 0, -1.5, 1, 0, 0, -5, 0];
  await expectClosedForm(
    { kind: 'matrix', matrix: columns.map((value) => factor * value) },
    { kind: 'frustum', left: -1, right: 1, bottom: -0.5, top: 0.5, near: 2, far: 10 },
  );
});

test('a mirroring projection shows the inside, as facing goes by winding on the screen', async () => {
  const { left, right } = PROJECTIONS.orthographic;
  const frame = frameOf({ ...PROJECTIONS.orthographic, left: right, right: left });
  const mesh = ball(0);
  const corners = mesh.indices;
  const insideOut = { ...mesh, indices: corners.map((_, i) => corners[i + 2 - 2 * (i % 3)]) };
  const { triangle } = await draw({ meshes: [mesh] }, frame, ['triangle']);
  const rays = castRays({ meshes: [insideOut] }, frame);
  expect(countOf(rays.interior, 1)).toBeGreaterThan(100);
  expectPixels(triangle, rays.triangle, frame, { where: rays.decided });
});
