import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { filesOf, gltf } from './samples.ts';

async function namesOf(files) {
  const { meshes, materials } = (await loadModel(filesOf(files))).scene;
  return {
    meshes: meshes.map(({ name }) => name),
    materials: materials!.map(({ name }) => name),
  };
}

const VERTICES = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const F = 'f 1 2 3\n';

test.each([
  ['nothing', F, undefined],
  ['its object', `o Left door # a comment\n${F}`, 'Left door'],
  ['its group before its object', `o car\ng wheel\n${F}`, 'wheel'],
  ['its object, in the default group', `o car\ng default\n${F}g\n${F}`, 'car'],
  ['no group of an earlier object', `g old\no new\n${F}`, 'new'],
  ['each group that has a face, once', `g a\n${F}g empty\ng Tür\n${F}g a\n${F}`, 'a, Tür'],
  [
    'the first of many groups',
    [...'abcde'].map((g) => `g ${g}\n${F}`).join(''),
    'a, b, c and 2 more',
  ],
])('an OBJ mesh is named for %s', async (_, statements, name) => {
  expect((await namesOf({ 'a.obj': VERTICES + statements })).meshes).toEqual([name]);
});

test('OBJ meshes are still one for each material, which is named even without its MTL entry', async () => {
  const obj = `mtllib a.mtl\n${VERTICES}${F}g a\nusemtl RED\n${F}usemtl lost\n${F}g b\nusemtl RED\n${F}`;
  expect(await namesOf({ 'a.obj': obj, 'a.mtl': 'newmtl Red\nKd 1 0 0\n' })).toEqual({
    meshes: [undefined, 'a, b', 'a'],
    materials: [undefined, 'Red', 'lost'],
  });
});

const FACET =
  'facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n';
const solid = (name: string) => `solid ${name}\n${FACET}endsolid ${name}\n`;

test.each([
  [solid(''), undefined],
  [solid('A solid Bracket'), 'A solid Bracket'],
  [solid('nut').replaceAll('\n', '\r\n').toUpperCase(), 'NUT'],
  [`${solid('nut')}solid empty\nendsolid\n${solid('bolt')}`, 'nut, bolt'],
  [(solid('nut') + solid('bolt')).replaceAll('\n', ' '), 'nut, bolt'],
])('an STL mesh is named for its solids (%#)', async (text, name) => {
  expect((await namesOf({ 'a.stl': text })).meshes).toEqual([name]);
});

test('a glTF mesh has its own name, or else that of a node', async () => {
  const json = JSON.parse(new TextDecoder().decode(gltf()));
  const [primitive] = json.meshes[0].primitives;
  const primitives = [0, 1].map((material) => ({ ...primitive, material }));
  json.materials = [{ name: 'Brass' }, { name: 7 }];
  json.meshes = [
    { name: 'Bell', primitives },
    { primitives: [primitives[0]] },
    { primitives: [primitives[0]] },
  ];
  json.nodes = [{ mesh: 0, name: 'Tower' }, { mesh: 1 }, { mesh: 1, name: 'Clapper' }, { mesh: 2 }];
  json.scenes = [{ nodes: [0, 1, 2, 3] }];
  expect(await namesOf({ 'a.gltf': JSON.stringify(json) })).toEqual({
    meshes: ['Bell', 'Bell', 'Clapper', undefined],
    materials: ['Brass', undefined],
  });
});
