import fc from 'fast-check';
import { loadModel } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { measureImage } from '../../src/loaders/images/identify.ts';
import { fittingSize, shrinkPixels } from '../../src/loaders/images/pixels.ts';
import { IMAGES } from './images.ts';
import { filesOf, gltf, png, utf8 } from './samples.ts';

const withImage = (bytes: Uint8Array, material?: object) =>
  loadModel(filesOf({ 'a.gltf': gltf({ image: 'wood.png', material }), 'wood.png': bytes }));

async function expectLeftOut(bytes: Uint8Array, reason: string) {
  const { scene, warnings } = await withImage(bytes);
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`wood\\.png.*${reason}`))]);
  expect(scene.materials![0].texture).toBeUndefined();
  expect(scene.meshes).toHaveLength(1);
}

describe.each(IMAGES)('$name', ({ mimeType, bytes }) => {
  test('is typed by its content, and measured', async () => {
    const { scene, warnings } = await withImage(bytes);
    expect(warnings).toEqual([]);
    expect(scene.materials![0].texture!.image).toEqual({ bytes, mimeType });
    expect(measureImage(mimeType, bytes)).toEqual({ width: 5, height: 3 });
  });

  test('is left out wherever it is cut', async () => {
    // A PNG's last checksum and a GIF's trailer hold nothing of the picture.
    for (let length = 1; length < bytes.length - 4; length++) {
      await expectLeftOut(bytes.subarray(0, length), '');
    }
  });

  test('never makes loading fail when mutated', async () => {
    const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, value) => {
      expect((await withImage(bytes.with(at, value))).scene.meshes).toHaveLength(1);
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

test('another type of image is left out', () => expectLeftOut(utf8('II*\0 a TIFF'), 'not a PNG'));

test('without a decoder, an image above the limit is left out, and one at it is kept', async () => {
  await expectLeftOut(png(8193, 1), '8193×1');
  expect((await withImage(png(1, 8192))).warnings).toEqual([]);
});

test('a surface does not glow all over for want of its emissive texture', async () => {
  const material = { emissiveTexture: { index: 0 }, emissiveFactor: [1, 1, 1] };
  const [result] = (await withImage(png().subarray(0, 40), material)).scene.materials!;
  expect(result.emissiveTexture).toBeUndefined();
  expect(result.emissive ?? [0, 0, 0]).toEqual([0, 0, 0]);
});

test('decoded pixels are scaled down by averaging', () => {
  const data = Uint8Array.from({ length: 16384 * 2 * 4 }, (_, i) => 10 * (i % 8) + (i >> 16) * 100);
  const pixels = { width: 16384, height: 2, data };
  const smaller = shrinkPixels(pixels, fittingSize(pixels));
  expect(smaller).toMatchObject({ width: 8192, height: 1 });
  expect([...smaller.data.subarray(-4)]).toEqual([70, 80, 90, 100]);
});

const colored = (baseColorFactor: number[], rest?: object) => ({
  material: { pbrMetallicRoughness: { baseColorFactor }, ...rest },
});
const black = (pbr: object, extensions?: object) => ({
  material: { pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1], ...pbr }, extensions },
});
const everyVertex = (rgba: number[]) => [...rgba, ...rgba, ...rgba];

test.each<[string, Parameters<typeof gltf>[0]]>([
  ['black', colored([0, 0, 0, 1])],
  ['black', black({ metallicFactor: 0 })],
  ['black', black({ roughnessFactor: 0 })],
  ['black', black({ metallicFactor: 0, roughnessFactor: 0 }, { KHR_materials_unlit: {} })],
  [
    'black',
    black(
      { metallicFactor: 0, roughnessFactor: 0 },
      { KHR_materials_specular: { specularFactor: 0 } },
    ),
  ],
  ['black', { colors: everyVertex([0, 0, 0, 1]) }],
  ['invisible', colored([1, 1, 1, 0], { alphaMode: 'BLEND' })],
  ['invisible', colored([1, 1, 1, 0.4], { alphaMode: 'MASK' })],
  ['invisible', { colors: everyVertex([1, 1, 1, 0]), material: { alphaMode: 'BLEND' } }],
  ['nothing to draw', { positions: [0, 0, 0, 1, 1, 1, 2, 2, 2] }],
  ['nothing to draw', { node: { scale: [0, 0, 0] } }],
])('%s comes with a warning (%#)', async (text, parts) => {
  const { warnings } = await loadModel(filesOf({ a: gltf(parts) }));
  expect(warnings).toContainEqual(expect.stringContaining(text));
});

test.each<Parameters<typeof gltf>[0]>([
  colored([0, 0, 0.1, 1]),
  black({ metallicFactor: 0, roughnessFactor: 0.3 }),
  black({ metallicFactor: 0 }, { KHR_materials_transmission: { transmissionFactor: 1 } }),
  black({}, { KHR_materials_clearcoat: { clearcoatFactor: 1 } }),
  black({}, { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 0, 0, 1] } }),
  colored([0, 0, 0, 1], { emissiveFactor: [1, 0, 0] }),
  colored([1, 1, 1, 0]),
  colored([1, 1, 1, 0.5], { alphaMode: 'MASK' }),
  { colors: [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1], material: { alphaMode: 'BLEND' } },
])('what can be seen has no warning (%#)', async (parts) => {
  expect((await loadModel(filesOf({ a: gltf(parts) }))).warnings).toEqual([]);
});
