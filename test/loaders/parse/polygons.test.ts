import { randomLcg } from 'd3-random';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { areaVectors, corners, load } from './support.ts';
import { DOUBLE_FORMS, writeObj } from './writers.ts';

const asFace = (points) => ({ points, faces: [[...points.keys()]] });
const star = (radii) =>
  radii.map((radius, i) => {
    const angle = (2 * Math.PI * i) / radii.length;
    return [radius * Math.cos(angle), radius * Math.sin(angle), 0];
  });
/** The triangles between the centre and each edge. */
const starArea = (radii) =>
  radii.reduce((sum, radius, i) => sum + radius * radii.at(i - 1), 0) *
  (Math.sin((2 * Math.PI) / radii.length) / 2);
const totalArea = (vectors) => vectors.reduce((sum, vector) => sum + Math.hypot(...vector), 0);

describe.each(Object.entries(DOUBLE_FORMS))('%s', (_, write) => {
  it('fills a concave polygon exactly, with its winding, in any plane', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 30 }),
        fc.nat(2),
        fc.constantFrom(1, -1),
        async (radii, axis, sign) => {
          // Tilted by a 3-4-5 triangle, and then turned from axis to axis.
          const turn = (xyz) => xyz.map((_, k) => xyz[(k + axis) % 3]);
          const points = star(radii).map(([x, y]) => turn([sign * x, 0.8 * y, 0.6 * y]));
          const normal = turn([0, -0.6 * sign, 0.8 * sign]);
          const [name, content] = write(asFace(points));
          const vectors = areaVectors(await load({ [name]: content }));
          const facing = vectors.flatMap((vector) => vector.map((value, k) => value * normal[k]));
          expect(totalArea(vectors) / starArea(radii)).toBeCloseTo(1, 4);
          expect(facing.reduce((a, b) => a + b) / starArea(radii)).toBeCloseTo(1, 4);
        },
      ),
      { numRuns: 25 },
    ));
});

it.each([0, 1, 2, 3])('cuts a quad through its notch, at corner %i', async (notch) => {
  // prettier-ignore
  const dart = [[0, 1, 0], [2, 0, 0], [0, 3, 0], [-2, 0, 0]];
  const points = dart.map((_, i) => dart[(i + 4 - notch) % 4]);
  const vectors = areaVectors(await load({ 'm.obj': writeObj(asFace(points)) }));
  expect(vectors.map(([, , z]) => z)).toEqual([2, 2]);
});

it('fills a concave outline of 30,000 corners', async () => {
  const radii = Array.from({ length: 30_000 }, (_, i) => 10 + 3 * Math.sin((i * Math.PI) / 1500));
  const model = await load({ 'm.obj': writeObj(asFace(star(radii))) });
  expect(totalArea(areaVectors(model)) / starArea(radii)).toBeCloseTo(1, 4);
  expect(model.warnings).toEqual([]);
});

it('leaves open the hole of a large face that is bridged to it', async () => {
  const [outer, inner] = [5, 2].map((radius) => Array(400).fill(radius));
  const [ring, hole] = [outer, inner].map(star);
  const points = [...ring, ring[0], hole[0], ...hole.toReversed()];
  const model = await load({ 'm.obj': writeObj(asFace(points)) });
  expect(totalArea(areaVectors(model))).toBeCloseTo(starArea(outer) - starArea(inner), 3);
});

const random = randomLcg(1);
it.each([
  ['scattered corners', 30_000, () => [random(), random(), 0]],
  [
    'a figure of eight',
    30_000,
    (t) => [Math.sin(t + 0.1) + 0.3 * Math.cos(2 * t), Math.sin(2 * t), 0],
  ],
  ['a coil', 30_000, (t) => [Math.cos(3001 * t) * (1 + random()), Math.sin(3001 * t), 0]],
  ['a path that it retraces', 5000, (_, i) => star([3, 3, 0.5, 3, 3])[i % 5]],
  ['too many corners', 100_001, (t) => [Math.cos(t), Math.sin(t) + Math.cos(2 * t), 0]],
])('fans a huge face with %s, and says so', async (_, count, pointAt) => {
  const points = Array.from({ length: count }, (_, i) => pointAt((2 * Math.PI * i) / count, i));
  const model = await load({ 'm.obj': writeObj(asFace(points)) });
  expect(model.scene.meshes[0].indices).toHaveLength(3 * (count - 2));
  expect(model.warnings).toEqual([expect.stringMatching(`line ${count + 1}: .*as if convex`)]);
});

it('leaves out faces of fewer than three corners, and says so once', async () => {
  const model = await load({ 'm.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2\nf 1\nf 1 2 3\n' });
  expect(corners(model)).toHaveLength(3);
  expect(model.warnings).toEqual([expect.stringMatching(/line 4: faces with fewer than three/)]);
});
