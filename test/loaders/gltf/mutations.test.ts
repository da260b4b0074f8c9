import fc from 'fast-check';
import { loadModel, type Model } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { validateScene } from '../../../src/scene/validate.ts';
import { ktx2, withDraco, withMeshopt } from './compressed.ts';
import { loadGlb, texturedQuad, toFiles, toGlb } from './fixtures.ts';

async function expectSoundOrRefused(loading: Promise<Model>): Promise<void> {
  const result = await loading.catch((thrown: Error) => thrown);
  if (!(result instanceof Error)) return validateScene(result.scene);
  expect(result).toMatchObject({
    name: 'RastrumError',
    message: expect.stringMatching(/^quad\.gl/),
  });
  // The last resort names no place, so no check may leave its work to it.
  expect(result.message).not.toContain('it cannot be read (');
}

test.each([
  ['plain', texturedQuad(), 1000],
  ['meshopt', withMeshopt(texturedQuad()), 300],
  ['Draco', withDraco(texturedQuad()), 100],
  ['KTX2', texturedQuad(ktx2([[9, 99, 199, 255]])), 40],
])(
  'a %s GLB with mutated bytes gives a sound model or a RastrumError',
  async (_, fixture, numRuns) => {
    const glb = await toGlb(fixture);
    const binaryAt = 20 + Buffer.from(glb).readUInt32LE(12);
    const offset = fc.oneof(
      fc.nat(glb.length - 1),
      fc.integer({ min: binaryAt, max: glb.length - 1 }),
    );
    // Digits keep the JSON readable, so that the damage reaches the later checks.
    const byte = fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 }));
    const property = fc.asyncProperty(offset, byte, (at, value) =>
      expectSoundOrRefused(loadGlb(glb.with(at, value))),
    );
    await fc.assert(property, { numRuns });
  },
);

function addEveryFeature(json): void {
  const { attributes } = json.meshes[0].primitives[0];
  const zeros = (type, count) => json.accessors.push({ componentType: 5126, type, count }) - 1;
  const position = json.accessors[attributes.POSITION];
  const { bufferView } = position;
  position.sparse = {
    count: 1,
    indices: { bufferView, componentType: 5123 },
    values: { bufferView },
  };
  Object.assign(attributes, { JOINTS_0: zeros('VEC4', 4), COLOR_0: zeros('VEC3', 4) });
  attributes.WEIGHTS_0 =
    json.accessors.push({ bufferView, componentType: 5121, type: 'VEC4', count: 4 }) - 1;
  json.meshes[0].primitives[0].targets = [{ POSITION: attributes.POSITION }];
  json.skins = [{ joints: [1], inverseBindMatrices: zeros('MAT4', 1) }];
  json.cameras = [{ type: 'perspective', perspective: { yfov: 1, znear: 1, zfar: 2 } }];
  const EXT_mesh_gpu_instancing = {
    attributes: { TRANSLATION: attributes.POSITION, ROTATION: attributes.WEIGHTS_0 },
  };
  json.nodes = [
    { mesh: 0, skin: 0, weights: [0.5], children: [1], scale: [1, 2, 3] },
    { mesh: 0, camera: 0, rotation: [0, 0, 0, 1], extensions: { EXT_mesh_gpu_instancing } },
  ];
  json.scene = 0;
  const extensions = { KHR_texture_transform: { offset: [0, 1], rotation: 1, texCoord: 0 } };
  Object.assign(json.materials[0], {
    alphaMode: 'MASK',
    alphaCutoff: 0,
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: 0, extensions },
  });
}

function* slots(holder: object): Generator<[object, string]> {
  for (const [key, value] of Object.entries(holder)) {
    yield [holder, key];
    if (typeof value === 'object') yield* slots(value);
  }
}

test('any value of the JSON, replaced by any odd one, gives a sound model or a RastrumError', async () => {
  const files = await toFiles(texturedQuad(), addEveryFeature);
  expect((await loadModel(files)).scene.instances).toHaveLength(5);
  const json = JSON.parse(new TextDecoder().decode(files.get('quad.gltf')));
  for (const [holder, key] of slots(json)) {
    const original = holder[key];
    for (const odd of [undefined, null, -1, 0, 1, 2.5, 1e10, 1e308, '', 'length', [], {}, [{}]]) {
      holder[key] = odd;
      await expectSoundOrRefused(
        loadModel(files.set('quad.gltf', Buffer.from(JSON.stringify(json)))),
      );
    }
    holder[key] = original;
  }
});
