// The channels for measuring: ray lengths, positions, normals, and the caller's own values.
import { cameraMatrix } from 'rastrum';
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, ownRasterizer, rasterizer } from '../support/draw.ts';
import { PROJECTIONS } from '../support/projections.ts';
import { bake } from '../support/bake.ts';
import { castRays } from '../support/ray-caster.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { ball, perspectiveFrame, pixelFrame, placed, screenRectangle } from '../support/scenes.ts';

const SCENE = { meshes: [ball(2)], instances: [placed(0, [100.2, 0, -3], [1, 0.7, 1], 1)] };
const POSE = { eye: [100, 0.1, 0], gaze: [0.1, 0, -1], up: [0.2, 1, 0] };

/** What the ray caster's hits have, by an attribute of `width` numbers a vertex. */
function interpolated(rays, { indices }, values, width: number, background: number) {
  return [...rays.triangle].flatMap((triangle, i) =>
    Array.from({ length: width }, (_, k) =>
      triangle === NOTHING
        ? background
        : [0, 1, 2].reduce(
            (sum, corner) =>
              sum +
              rays.barycentric[3 * i + corner] * values[width * indices[3 * triangle + corner] + k],
            0,
          ),
    ),
  );
}

test.each(Object.entries(PROJECTIONS))(
  'position, ray length and normal in %s',
  async (_, projection) => {
    const frame = { width: 64, height: 48, camera: { ...POSE, projection } };
    const seen = await draw(SCENE, frame, ['position', 'rayLength', 'normal']);
    const rays = castRays(SCENE, frame);
    const [mesh, { matrix }] = [SCENE.meshes[0], SCENE.instances[0]];
    const toCamera = cameraMatrix(POSE.eye, POSE.gaze, POSE.up);
    const turned = bake(mesh, mat4d.multiply(toCamera, matrix)).normals;
    const [points, normals] = [mesh.positions, turned].map((values) =>
      interpolated(rays, mesh, values, 3, NaN),
    );
    expect(rays.triangle).toContain(NOTHING);
    for (const [i, triangle] of rays.triangle.entries()) {
      if (!rays.decided[i]) continue;
      const of = (channel) => [...channel.slice(3 * i, 3 * i + 3)];
      if (triangle === NOTHING) {
        expect([of(seen.position), seen.rayLength[i], of(seen.normal)]).toEqual([
          [NaN, NaN, NaN],
          Infinity,
          [0, 0, 0],
        ]);
        continue;
      }
      const world = vec3d.transformMat4(of(points), matrix);
      const inCamera = vec3d.transformMat4(world, toCamera);
      const { kind, point = [0, 0, 0], direction = [0, 0, 1] } = projection;
      const parallel = kind === 'orthographic' || kind === 'oblique';
      const length = parallel
        ? Math.abs((inCamera[2] * vec3d.length(direction)) / direction[2])
        : vec3d.distance(inCamera, point);
      const normal = vec3d.normalize(of(normals));
      expect(vec3d.distance(of(seen.position), world)).toBeLessThan(5e-3);
      expect(Math.abs(seen.rayLength[i] - length)).toBeLessThan(5e-3);
      expect(vec3d.distance(of(seen.normal), normal)).toBeLessThan(1e-3);
    }
  },
);

test.each([1, 5])(
  '%d numbers a vertex go through λ⁻¹, and labels are never blended',
  async (width) => {
    const mesh = SCENE.meshes[0];
    const vertices = mesh.positions.length / 3;
    const data = Float32Array.from({ length: width * vertices }, (_, i) => Math.sin(i));
    const vertexLabels = Int32Array.from({ length: vertices }, (_, i) =>
      i % 2 ? -i - 1 : 2 ** 30 + i,
    );
    const frame = perspectiveFrame(64, 48, POSE);
    const seen = await draw({ ...SCENE, meshes: [{ ...mesh, data, vertexLabels }] }, frame, [
      'data',
      'label',
    ]);
    const rays = castRays(SCENE, frame);
    const known = (values) => [...values].map((value) => (Number.isNaN(value) ? 99 : value));
    expectPixels(known(seen.data), interpolated(rays, mesh, data, width, 99), frame, {
      where: rays.decided,
      tolerance: 2e-3,
    });
    const weightsAt = (i: number) => [...rays.barycentric.slice(3 * i, 3 * i + 3)];
    const labels = [...rays.triangle].map((triangle, i) =>
      triangle === NOTHING
        ? -1
        : vertexLabels[
            mesh.indices[3 * triangle + weightsAt(i).indexOf(Math.max(...weightsAt(i)))]
          ],
    );
    const where = [...rays.decided].map((decided, i) => {
      const [, second, first] = weightsAt(i).sort((a, b) => a - b);
      return decided && Number(first === 0 || first - second > 2e-3);
    });
    expectPixels(seen.label, labels, frame, { where });
  },
);

test('labels of primitives follow them over parts and pages, and a mesh may have none', async () => {
  const mesh = ball(3);
  const primitiveLabels = Uint32Array.from(
    { length: mesh.indices.length / 3 },
    (_, i) => 7 * i + 1,
  );
  const instances = [placed(0, [-1, 0, -3]), placed(1, [1, 0, -3])];
  const own = await ownRasterizer({ limits: { pageBytes: 2 ** 14 } });
  const frame = perspectiveFrame(64, 48);
  const seen = await draw(
    { meshes: [{ ...mesh, primitiveLabels }, mesh], instances },
    frame,
    ['label', 'triangle', 'instance', 'data'],
    own,
  );
  expectPixels(
    seen.label,
    [...seen.triangle].map((triangle, i) => (seen.instance[i] === 0 ? 7 * triangle + 1 : -1)),
    frame,
  );
  expect([
    seen.instance.includes(0),
    seen.instance.includes(1),
    seen.data.every(Number.isNaN),
  ]).toEqual([true, true, true]);
});

test('a constant stays one to the bit', async () => {
  const frame = pixelFrame(9, 7);
  const mesh = { ...screenRectangle([0, 0, 9, 7]), data: new Float32Array(4).fill(0.1) };
  expectPixels(
    (await draw({ meshes: [mesh] }, frame, ['data'])).data,
    channelOf(frame, () => Math.fround(0.1)),
    frame,
  );
});

test.each([
  [[{ data: new Float32Array(6) }], /meshes\[0\].data has 6 numbers/],
  [[{ data: new Float32Array(68) }], /1 to 16/],
  [[{ data: new Float32Array(4) }, { data: new Float32Array(8) }], /1 and 2 numbers a vertex/],
  [[{ vertexLabels: new Float32Array(4) }], /Int32Array or Uint32Array/],
  [[{ primitiveLabels: new Int32Array(4) }], /has 4 labels; it needs 2/],
  [[{ primitiveLabels: new Int32Array(2), vertexLabels: new Int32Array(4) }], /one of the two/],
])('wrong values of a mesh are refused: %#', async (extras, message) => {
  const meshes = extras.map((extra) => ({ ...screenRectangle([0, 0, 1, 1]), ...extra }));
  await expect(rasterizer.setScene({ meshes })).rejects.toThrow(message);
});
