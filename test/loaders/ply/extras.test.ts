import { type LoadOptions, loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import type { Mesh } from '../../../src/scene/types.ts';
import { validateScene } from '../../../src/scene/validate.ts';
import { failure } from '../parse/support.ts';
import { filesOf, OBJ, utf8 } from '../samples.ts';

/** As a float's bits this is a signalling NaN, and as a float's value it is rounded. */
const BIG = 0xff800001;
const XY = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
  [2, 2],
];

/** Vertex i has heat i + ½, mass 10 i and id BIG + i. */
function ply(element: string, properties: string[], records: string[], lastZ = '0'): string {
  return [
    'ply\nformat ascii 1.0\nelement vertex 5',
    ...['float x', 'float y', 'float z', 'float Heat', 'short mass', 'uint id'].map(
      (each) => `property ${each}`,
    ),
    `element ${element} ${records.length}`,
    ...properties.map((each) => `property ${each}`),
    'end_header',
    ...XY.map(([x, y], i) => `${x} ${y} ${i === 4 ? lastZ : 0} ${i + 0.5} ${10 * i} ${BIG + i}`),
    ...records,
  ].join('\n');
}

const LIST = 'list uchar int vertex_indices';
const FACES = ['3 4 2 1 -7', '2 0 1 5', '4 3 0 1 2 16777217'];
const PLAIN = ply('face', [LIST, 'int part'], FACES);
const HOLED = ply('face', [LIST, 'int part'], FACES, 'nan');
const SPLIT = ply(
  'face',
  [LIST, 'int part', 'int texnumber'],
  FACES.map((face, i) => `${face} ${i}`),
);

async function meshesOf(text: string, options: LoadOptions): Promise<Mesh[]> {
  const { scene } = await loadModel(new Map([['a.ply', utf8(text)]]), options);
  validateScene(scene);
  return scene.meshes;
}

test.each([
  ['kept', PLAIN, 5],
  ['dropped', HOLED, 4],
  ['split', SPLIT, 7],
  ['points', ply('face', [LIST, 'int id'], [], 'nan'), 4],
])('data and labels stay with vertices that are %s', async (_, text, count) => {
  const meshes = await meshesOf(text, { data: ['mass', 'heat'], labels: 'ID' });
  for (const { positions, data, vertexLabels } of meshes) {
    const originals = Array.from({ length: positions.length / 3 }, (_, v) =>
      XY.findIndex(([x, y]) => x === positions[3 * v] && y === positions[3 * v + 1]),
    );
    expect(data).toEqual(Float32Array.from(originals.flatMap((i) => [10 * i, i + 0.5])));
    expect(vertexLabels).toEqual(Uint32Array.from(originals, (i) => BIG + i));
  }
  expect(meshes.flatMap((mesh) => [...mesh.vertexLabels!])).toHaveLength(count);
});

test.each([
  ['polygons', PLAIN, [[-7, 16777217, 16777217]]],
  ['dropped faces', HOLED, [[16777217, 16777217]]],
  ['several textures', SPLIT, [[-7], [16777217, 16777217]]],
  ['strips', ply('tristrips', [LIST, 'int part'], ['4 0 1 3 2 8', '3 1 4 2 9']), [[8, 8, 9]]],
  [
    'edges',
    ply('edge', ['int vertex1', 'int vertex2', 'float part'], ['0 1 3.0', '1 2 4']),
    [[3, 4]],
  ],
])('each primitive gets its label, with %s', async (_, text, labels) => {
  const meshes = await meshesOf(text, { labels: 'part' });
  expect(meshes.map((mesh) => mesh.primitiveLabels)).toEqual(
    labels.map((each) => Int32Array.from(each)),
  );
});

test("the faces' property wins, unless the element is named", async () => {
  const both = PLAIN.replace('int part', 'int id');
  const keysWith = async (options: LoadOptions): Promise<string[]> =>
    Object.keys((await meshesOf(both, options))[0]).filter((key) => /Labels|data/.test(key));
  expect(await keysWith({ labels: 'id' })).toEqual(['primitiveLabels']);
  expect(await keysWith({ labels: 'vertex.id' })).toEqual(['vertexLabels']);
  expect(await keysWith({})).toEqual([]);
});

test.each([
  [{ data: ['heat', 'part'] }, /"part".*"vertex" has x, y, z, heat, mass, id$/, 'invalid-option'],
  [{ labels: 'class' }, /"class".*mass, id; "face" has part$/, 'invalid-option'],
  [{ labels: 'heat' }, /line 14: "heat" is 0.5/, 'invalid-file'],
  [{ data: 'heat' }, /array/, 'invalid-option'],
  [{ data: Array(17).fill('heat') }, /up to 16/, 'invalid-option'],
  [{ labels: 3 }, /labels is 3/, 'invalid-option'],
])('refuses %j', async (options, message, code) => {
  await expect(meshesOf(PLAIN, options as LoadOptions)).rejects.toMatchObject(
    failure(message, code),
  );
});

test.each([{ data: ['x'] }, { labels: 'x' }])('refuses %j for another format', async (options) => {
  await expect(loadModel(filesOf({ 'a.obj': OBJ }), options)).rejects.toMatchObject(
    failure(/a.obj: .* of a PLY file/, 'invalid-option'),
  );
});
