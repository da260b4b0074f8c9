// What only physical lighting reads is uploaded with the scene, unless the rasterizer has maps: false.
import { beforeAll, expect, test } from 'vitest';
import { expectPixels } from '../support/compare.ts';
import { draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { compass, environmentOf, flatFrame, lit, SQUARE, texel } from '../support/light.ts';
import { noiseImage } from '../support/scenes.ts';
import { spyOn } from '../support/spies.ts';

const COMPASS = environmentOf(compass, 32);
const colorOf = async (scene, frame, using = lit) =>
  (await draw(scene, frame, ['color'], using)).color;

beforeAll(() => lit.setEnvironment(COMPASS));

const plain = { meshes: [SQUARE], materials: [{ texture: { image: noiseImage(8, 8) } }] };
const mapped = () => ({
  meshes: [{ ...structuredClone(SQUARE), uvs1: SQUARE.uvs.map((value) => value / 2) }],
  materials: [
    {
      ...plain.materials[0],
      metallic: 1,
      normalTexture: { image: noiseImage(8, 8, 2), uvSet: 1 },
    },
  ],
});
const [PHYSICAL, EYE] = [flatFrame(8), flatFrame(8, 1, { lighting: 'eye' })];
const memoryOf = async (using) => (await using.statistics()).memory;

test('maps take no memory with maps: false, and the light at the eye never shows them', async () => {
  const bare = await ownRasterizer({ maps: false });
  const { color } = await draw(plain, EYE, ['color'], bare);
  const memory = await memoryOf(bare);
  for (const using of [bare, rasterizer, lit])
    expectPixels((await draw(mapped(), EYE, ['color'], using)).color, color, EYE);
  expect(await memoryOf(bare)).toEqual(memory);
  for (const kind of ['geometry', 'textures'])
    expect((await memoryOf(rasterizer))[kind]).toBeGreaterThan(memory[kind]);
});

test('glass is as clear without its maps as with them', async () => {
  const bare = await ownRasterizer({ maps: false });
  const frame = { ...EYE, clearColor: [1, 0, 0, 1] };
  for (const map of ['transmissionTexture', 'metallicRoughnessTexture', 'normalTexture']) {
    const glass = { transmission: 0.8, metallic: 0.5, [map]: texel(9, 9, 9, 9) };
    const scene = { meshes: [SQUARE], materials: [glass] };
    expect(await colorOf(scene, frame, bare)).toEqual(await colorOf(scene, frame, rasterizer));
  }
});

test('maps need an environment to be shown, which maps: false refuses', async () => {
  const bare = await ownRasterizer({ maps: false });
  await expect(bare.setEnvironment(COMPASS)).rejects.toThrow(/without maps: false/);
  for (const options of [PHYSICAL, { ...EYE, view: 'metallic' }]) {
    for (const using of [rasterizer, bare])
      expect(() => using.render(options)).toThrow(/setEnvironment/);
  }
  await expect(ownRasterizer({ maps: 'no' })).rejects.toThrow(/maps is no/);
});

test('maps are uploaded once, also if the environment comes later', async () => {
  const expected = await colorOf(mapped(), PHYSICAL);
  const [own, scene] = [await ownRasterizer(), mapped()];
  await own.setScene(scene);
  for (const array of [scene.meshes[0].uvs1, scene.materials[0].normalTexture.image.data])
    array.fill(0);
  const buffers = spyOn(own.device, 'createBuffer');
  await own.setEnvironment(COMPASS);
  expect(buffers.mock.calls.map(([{ label }]) => label)).not.toContain('geometry');
  expectPixels((await redraw(PHYSICAL, ['color'], own)).color, expected, PHYSICAL);
});

test.each([true, false])(
  'one without maps shares all of a rasterizer with maps: %s, and one with maps adds what lacks',
  async (maps) => {
    const [lender, bare] = [await ownRasterizer({ maps }), await ownRasterizer({ maps: false })];
    const scene = mapped();
    const { color } = await draw(scene, EYE, ['color'], lender);
    await bare.setScene(scene, { reuse: lender });
    expectPixels((await redraw(EYE, ['color'], bare)).color, color, EYE);
    // What is left is the placeholder of an empty page.
    expect(await memoryOf(bare)).toMatchObject({ geometry: 128, textures: 0 });

    const expected = await colorOf(scene, PHYSICAL);
    await lit.setScene(scene, { reuse: bare });
    expectPixels((await redraw(PHYSICAL, ['color'], lit)).color, expected, PHYSICAL);
  },
);
