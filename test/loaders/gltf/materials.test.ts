import { TextureInfo } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { load, loadEdited, near, PNG_BYTES, QUAD_UVS, texturedQuad } from './fixtures.ts';

async function withMaterial(material) {
  const { scene, warnings } = await loadEdited(
    texturedQuad(),
    (json) => (json.materials = [material]),
  );
  return { material: scene.materials![0], mesh: scene.meshes[0], warnings };
}

test('materials carry colour, sidedness, the encoded image and its sampler', async () => {
  const fixture = texturedQuad();
  const material = fixture.primitive.getMaterial()!;
  material.setBaseColorFactor([0.5, 0.25, 1, 1]).setDoubleSided(true);
  material
    .getBaseColorTextureInfo()!
    .setWrapS(TextureInfo.WrapMode.CLAMP_TO_EDGE)
    .setWrapT(TextureInfo.WrapMode.MIRRORED_REPEAT)
    .setMagFilter(TextureInfo.MagFilter.NEAREST)
    .setMinFilter(TextureInfo.MinFilter.LINEAR_MIPMAP_NEAREST);
  const { scene } = await load(fixture);
  expect(scene.materials![scene.meshes[0].material!]).toEqual({
    color: [0.5, 0.25, 1, 1],
    doubleSided: true,
    unlit: false,
    alphaMode: 'opaque',
    metallic: 1,
    roughness: 1,
    texture: {
      image: { bytes: PNG_BYTES, mimeType: 'image/png' },
      wrapU: 'clamp-to-edge',
      wrapV: 'mirror-repeat',
      magFilter: 'nearest',
      minFilter: 'linear',
      mipmapFilter: 'nearest',
    },
  });
});

test('materials share one object for one image', async () => {
  const fixture = texturedQuad();
  const { document, primitive } = fixture;
  document
    .getRoot()
    .listMeshes()[0]
    .addPrimitive(primitive.clone().setMaterial(primitive.getMaterial()!.clone()));
  const [first, second] = (await load(fixture)).scene.materials!;
  expect(second.texture!.image).toBe(first.texture!.image);
});

test("materials choose the mesh's UV set", async () => {
  const fixture = texturedQuad();
  const uvs = Float32Array.of(0, 0, 2, 0, 2, 2, 0, 2);
  fixture.primitive.setAttribute('TEXCOORD_1', fixture.accessor('VEC2', uvs));
  fixture.primitive.getMaterial()!.getBaseColorTextureInfo()!.setTexCoord(1);
  expect((await load(fixture)).scene.meshes[0].uvs).toEqual(uvs);
});

test.each([
  [
    { alphaMode: 'MASK', alphaCutoff: 0.25 },
    { alphaMode: 'mask', alphaCutoff: 0.25 },
  ],
  [{ alphaMode: 'Blend' }, { alphaMode: 'blend' }],
  [
    { emissiveFactor: [1, 1, 1], extensions: { KHR_materials_unlit: {} } },
    { unlit: true, emissive: undefined },
  ],
  [
    {
      emissiveFactor: [1, 0.5, 0],
      extensions: { KHR_materials_emissive_strength: { emissiveStrength: 4 } },
    },
    { emissive: [4, 2, 0] },
  ],
  [{ emissiveTexture: { index: 0 } }, { emissive: undefined, emissiveTexture: undefined }],
  [{ emissiveFactor: [1, 1, 1], emissiveTexture: { index: 9 } }, { emissive: undefined }],
  [
    { pbrMetallicRoughness: { baseColorFactor: [1, 0, 0], baseColorTexture: null } },
    { color: [1, 0, 0, 1] },
  ],
  [
    {
      extensions: {
        KHR_materials_pbrSpecularGlossiness: {
          diffuseFactor: [0, 1, 0, 1],
          diffuseTexture: { index: 0 },
        },
      },
    },
    { color: [0, 1, 0, 1], texture: { image: { bytes: PNG_BYTES } } },
  ],
])('material %j', async (source, expected) => {
  expect((await withMaterial(source)).material).toMatchObject(expected);
});

test("a texture's transform scales, turns and shifts its own UVs alone", async () => {
  const transform = { offset: [10, 20], rotation: Math.PI / 2, scale: [2, 3], texCoord: 0 };
  const baseColorTexture = {
    index: 0,
    texCoord: 5,
    extensions: { KHR_texture_transform: transform },
  };
  const { mesh, warnings } = await withMaterial({
    pbrMetallicRoughness: { baseColorTexture },
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: 0 },
  });
  // A quarter turn takes (u, v) to (v, -u).
  expect([...mesh.uvs!]).toEqual(near([13, 20, 13, 18, 10, 18, 10, 20]));
  expect([...mesh.emissiveUvs!]).toEqual(QUAD_UVS);
  expect(warnings).toEqual([]);
});

test.each([
  ['gone.png', (json) => (json.images[0].uri = 'gone.png')],
  ['images[0]', (json) => (json.images[0].uri = 'data:image/png;base64,AAAA')],
  ['images[0] (wood)', (json) => (json.images[0] = { name: 'wood', bufferView: 99 })],
  ['images[0]: the file has 0 images', (json) => delete json.images],
  ['textures[0]', (json) => delete json.textures[0].source],
  ['materials[0]: texture 0', (json) => delete json.textures],
])('a lost texture is one warning that names %s', async (name, edit) => {
  const { scene, warnings } = await loadEdited(texturedQuad(), edit);
  expect(scene.instances).toHaveLength(1);
  expect(scene.materials![0].texture).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining(name)]);
});

test("an extension's image comes first, and the plain one stands in for it", async () => {
  const webp = Buffer.from('UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==', 'base64');
  for (const [uri, mimeType] of [
    [`data:;base64,${webp.toString('base64')}`, 'image/webp'],
    ['gone.webp', 'image/png'],
  ]) {
    const { scene } = await loadEdited(texturedQuad(), (json) => {
      json.textures![0].extensions = {
        EXT_texture_webp: { source: json.images!.push({ uri }) - 1 },
      };
    });
    expect(scene.materials![0].texture!.image).toMatchObject({ mimeType });
  }
});

test('an extension that is not drawn is named, and faults in what is not drawn do not matter', async () => {
  const { warnings } = await loadEdited(texturedQuad(), (json) => {
    json.extensionsUsed = ['ACME_sparkle', 'KHR_materials_unlit'];
    json.extensionsRequired = ['KHR_materials_sheen'];
    json.materials![0].extensions = { KHR_materials_sheen: { sheenColorTexture: { index: 99 } } };
    json.buffers!.push({ uri: 'animation.bin', byteLength: 4 });
    json.animations = [{ channels: [{}] }];
  });
  expect(warnings).toEqual([
    'The extension ACME_sparkle is ignored.',
    'The extension KHR_materials_sheen is ignored.',
    "The file's animation is not played; the model is shown in its default pose.",
  ]);
});

test.each([
  [0.75, { metallicFactor: 0 }, 0.75],
  [0.5, { metallicFactor: 0.25 }, 0.5],
  [1, {}, 1],
  [0.5, { metallicRoughnessTexture: { index: 0 } }, 0.5],
  [7, { metallicFactor: -1 }, 1],
  [undefined, { metallicFactor: 0 }, undefined],
])('a transmission of %s with %o is %s', async (transmissionFactor, pbr, expected) => {
  const { scene, warnings } = await loadEdited(texturedQuad(), (json) => {
    json.extensionsRequired = ['KHR_materials_transmission'];
    json.materials![0] = {
      pbrMetallicRoughness: pbr,
      extensions: { KHR_materials_transmission: { transmissionFactor } },
    };
  });
  expect(scene.materials![0].transmission).toBe(expected);
  expect(scene.materials![0]).toMatchObject({ color: [1, 1, 1, 1], alphaMode: 'opaque' });
  expect(warnings).toEqual([]);
});
