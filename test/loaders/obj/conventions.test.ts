// What exporters write beside or beyond the format's description.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Welder } from '../../../src/loaders/parse/welder.ts';
import { corners, load } from '../parse/support.ts';
import { png } from '../samples.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 4));
const loadObj = (text) => load({ 'm.obj': text });
const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';
const OBJ = `mtllib m.mtl\n${SQUARE}vt 0 0\nusemtl a\nf 1/1 2/1 3/1\n`;
/** sRGB 0.5. */
const HALF = 0.214041;

it.each([
  ['Kd 0.5 0.5 0.5\nmap_Kd t.png', [1, 1, 1, 1]],
  ['Kd 128 128 128\nd 0.5\nmap_Kd t.png', [1, 1, 1, 0.5]],
  ['Kd 1 0.5 0.5\nmap_Kd t.png', [1, HALF, HALF, 1]],
  ['Kd 0.5\nmap_Kd gone.png', [HALF, HALF, HALF, 1]],
  ['Kd 0.5\nmap_d t.png', [HALF, HALF, HALF, 1]],
])('takes a grey Kd for a placeholder only beside a texture: %j', async (mtl, color) => {
  const { scene } = await load({ 'm.obj': OBJ, 'm.mtl': `newmtl a\n${mtl}`, 't.png': png() });
  expect(scene.materials[0].color).toEqual(near(color));
});

it.each([
  ["# Blender 4.2.0 MTL File: 'None'", 0.5],
  ["\ufeff# Blender MTL File: 'a.blend'\r\n# Material Count: 1", 0.5],
  ['# Blender3D MTL File: a.blend', 0.5],
  ['# A chair\n# Exported from Blender', 0.5],
  ['# blender.mtl, from a kitchen set', HALF],
  ['newmtl Blender', HALF],
])('after %j, reads a colour of 0.5 as %f', async (head, value) => {
  const mtl = `${head}\nnewmtl a\nKd 0.5 0 1\nKe 0 0.5 0`;
  expect((await load({ 'm.obj': OBJ, 'm.mtl': mtl })).scene.materials[0]).toMatchObject({
    color: near([value, 0, 1, 1]),
    emissive: near([0, value, 0]),
  });
});

it('reads #MRGB over several lines, without its mask', async () => {
  const model = await loadObj(
    `${SQUARE}# The MRGB block\n#MRGB 00ff0000ff00FF00\r\n#MRGB 800000ffff010101\nf 1 2 3\nf 4 1 2`,
  );
  const dark = 1 / 255 / 12.92;
  expect(corners(model, 'colors').slice(0, 4).flat()).toEqual(
    near([1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, dark, dark, dark, 1]),
  );
  expect(model.warnings).toEqual([]);
});

it('warns if #MRGB has too few colours', async () => {
  const model = await loadObj(`${SQUARE}#MRGB ffff0000ff00\nf 1 2 3`);
  expect(corners(model, 'colors').flat()).toEqual([1, 0, 0, 1, ...Array(8).fill(1)]);
  expect(model.warnings).toEqual([expect.stringContaining('1 colours for 4 vertices')]);
});

// A roof with its ridge on the y axis, and halves of unequal size.
const ROOF = 'v 0 0 0\nv 0 1 0\nv -1 1 -1\nv -1 0 -1\nv 3 0 -3\nv 3 1 -3\nvt 0 0\nvn 0 1 0\n';
const [LEFT, RIGHT] = ['f 1 2 3 4', 'f 1 5 6 2'];
const [UP, FLAT] = [[0, 0, 1], [0, 0, 0]]; // prettier-ignore
const slope = (x) => [x * Math.SQRT1_2, 0, Math.SQRT1_2];

it.each([
  [`s 1\n${LEFT}\n${RIGHT}`, UP, UP],
  [`s on\n${LEFT}\nusemtl b\nf 1/1 5/1 6/1 2/1`, UP, UP],
  [`s 7\n${LEFT}\ns 2\ng b\ns 7\n${RIGHT}`, UP, UP],
  [`s 1\n${LEFT}\ns 2\n${RIGHT}`, slope(-1), slope(1)],
  [`s 1\n${LEFT}\ns off\n${RIGHT}`, slope(-1), FLAT],
  [`s 0\n${LEFT}\ns 1\n${RIGHT}`, FLAT, slope(1)],
  [`s 1\nf 1//1 2//1 3//1 4//1\n${RIGHT}`, [0, 1, 0], slope(1)],
  [`s 1\n${LEFT}\nf 1 4 3 2\ns 2\n${RIGHT}`, FLAT, FLAT],
])('gives the ridge its normals for %j', async (faces, first, second) => {
  const normals = corners(await loadObj(ROOF + faces), 'normals');
  expect([normals[0], normals[6]]).toEqual([near(first), near(second)]);
});

it.each([
  ['f 1 2 3\nf 4 2 9\nf 3 2 1\n', /line 6: there is no vertex 9; the file has 4.*1 of 3 faces is/],
  ['f 0 4 1\nf 1 2 3\nf 4/ -5/ 1/\nf 3 2 1\n', /line 5: there is no vertex 0.*2 of 4 faces are/],
  ['f 1 2 3\nf 3 2 1\nf 4 1', /line 7: .*truncated; 1 of 3 faces is/],
])('keeps the whole faces of %j, and no vertex of the others', async (faces, warning) => {
  const { scene, warnings } = await loadObj(SQUARE + faces);
  expect([...scene.meshes[0].indices]).toEqual([0, 1, 2, 2, 1, 0]);
  expect([...scene.meshes[0].positions]).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0]);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

it('keeps the whole segments of a line, and the points that exist', async () => {
  const model = await loadObj(`${SQUARE}l 1 2 9 3 4\np 9 2\n`);
  expect(corners(model, 'positions', 'lines').flat()).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]);
  expect(corners(model, 'positions', 'points')).toEqual([[1, 0, 0]]);
  expect(model.warnings).toEqual([expect.stringContaining('3 of 6')]);
});

it('numbers corners after some are forgotten as if they had never come', () => {
  const steps = fc.array(fc.tuple(fc.array(fc.nat(200), { size: 'medium' }), fc.nat(9)));
  const property = fc.property(steps, (list) => {
    const [welder, seen] = [new Welder(), []];
    for (const [values, forgotten] of list) {
      for (const value of values) {
        if (!seen.includes(value)) seen.push(value);
        expect(welder.numberOf(value, 0, 0)).toBe(seen.indexOf(value));
      }
      seen.length = Math.max(seen.length - forgotten, 0);
      welder.truncate(seen.length);
    }
  });
  fc.assert(property, { numRuns: 30 });
});

it('quotes no long name whole', async () => {
  const long = 'x'.repeat(9000);
  const { warnings } = await load({
    'm.obj': `${OBJ.replace('m.mtl', `${long}/m.mtl`)}usemtl ${long}\nf 1 2 3\nusemtl y${long}\nf 1 2 3`,
    'm.mtl': `newmtl a\nKd ?\nmap_Kd ${long}.png\nmap_d ${long}/cut.png\nmap_Ke ${long}/m.obj
newmtl ${long}\nd 0\nmap_Kd t.png\nmap_Ke ${long}/cut.png`,
    't.png': png(),
    'cut.png': png().subarray(0, 40),
  });
  expect(warnings).toHaveLength(8);
  expect(Math.max(...warnings.map(({ length }) => length))).toBeLessThan(600);
});
