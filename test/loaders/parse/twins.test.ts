import { describe, expect, it } from 'vitest';
import { separateTwins } from '../../../src/loaders/twins/separate.ts';
import { findSuspects } from '../../../src/loaders/twins/suspects.ts';
import { load } from './support.ts';
import { FORMS, TETRAHEDRON } from './writers.ts';

const ring = (count, height = () => 0) =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [Math.cos(angle), Math.sin(angle), height(i)];
  });
const parse = (text) => text.split(' ').map((face) => [...face].map(Number));
const sides = ({ meshes, materials }) => meshes.map((m) => materials[m.material].doubleSided);
const meshOf = (points, faces, rest) => ({
  positions: Float32Array.from(points.flat()),
  indices: Uint32Array.from(faces.flat()),
  material: 0,
  ...rest,
});
const sceneOf = (...meshes) => ({ meshes, materials: [{ doubleSided: true }] });
const SQUARE = ring(4);
const CENTRED = [...SQUARE, [0, 0, 0]];

describe.each(Object.entries(FORMS))('%s', (_, write) => {
  const sidesOf = async (points, faces) => {
    const [name, content] = write({ points, faces });
    const { scene } = await load({ [name]: content });
    expect(scene.meshes[0].indices).toHaveLength(3 * faces.length);
    return sides(scene);
  };

  it.each([
    ['the same cut', SQUARE, '012 023 210 320'],
    ['another cut', SQUARE, '012 023 321 310'],
    ['another cut of a warped quad', ring(4, (i) => 0.05 * (i % 2)), '012 023 321 310'],
    ['a cut from the centre', CENTRED, '012 023 104 214 324 034'],
    ['a tilted hexagon', ring(6).map(([x, y]) => [x, y, x / 3]), '012 234 450 024 543 532 521 510'],
    ['corners in a row', [[0, 0, 0], [1, 0, 0], [2, 0, 0], [1, 1, 0]], '012 023 321 310'],
    ['other vertices', [...SQUARE, ...SQUARE], '012 023 765 754'],
    ['a collapsed face', SQUARE, '012 210 033'],
  ])('makes twins with %s one-sided', async (_, points, faces) => {
    expect(await sidesOf(points, parse(faces))).toEqual([false]);
  }); // prettier-ignore

  it.each([
    ['a solid', TETRAHEDRON.points, TETRAHEDRON.faces],
    ['a repeated face', SQUARE, parse('012 012')],
    ['mixed windings', SQUARE, parse('012 320')],
    ['a partial overlap', SQUARE, parse('012 321')],
    [
      'a thin lens',
      [...SQUARE, [0, 0, 0.1], [0, 0, -0.1]],
      parse('014 124 234 304 105 215 325 035'),
    ],
    ['twins that look alike beside a lone face', SQUARE, parse('012 210 023')],
  ])('leaves %s two-sided', async (_, points, faces) => {
    expect(await sidesOf(points, faces)).toEqual([true]);
  });
});

it('finds twins across materials, and keeps a lone face among them two-sided', async () => {
  const { scene } = await load({
    'm.obj': `${ring(6)
      .map((point) => `v ${point.join(' ')}\n`)
      .join('')}usemtl front
f 1 2 3\nf 1 3 5\nf 3 4 5\nf 5 6 1\nusemtl back\nf 3 2 1\nf 5 4 3\nf 1 6 5\n`,
  });
  expect(sides(scene)).toEqual([false, false, true]);
  expect(scene.meshes.map((mesh) => scene.materials[mesh.material].name)).toEqual([
    'front',
    'back',
    'front',
  ]);
  expect([...scene.meshes[0].indices]).toEqual([0, 1, 2, 0, 0, 0, 2, 4, 3, 3, 5, 0]);
  expect([...scene.meshes[2].positions]).toEqual(
    [0, 2, 4].flatMap((i) => ring(6)[i].map(Math.fround)),
  );
});

it('moves the fewer faces with their labels and instances, and renumbers no other', () => {
  const primitiveLabels = Int32Array.of(10, 11, 12, 13, 14);
  const matrix = new Float32Array(16).fill(1);
  const scene = separateTwins({
    ...sceneOf(meshOf(ring(6), parse('012 023 034 045 540'), { primitiveLabels })),
    instances: [{ mesh: 0, matrix }],
  });
  expect(sides(scene)).toEqual([true, false]);
  expect(scene.meshes.map((mesh) => [...mesh.primitiveLabels])).toEqual([
    [10, 11, 12],
    [13, 14],
  ]);
  expect(scene.instances).toEqual([0, 1].map((mesh) => ({ mesh, matrix })));
});

it.each([
  [0, false],
  [5, true],
])('pairs meshes only where they are placed alike (%d apart)', (x, isTwoSided) => {
  const at = (x) => Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1);
  const scene = separateTwins({
    ...sceneOf(meshOf(SQUARE, parse('012')), meshOf(SQUARE, parse('210'))),
    instances: [0, x].map((x, mesh) => ({ mesh, matrix: at(x) })),
  });
  expect(sides(scene)).toEqual([isTwoSided, isTwoSided]);
});

it('rules out nearly all of a smooth closed surface by the cheap test', () => {
  const n = 64;
  const points = ring(n).flatMap(([x, y]) =>
    ring(n).map(([r, z]) => [(3 + r) * x, (3 + r) * y, z]),
  );
  const faces = points.flatMap((_, i) => {
    const [b, c, d] = [i + n, i + n + 1, i + 1].map((k) => k % points.length);
    return [
      [i, b, c],
      [i, c, d],
    ];
  });
  expect(findSuspects([meshOf(points, faces)])[0].length).toBeLessThan(faces.length / 50);
});
