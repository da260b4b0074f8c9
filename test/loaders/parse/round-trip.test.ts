import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readObj } from '../../../src/loaders/obj/read.ts';
import { readPly } from '../../../src/loaders/ply/read.ts';
import { readStl } from '../../../src/loaders/stl/read.ts';
import { corners, load, SAVED_AS } from './support.ts';
import { cornersOf, DOUBLE_FORMS, FORMS, TETRAHEDRON, TEXT_FORMS } from './writers.ts';

const loadPair = ([name, content]) => load({ [name]: content });
const coordinate = fc.oneof(
  fc.float({ min: -30_000, max: 30_000, noNaN: true }).map((value) => value + 0),
  fc.integer({ min: -3, max: 3 }),
);
const meshes = (values) =>
  fc
    .array(fc.tuple(values, values, values), { minLength: 3, maxLength: 60, size: 'max' })
    .chain((points) => {
      const index = fc.nat(points.length - 1);
      const faces = fc.array(fc.tuple(index, index, index), {
        minLength: 1,
        maxLength: 60,
        size: 'max',
      });
      return fc.record({ points: fc.constant(points), faces });
    });

/** A face with an edge that no other face runs back along has no twin. */
function hasOpenEdge({ points, faces }) {
  const edges = faces.flatMap((face) => face.map((from, i) => [from, face[(i + 1) % 3]]));
  const key = (from, to) => `${points[from]} ${points[to]}`;
  const present = new Set(edges.map(([from, to]) => key(from, to)));
  return edges.some(([from, to]) => !present.has(key(to, from)));
}

describe.each(Object.entries(FORMS))('%s', (_, write) => {
  it('reads back the same triangles, two-sided and with no origin', () =>
    fc.assert(
      fc.asyncProperty(meshes(coordinate), async (mesh) => {
        const model = await loadPair(write(mesh));
        expect(corners(model)).toEqual(cornersOf(mesh));
        expect(model.origin).toEqual([0, 0, 0]);
        const { doubleSided } = model.scene.materials[model.scene.meshes[0].material];
        if (hasOpenEdge(mesh)) expect(doubleSided).toBe(true);
      }),
      { numRuns: 25 },
    ));

  it('is known by its content, under another name', async () => {
    for (const name of ['download', 'm.obj', 'm.PLY', 'm.Stl', 'm.glb']) {
      const model = await load({ [name]: write(TETRAHEDRON)[1] });
      expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
    }
  });

  it('leaves out the faces of a vertex that is not a number, and says so', async () => {
    const { points, faces } = TETRAHEDRON;
    const model = await loadPair(write({ points: points.with(3, [0, NaN, 0]), faces }));
    expect(corners(model)).toEqual(cornersOf({ points, faces: faces.slice(0, 1) }));
    expect(model.scene.meshes[0].positions).toHaveLength(9);
    expect(model.warnings).toEqual([expect.stringContaining('not finite')]);
  });
});

describe.each(Object.entries(TEXT_FORMS))('%s', (_, write) => {
  const mesh = { ...TETRAHEDRON, points: TETRAHEDRON.points.with(0, [-0.5, 0.25, 2 ** -30]) };
  const [name, text] = write(mesh);

  it.each(Object.keys(SAVED_AS))('is the same with %s', async (way) => {
    const model = await load({ [name]: SAVED_AS[way](text) });
    expect(corners(model)).toEqual(cornersOf(mesh));
    expect(model.warnings).toEqual([]);
  });

  it('reads decimal commas, and says so', async () => {
    const model = await load({ [name]: text.replaceAll('.', ',') });
    expect(corners(model)).toEqual(cornersOf(mesh));
    expect(model.warnings).toEqual([expect.stringMatching(/line \d+: the comma in -0,5/)]);
  });
});

describe.each(Object.entries(DOUBLE_FORMS))('%s', (_, write) => {
  it('keeps the centimetres of survey coordinates, even beside a stray vertex', () =>
    fc.assert(
      fc.asyncProperty(meshes(fc.integer({ min: 0, max: 200_000 })), async (centimetres) => {
        const base = [2_600_000, -5_400_000, 400];
        const points = centimetres.points.map((xyz) =>
          xyz.map((value, k) => base[k] + value / 100),
        );
        const faces = [[0, 1, 2], ...centimetres.faces];
        const mesh = { points: [...points, [0, 0, 0]], faces };
        const model = await loadPair(write(mesh));
        const read = corners(model).flat();
        const errors = cornersOf(mesh)
          .flat()
          .map((value, i) => Math.abs(value - read[i]));
        expect(Math.max(...errors)).toBeLessThan(0.001);
        expect(model.origin[2]).toBe(0);
      }),
      { numRuns: 10 },
    ));
});

it('reads each way of writing a number as the language does', () => {
  const written = fc
    .tuple(fc.double({ min: -30_000, max: 30_000, noNaN: true }), fc.nat(40), fc.nat(4))
    .map(
      ([value, digits, way]) =>
        [
          value.toFixed(digits),
          value.toExponential(digits),
          value
            .toExponential(digits % 9)
            .toUpperCase()
            .replace(/E([+-])/, 'E$100'),
          value.toFixed(digits).replace(/^(-?)0\./, '$1.'),
          `+00${Math.abs(value).toFixed(0)}.`,
        ][way],
    );
  return fc.assert(
    fc.asyncProperty(fc.array(written, { minLength: 50 }), async (words) => {
      const model = await load({ 'm.obj': words.map((word) => `v ${word} 0 0\n`).join('') });
      const read = corners(model, 'positions', 'points').map(([x]) => x);
      expect(read).toEqual(words.map((word) => Math.fround(Number(word)) + 0));
    }),
    { numRuns: 20 },
  );
});

it.each([
  ['OBJ', readObj],
  ['ASCII PLY', readPly],
  ['ASCII STL', readStl],
  ['binary STL', readStl],
])('%s of megabytes reports progress, and stops when that throws', async (form, read) => {
  const points = Array.from({ length: 30_000 }, (_, i) => [i / 8, (i % 7) / 128, i % 5]);
  const faces = Array.from({ length: 70_000 }, (_, i) => [i, i + 1, i + 7].map((k) => k % 30_000));
  const [name, content] = FORMS[form]({ points, faces });
  const file = { name, bytes: Buffer.from(content) };
  const done = [];
  const model = await read({ ...file, pace: async (bytes) => void done.push(bytes) });
  const { positions, indices } = model.scene.meshes[0];
  const isSame = (vertex, i) => points[vertex].every((x, k) => x === positions[3 * indices[i] + k]);
  expect(indices.length).toBe(3 * faces.length);
  expect(faces.flat().every(isSame)).toBe(true);
  expect(positions.length).toBe(3 * points.length);
  expect(done[0]).toBeGreaterThan(0);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(done.at(-1)).toBeLessThanOrEqual(file.bytes.length);
  const reason = new Error('cancelled');
  await expect(read({ ...file, pace: () => Promise.reject(reason) })).rejects.toBe(reason);
});
