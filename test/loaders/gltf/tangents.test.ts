import { expect, test } from 'vitest';
import { withDraco, withMeshopt } from './compressed.ts';
import { loadEdited, near, QUAD_INDICES, texturedQuad } from './fixtures.ts';

const each = (values: number[]) => [...values, ...values, ...values, ...values];
const ALONG_X = [1, 0, 0, -1];

function bumpyQuad(tangents = each(ALONG_X)) {
  const fixture = texturedQuad();
  const { primitive, accessor } = fixture;
  const material = primitive.getMaterial()!;
  material.setNormalTexture(material.getBaseColorTexture()).setBaseColorTexture(null);
  primitive.setAttribute('NORMAL', accessor('VEC3', Float32Array.from(each([0, 0, 1]))));
  primitive.setAttribute('TANGENT', accessor('VEC4', Float32Array.from(tangents)));
  return fixture;
}

async function tangentsOf(fixture, edit = () => {}) {
  const { scene, warnings } = await loadEdited(fixture, edit);
  const { tangents } = scene.meshes[0];
  return { tangents: tangents && [...tangents], warnings };
}

const attributes = (json) => json.meshes[0].primitives[0].attributes;

test("a normal map gets the file's tangents", async () => {
  expect(await tangentsOf(bumpyQuad())).toEqual({ tangents: each(ALONG_X), warnings: [] });
});

test.each([withDraco, withMeshopt])('they are read from compressed data (%#)', async (compress) => {
  const { tangents } = await tangentsOf(compress(bumpyQuad()));
  expect(tangents).toEqual(each(ALONG_X).map((value) => expect.closeTo(value, 2)));
});

test.each([
  ['no normal map', 0, (json) => delete json.materials[0].normalTexture],
  ['no normals', 0, (json) => delete attributes(json).NORMAL],
  ['a missing map', 1, (json) => (json.images[0].uri = 'gone.png')],
  ['a damaged map', 1, (json) => (json.images[0].uri = 'data:image/png;base64,AAAA')],
  ['the wrong type', 1, (json) => (json.accessors[attributes(json).TANGENT].type = 'VEC3')],
  ['no bytes', 1, (json) => (json.accessors[attributes(json).TANGENT].byteOffset = 9000)],
  ['only zeros', 1, (json) => delete json.accessors[attributes(json).TANGENT].bufferView],
])('with %s there are none, and %i warnings', async (_, count, edit) => {
  const { tangents, warnings } = await tangentsOf(bumpyQuad(), edit);
  expect(tangents).toBeUndefined();
  expect(warnings).toHaveLength(count);
});

test('a few unusable ones get a direction in the surface, and each a sign', async () => {
  const stored = [0, 1, 0, -0.5, 0, 1, 0, 0, 0, 0, 0, -1, NaN, 0, 0, NaN];
  expect((await tangentsOf(bumpyQuad(stored))).tangents).toEqual([
    0, 1, 0, -1, 0, 1, 0, 1, 1, 0, 0, -1, 1, 0, 0, 1,
  ]);
});

test('a morph target moves them, and leaves their signs', async () => {
  const fixture = bumpyQuad();
  const { document, primitive, accessor } = fixture;
  const offsets = accessor('VEC3', Float32Array.from(each([-2, 2, 0])));
  primitive.addTarget(document.createPrimitiveTarget().setAttribute('TANGENT', offsets));
  document.getRoot().listMeshes()[0].setWeights([0.5]);
  expect((await tangentsOf(fixture)).tangents).toEqual(each([0, 1, 0, -1]));
});

test.each([
  [
    [3, 4, 1],
    [0.6, 0.8, 0, 1],
  ],
  [
    [-3, 4, 1],
    [-0.6, 0.8, 0, -1],
  ],
])('a joint scaled by %j turns them as it does an edge', async (scale, expected) => {
  const fixture = bumpyQuad(each([Math.SQRT1_2, Math.SQRT1_2, 0, 1]));
  const { document, primitive, accessor } = fixture;
  primitive.setAttribute('JOINTS_0', accessor('VEC4', new Uint8Array(16)));
  primitive.setAttribute('WEIGHTS_0', accessor('VEC4', Float32Array.from(each([1, 0, 0, 0]))));
  const skin = document.createSkin().addJoint(document.createNode().setScale(scale));
  document.getRoot().listNodes()[0].setSkin(skin);
  expect((await tangentsOf(fixture)).tangents).toEqual(near(each(expected)));
});

test('a face that moves to a mesh of its own takes its tangents and UV sets along', async () => {
  const fixture = bumpyQuad([1, 0, 0, 1, 0, 1, 0, 1, -1, 0, 0, 1, 0, -1, 0, 1]);
  const { primitive, accessor } = fixture;
  primitive.setIndices(accessor('SCALAR', Uint16Array.of(...QUAD_INDICES, 2, 1, 0)));
  primitive.setAttribute('TEXCOORD_1', accessor('VEC2', Float32Array.of(0, 1, 2, 3, 4, 5, 6, 7)));
  primitive.getMaterial()!.setDoubleSided(true).getNormalTextureInfo()!.setTexCoord(1);
  const { meshes } = (await loadEdited(fixture, () => {})).scene;
  expect([...meshes[1].tangents!]).toEqual([1, 0, 0, 1, -1, 0, 0, 1, 0, -1, 0, 1]);
  expect([...meshes[1].uvs1!]).toEqual([0, 1, 4, 5, 6, 7]);
});
