import sharp from 'sharp';
import { expect, it } from 'vitest';
import { RastrumError } from '../../../src/errors.ts';
import { readObj } from '../../../src/loaders/obj/read.ts';
import { tga } from '../images.ts';
import { corners, load } from '../parse/support.ts';
import { png, utf8 } from '../samples.ts';

const VERTICES = 'mtllib m.mtl\nv 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0\nvt 0.25 0.5\n';
const FACE = 'f 1/1 2/1 3/1\n';
const GREEN = png(1, 1, [0, 255, 0, 255]);
const picture = (width, channels, values) =>
  sharp(Uint8Array.from(values), {
    raw: { width, height: values.length / width / channels, channels },
  });
const row = (channels, ...values) =>
  picture(values.length / channels, channels, values)
    .png()
    .toBuffer();

async function withMaps(mtl, files) {
  const obj = `${VERTICES}usemtl a\n${FACE}usemtl b\n${FACE}`;
  const both = `newmtl a\n${mtl}\nnewmtl b\n${mtl}`;
  const model = await load({ 'm.obj': obj, 'm.mtl': both, 't.png': GREEN, ...files });
  return { ...model, material: model.scene.materials[0] };
}

it.each([
  ['grey', '', await row(1, 255, 0), [255, 0], 'mask'],
  ['partial grey', '', await row(1, 64, 255), [64, 255], 'blend'],
  ['alpha', '', await row(4, 0, 0, 0, 255, 255, 255, 255, 64), [255, 64], 'blend'],
  ['one channel', '-imfchan r', await row(3, 255, 0, 0, 0, 255, 255), [255, 0], 'mask'],
  ['a TGA', '', tga(2, 1, [0, 255], { type: 3, bits: 8 }), [0, 255], 'mask'],
  ['a JPEG', '', await picture(2, 1, [64, 64]).jpeg().toBuffer(), [64, 64], 'blend'],
])('takes opacity from %s in a separate map', async (_, option, bytes, [left, right], mode) => {
  const model = await withMaps(`map_Kd t.png\nmap_d ${option} a.img`, { 'a.img': bytes });
  const { texture, alphaMode } = model.material;
  expect([...texture.image.data]).toEqual([0, 255, 0, left, 0, 255, 0, right]);
  expect(alphaMode).toBe(mode);
  expect(model.scene.materials[1].texture.image).toBe(texture.image);
  expect(model.warnings).toEqual([]);
});

it('stretches a coarse opacity map over the texture', async () => {
  const files = { 't.png': png(4, 1), 'a.png': await row(1, 0, 200) };
  const { data } = (await withMaps('map_Kd t.png\nmap_d a.png', files)).material.texture.image;
  expect([...data].filter((_, i) => i % 4 === 3)).toEqual([0, 50, 150, 200]);
});

it('places an opacity map without a texture, and keeps the vertex colours', async () => {
  const model = await withMaps('map_d -s 2 1 a.png', { 'a.png': await row(1, 64) });
  expect([...model.material.texture.image.data]).toEqual([255, 255, 255, 64]);
  expect(corners(model, 'uvs')[0]).toEqual([0.5, 0.5]);
  expect(corners(model, 'colors')[0]).toEqual([1, 0, 0, 1]);
});

it.each([
  ['solid', () => 255, 'mask'],
  ['faint all over', () => 64, 'blend'],
  ['a small pane', (x, y) => (x > 8 && x < 20 && y > 8 && y < 20 ? 64 : 255), 'blend'],
  ['a cut-out with a soft edge', (x) => Math.min(Math.max(85 * (x - 30), 0), 255), 'mask'],
])("reads a texture's own alpha that is %s", async (_, alphaAt, alphaMode) => {
  const rgba = Array.from({ length: 64 * 64 }, (_, i) => [0, 255, 0, alphaAt(i % 64, i >> 6)]);
  const files = { 't.png': await picture(64, 4, rgba.flat()).png().toBuffer() };
  const { material } = await withMaps('map_Kd t.png\nmap_d ./t.png', files);
  expect(material.alphaMode).toBe(alphaMode);
});

it.each([
  ['map_d gone.png', /left out: gone.png/],
  ['map_d cut.png', /opacity map is left out: cut.png: it is truncated/],
  ['map_d -s 2 2 white.png', /another scale or offset/],
])('keeps the texture with %j, and warns', async (statement, warning) => {
  const files = { 'cut.png': GREEN.subarray(0, 40), 'white.png': await row(1, 255) };
  const { material, warnings } = await withMaps(`map_Kd t.png\n${statement}`, files);
  expect(material.texture).toBeDefined();
  expect(warnings[0]).toMatch(warning);
});

it.each([
  ['<UDIM>', '1001', '1012', '1003'],
  ['%(UDIM)d', '1001', '1012', '1003'],
  ['<UVTILE>', 'u1_v1', 'u2_v2', 'u3_v1'],
])('gives each tile of %s its image', async (token, first, second, missing) => {
  const model = await load({
    'm.obj': `${VERTICES}vt 1 1\nvt 2 1\nvt 2 2\nvt 2.5 0\nusemtl a
${FACE}f 1/2 2/3 3/4\nf 3/1 2/1 1/1\nf 1/5 2/5 3/5`,
    'm.mtl': `newmtl a\nmap_Kd t.${token}.png`,
    [`t.${first}.png`]: GREEN,
    [`t.${second}.png`]: png(),
  });
  const { meshes, materials } = model.scene;
  expect(meshes.map(({ indices }) => indices.length / 3)).toEqual([2, 1, 1]);
  const textures = meshes.map(({ material }) => materials[material].texture);
  expect(textures.map((texture) => texture?.image.bytes)).toEqual([GREEN, png(), undefined]);
  expect(textures[1].wrapU).toBe('clamp-to-edge');
  expect([...meshes[1].uvs]).toEqual([0, 1, 1, 1, 1, 0]);
  expect(model.warnings).toEqual([expect.stringContaining(`t.${missing}.png`)]);
});

it("asks for all textures at once, and warns in the file's order", async () => {
  const names = Array.from({ length: 40 }, (_, i) => `t${i}.png`);
  const waiting = [];
  const { warnings } = await readObj({
    name: 'm.obj',
    bytes: utf8(VERTICES + names.map((name) => `usemtl ${name}\n${FACE}`).join('')),
    pace: async () => {},
    async readSideFile(reference) {
      if (reference === 'm.mtl')
        return utf8(names.map((n) => `newmtl ${n}\nmap_Kd ${n}`).join('\n'));
      // None is answered until all are asked for, and then the last comes first.
      await new Promise((resolve) => {
        if (waiting.unshift(resolve) === names.length) for (const answer of waiting) answer();
      });
      throw new RastrumError('fetch-failed', reference);
    },
  });
  expect(warnings).toEqual(names.map((name) => `m.obj: a texture is left out: ${name}`));
});
