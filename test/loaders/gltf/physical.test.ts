import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAP_FIELDS } from '../../../src/scene/fields.ts';
import { validateScene } from '../../../src/scene/validate.ts';
import { loadEdited, near, QUAD_UVS, texturedQuad } from './fixtures.ts';

/** Texture 0 is sound, 1 is missing and 2 is damaged. TEXCOORD_n is all n, from 1 to 4. */
async function withMaterial(material, edit?) {
  const fixture = texturedQuad();
  for (const n of [1, 2, 3, 4]) {
    fixture.primitive.setAttribute(
      `TEXCOORD_${n}`,
      fixture.accessor('VEC2', new Float32Array(8).fill(n)),
    );
  }
  const { scene, warnings } = await loadEdited(fixture, (json) => {
    json.materials = [material];
    json.extensionsRequired = Object.keys(material.extensions ?? {});
    json.images!.push({ uri: 'gone.png' }, { uri: 'data:image/png;base64,AAAA' });
    json.textures!.push({ source: 1 }, { source: 2 });
    edit?.(json);
  });
  validateScene(scene);
  return { material: scene.materials![0], mesh: scene.meshes[0], scene, warnings };
}

const MAP = { index: 0 };
const mapsOf = (material) => MAP_FIELDS.filter((field) => field in material);

/** `next` gives each number, and `map` each reference to a texture. */
const everything = (next: (usual: number) => unknown, map: (field: string) => object) => ({
  pbrMetallicRoughness: {
    metallicFactor: next(0.1),
    roughnessFactor: next(0.2),
    metallicRoughnessTexture: map('metallicRoughnessTexture'),
  },
  normalTexture: { ...map('normalTexture'), scale: next(-2) },
  occlusionTexture: { ...map('occlusionTexture'), strength: next(0.3) },
  extensions: {
    KHR_materials_ior: { ior: next(1.33) },
    KHR_materials_specular: {
      specularFactor: next(0.4),
      specularTexture: map('specularTexture'),
      specularColorFactor: [next(2), 1, 0],
      specularColorTexture: map('specularColorTexture'),
    },
    KHR_materials_clearcoat: {
      clearcoatFactor: next(0.5),
      clearcoatTexture: map('clearcoatTexture'),
      clearcoatRoughnessFactor: next(0.6),
      clearcoatRoughnessTexture: map('clearcoatRoughnessTexture'),
      clearcoatNormalTexture: { ...map('clearcoatNormalTexture'), scale: next(3) },
    },
    KHR_materials_transmission: {
      transmissionFactor: next(0.7),
      transmissionTexture: map('transmissionTexture'),
    },
    KHR_materials_volume: {
      thicknessFactor: next(4),
      thicknessTexture: map('thicknessTexture'),
      attenuationColor: [next(0.8), 1, 0],
      attenuationDistance: next(5),
    },
  },
});

test('every factor and map reaches its own field, with one image for all', async () => {
  const tagged = (field) => ({
    ...MAP,
    extensions: { KHR_texture_transform: { offset: [MAP_FIELDS.indexOf(field), 1] } },
  });
  const { material, warnings } = await withMaterial(everything((usual) => usual, tagged));
  expect(warnings).toEqual([]);
  expect(material).toMatchObject({
    metallic: 0.1,
    roughness: 0.2,
    normalScale: -2,
    occlusionStrength: 0.3,
    ior: 1.33,
    specular: 0.4,
    specularColor: [2, 1, 0],
    clearcoat: 0.5,
    clearcoatRoughness: 0.6,
    clearcoatNormalScale: 3,
    transmission: 0.7,
    thickness: 4,
    attenuationColor: [0.8, 1, 0],
    attenuationDistance: 5,
  });
  expect(mapsOf(material)).toEqual(MAP_FIELDS.filter((field) => field !== 'glossinessTexture'));
  for (const field of mapsOf(material)) {
    expect(material[field].uvTransform[2]).toBe(MAP_FIELDS.indexOf(field));
    expect(material[field].image).toBe(material.normalTexture.image);
  }
});

test('maps that cannot show are not fetched, nor is any of an unlit material', async () => {
  const gone = () => ({ index: 1 });
  const unlit = everything((usual) => usual, gone);
  unlit.extensions.KHR_materials_unlit = {};
  for (const source of [everything(() => 0, gone), unlit]) {
    const { material, warnings } = await withMaterial(source);
    expect([mapsOf(material), material.transmission, warnings]).toEqual([[], undefined, []]);
  }
});

const ODD = fc.constantFrom(-1e300, -1, 0, 1e-300, 0.5, 1, 2, 1e300, null, 'a', [], undefined);
const odds = fc.array(ODD, { minLength: 14, maxLength: 14 });
function expectWithin(values, least, most = 3.4e38) {
  for (const value of values.flat()) {
    if (value !== undefined)
      expect(value).toSatisfy((x) => typeof x === 'number' && x >= least && x <= most);
  }
}

test('odd factors are brought into range', async () => {
  const property = fc.asyncProperty(odds, async ([...values]) => {
    const { material: m } = await withMaterial(
      everything(
        () => values.pop(),
        () => MAP,
      ),
    );
    expectWithin([m.metallic, m.roughness, m.occlusionStrength, m.specular, m.clearcoat], 0, 1);
    expectWithin([m.clearcoatRoughness, m.transmission, m.attenuationColor], 0, 1);
    expectWithin([m.specularColor, m.thickness], 0);
    expectWithin([m.normalScale, m.clearcoatNormalScale], -3.4e38);
    expectWithin([m.attenuationDistance], 1e-45);
    if (m.ior !== 0) expectWithin([m.ior], 1);
  });
  await fc.assert(property, { numRuns: 60 });
});

const glossy = (index) => ({
  pbrMetallicRoughness: { metallicRoughnessTexture: MAP },
  extensions: {
    KHR_materials_pbrSpecularGlossiness: {
      specularFactor: [1, 0.5, 0],
      glossinessFactor: 0.75,
      specularGlossinessTexture: { index },
    },
  },
});

test('specular-glossiness takes the place of metallic-roughness', async () => {
  const { material } = await withMaterial(glossy(0));
  expect(material).toMatchObject({
    metallic: 0,
    ior: 0,
    roughness: 0.25,
    specularColor: [1, 0.5, 0],
  });
  expect(mapsOf(material)).toEqual(['glossinessTexture', 'specularColorTexture']);
  expect(material.glossinessTexture.image).toBe(material.specularColorTexture.image);
});

test.each([1, 2, 9, 'a'])(
  'lost texture %s is one warning, and leaves no metal or mirror',
  async (index) => {
    const metal = await withMaterial({
      pbrMetallicRoughness: { metallicRoughnessTexture: { index } },
    });
    const mirror = await withMaterial(glossy(index));
    expect(metal.material).toMatchObject({ metallic: 0, roughness: 1 });
    expect(mirror.material).toMatchObject({ roughness: 0.5, specularColor: [0.04, 0.02, 0] });
    for (const { material, warnings } of [metal, mirror]) {
      expect([mapsOf(material), warnings]).toEqual([[], [expect.stringContaining('left out')]]);
    }
  },
);

describe('UV sets', () => {
  const info = (texCoord, scale?) => ({
    ...MAP,
    texCoord,
    extensions: scale && { KHR_texture_transform: { scale: [scale, scale] } },
  });
  const choices = [0, 1].flatMap((set) => [undefined, 1, 2, 3].map((scale) => [set, scale]));

  test.each(choices)(
    'beside a colour in set %s scaled by %s, each map finds its own',
    async (baseSet, baseScale) => {
      const expected = (set, scale = 1) =>
        (set ? Array(8).fill(set) : QUAD_UVS).map((value) => value * scale);
      for (const [set, scale] of choices) {
        const { material, mesh } = await withMaterial({
          pbrMetallicRoughness: { baseColorTexture: info(baseSet, baseScale) },
          occlusionTexture: info(set, scale),
        });
        const { uvSet = 0, uvTransform } = material.occlusionTexture;
        const uvs = [...mesh[`uvs${uvSet || ''}`]];
        expect(uvs.map((value) => value * (uvTransform?.[0] ?? 1))).toEqual(expected(set, scale));
        expect([...mesh.uvs]).toEqual(expected(baseSet, baseScale));
        if (set === baseSet && scale === baseScale)
          expect([uvSet, uvTransform, mesh.uvs1]).toEqual([0, undefined, undefined]);
      }
    },
  );

  test('a fifth set is left out, and a missing one is named', async () => {
    const { material, mesh, warnings } = await withMaterial({
      pbrMetallicRoughness: { metallicRoughnessTexture: info(4) },
      normalTexture: info(7),
      occlusionTexture: info(2),
      extensions: {
        KHR_materials_specular: { specularTexture: info(1), specularColorTexture: info(4) },
      },
    });
    expect(mapsOf(material).map((field) => material[field].uvSet)).toEqual([1, 2, 3, 1]);
    expect([mesh.uvs1[0], mesh.uvs2, mesh.uvs3[0]]).toEqual([4, undefined, 2]);
    expect(warnings).toEqual([
      expect.stringContaining('specularTexture is left out'),
      expect.stringContaining('no TEXCOORD_7'),
    ]);
  });
});

describe('lights', () => {
  const withLights = (lights, nodes, edit?) =>
    withMaterial({}, (json) => {
      json.extensionsRequired = ['KHR_lights_punctual'];
      json.extensions = { KHR_lights_punctual: { lights } };
      json.nodes[0].children = nodes.map(
        (node, light) =>
          json.nodes.push({ extensions: { KHR_lights_punctual: { light } }, ...node }) - 1,
      );
      edit?.(json);
    });

  test('stand where their nodes do, in a scene that is moved to the origin', async () => {
    // A quarter turn about y takes -z to -x.
    const node = {
      translation: [1, 2, 3],
      rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2],
      scale: [5, 5, 5],
    };
    const { scene, warnings } = await withLights(
      [
        { type: 'directional', color: [1, 0, 0], intensity: 3 },
        { type: 'point', range: 4 },
        { type: 'spot', spot: { innerConeAngle: 0.25 } },
      ],
      [node, node, node],
      (json) => (json.nodes[0].translation = [0, 0, 1e7]),
    );
    const [white, position, direction] = [
      { color: [1, 1, 1], intensity: 1 },
      [1, 2, 3],
      near([-1, 0, 0]),
    ];
    expect(warnings).toEqual([]);
    expect(scene.lights).toEqual([
      { kind: 'directional', color: [1, 0, 0], intensity: 3, direction },
      { kind: 'point', ...white, position, range: 4 },
      {
        kind: 'spot',
        ...white,
        position,
        direction,
        innerConeRadians: 0.25,
        outerConeRadians: Math.PI / 4,
      },
    ]);
  });

  test.each([
    ['none of the file', [], {}],
    ['none of the file', 'a', {}],
    ['its type', [{ type: 'area' }], {}],
    ['no direction', [{ type: 'spot' }], { scale: [0, 0, 0] }],
  ])('one that cannot shine is left out: %s', async (text, lights, node) => {
    const { scene, warnings } = await withLights(lights, [node]);
    expect(scene).not.toHaveProperty('lights');
    expect(warnings).toEqual([expect.stringContaining(text)]);
  });

  test('odd values are brought into range', async () => {
    const property = fc.asyncProperty(
      odds,
      async ([red, intensity, range, innerConeAngle, outerConeAngle]) => {
        const source = {
          type: 'spot',
          color: [red, 1, 1],
          intensity,
          range,
          spot: { innerConeAngle, outerConeAngle },
        };
        const [light] = (await withLights([source], [{}])).scene.lights;
        expectWithin([light.color, light.intensity], 0);
        expectWithin([light.range], 1e-45);
        expectWithin([light.innerConeRadians, light.outerConeRadians], 0, Math.PI / 2);
        expect(light.innerConeRadians).toBeLessThan(light.outerConeRadians);
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });
});
