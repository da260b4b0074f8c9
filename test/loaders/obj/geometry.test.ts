import { expect, it } from 'vitest';
import { corners, failure, load } from '../parse/support.ts';

const VERTICES = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
// prettier-ignore
const [A, B, C] = [[0, 0, 0], [1, 0, 0], [0, 1, 0]];
const loadObj = (text) => load({ 'm.obj': text });

it.each([
  ['a w coordinate', 'v 0 0 0 0.5\nv 1 0 0 2\nv 0 1 0 1\nf 1 2 3'],
  ['continued lines', 'v 0 0 0\nv 1 \\\n0 0\nv 0 1\\\r\n 0\ng a \\\nb\nf 1 \\ \n2\\\n3'],
  ['comments', '# in C:\\models\\\nv 0 0 0 # a\\\nv 1 0 0#b\nv 0 1 0\nf 1 2 3 # c'],
  ['faces before their vertices', `f 1 2 3\n${VERTICES}`],
  ['negative indices amid vertices', `v 9 9 9\n${VERTICES}f -3 -2 -1\nv 8 8 8`],
  ['empty and zero references', `${VERTICES}f 1// 2/ 3/0/0`],
  ['a slash as the last byte', `${VERTICES}vt 0 0\nvt 1 0\nvt 0 1\nf 1/1/ 2/2/ 3/3/`],
  ['two slashes as the last bytes', `${VERTICES}f 1// 2// 3//`],
  ['a comment after a slash', `${VERTICES}f 1/ 2/ 3/# c`],
  ['groups and smoothing', `o a b\ng\ns off\n${VERTICES}usemtl (null)\nf +1 2 3`],
  ['a long comment first', `${'# licence\n'.repeat(5000)}${VERTICES}f 1 2 3`],
])('reads %s', async (_, text) => {
  const model = await loadObj(text);
  expect(corners(model)).toEqual([A, B, C]);
  expect(model.warnings).toEqual([]);
});

it('reads lines and points beside faces', async () => {
  const model = await loadObj(`${VERTICES}l 1 2 3\np 3 1\nf 1 2 3\nl -1 -3`);
  expect(corners(model, 'positions', 'lines')).toEqual([A, B, B, C, C, A]);
  expect(corners(model, 'positions', 'points')).toEqual([C, A]);
  expect(corners(model)).toEqual([A, B, C]);
});

it('shows vertices alone as points, with their normals', async () => {
  const model = await loadObj('vn 0 1 0\nv 0 0 0\nvn 1 0 0\nv 1 0 0');
  expect(corners(model, 'positions', 'points')).toEqual([A, B]);
  expect(corners(model, 'normals', 'points')).toEqual([C, B]);
});

it('turns v downward, and splits a vertex only where its UVs or normals differ', async () => {
  const model = await loadObj(
    `${VERTICES}vt 0.25 0.125 0\nvt 0.5\nvn 1 0 0\nvn 0 1 0\nf 1/1/1 2/1/1 3/2/1\nf 1/1/1 2/1/2 3/-2/-2`,
  );
  const [p, q] = [[0.25, 0.875], [0.5, 1]]; // prettier-ignore
  expect(corners(model, 'uvs')).toEqual([p, p, q, p, p, p]);
  expect(corners(model, 'normals')).toEqual([B, B, B, B, C, B]);
  expect(model.scene.meshes[0].positions).toHaveLength(3 * 5);
});

it.each(['1 0.2 0', '255 51 0', '1 0.2 0 1'])(
  'makes the vertex colour %s linear',
  async (color) => {
    const model = await loadObj(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3`);
    const white = [1, 1, 1, 1];
    expect(corners(model, 'colors')).toEqual([white, [1, expect.closeTo(0.0331, 4), 0, 1], white]);
  },
);

it.each(['nan', '-nan(ind)', '1.#QNAN0', '-1.#IND00', 'inf'])(
  'takes a normal of %s for none',
  async (word) => {
    const model = await loadObj(`${VERTICES}vn ${word} ${word} ${word}\nf 1//1 2//1 3//1`);
    expect(corners(model)).toEqual([A, B, C]);
    expect(model.scene.meshes[0].normals).toBeUndefined();
  },
);

it.each([
  ['f 1/7 2/7 3/7', /m.obj, line 4: UVs .* 7/],
  ['f 1//2 2//2 3//2', /m.obj, line 4: normals .* 2/],
  ['surf 0 1 0 1 1 2 3\nf 1 2 3', /m.obj, line 4: free-form/],
  ['vx 1 2 3\nvy 1\nf 1 2 3', /m.obj, line 4: unknown .*"vx"/],
])('warns of %j, and shows the rest', async (text, warning) => {
  const model = await loadObj(VERTICES + text);
  expect(corners(model)).toEqual([A, B, C]);
  expect(model.warnings).toEqual([expect.stringMatching(warning)]);
});

it.each([
  ['f 1 2 4\n', 'there is no vertex 4; the file has 3'],
  ['f 0 1 2\n', 'there is no vertex 0'],
  ['f -4 1 2\n', 'there is no vertex -4; only 3'],
  ['f 1 2 x\n', 'expected a whole number, but found "x"'],
  ['f 1 2 2.5\n', 'found ".5"'],
  ['v 1 2 3x\n', 'expected a number, but found "3x"'],
  ['v 1,2,3\n', 'found "1,2,3"'],
  ['v 1 2\nf 1 2 3', 'the line ends'],
  ['v 1 2', 'truncated'],
  ['f 1 2', 'truncated'],
])('names the line and the cause for %j, with any line ending', async (text, cause) => {
  for (const ending of ['\n', '\r\n', '\r']) {
    await expect(loadObj((VERTICES + text).replaceAll('\n', ending))).rejects.toMatchObject(
      failure(`^m.obj, line 4: .*${cause}`),
    );
  }
});

it('rejects a text without geometry', async () => {
  await expect(loadObj('Dear reader\n')).rejects.toMatchObject(
    failure(/^m.obj: .*no faces.*"Dear"/),
  );
});
