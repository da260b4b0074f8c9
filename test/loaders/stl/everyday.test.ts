import { expect, it } from 'vitest';
import { corners, load } from '../parse/support.ts';
import { cornersOf, TETRAHEDRON, writeBinaryStl, writeTextStl } from '../parse/writers.ts';

const { points, faces } = TETRAHEDRON;
const TEXT = writeTextStl(TETRAHEDRON);
const [RED, GREEN, BLUE, WHITE] = ['1001', '0101', '0011', '1111'].map((c) => [...c].map(Number));
const MAGICS = 'part COLOR=\0\xff\0\xff';

function binary({ header = '', words = [], count = 4 }) {
  const bytes = writeBinaryStl(TETRAHEDRON);
  bytes.write(header, 'latin1');
  bytes.writeUInt32LE(count, 80);
  words.forEach((word, facet) => bytes.writeUInt16LE(word, 132 + 50 * facet));
  return bytes;
}

it.each([
  ['VisCAM', '', [0xfc00, 0x83e0, 0x801f, 0], [RED, GREEN, BLUE, WHITE]],
  ['VisCAM, all alike', '', Array(4).fill(0xfc00), Array(4).fill(RED)],
  ['Magics', MAGICS, [0x001f, 0x8000, 0x7c00, 0], [RED, GREEN, BLUE, [0, 0, 0, 1]]],
  ['Magics, for the whole part', MAGICS, [], Array(4).fill(GREEN)],
])('reads the colours of %s', async (_, header, words, colors) => {
  const model = await load({ 'm.stl': binary({ header, words }) });
  expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
  expect(corners(model, 'colors')).toEqual(colors.flatMap((color) => [color, color, color]));
});

it.each([
  [[0, 0, 0, 0]],
  [Array(4).fill(0x2020)],
  [Array(4).fill(0xcdcd)],
  [[1, 2, 3, 4]],
  [[0x9a31, 0x17c2, 0xe005, 0x4410]],
])('takes %j for no colours', async (words) => {
  const { scene } = await load({ 'm.stl': binary({ words }) });
  expect(scene.meshes[0]).not.toHaveProperty('colors');
});

it.each([
  [4, /declares 5 .* holds 4/, binary({ count: 5 })],
  [4, /declares 2 .* holds 4/, binary({ count: 2, header: 'solid part' })],
  [4, /declares 4294967295 .* holds 4/, binary({ count: 2 ** 32 - 1 })],
  [3, /declares 4 .* holds 3/, binary({}).subarray(0, -9)],
  [3, /truncated; its 3 whole/, TEXT.slice(0, TEXT.lastIndexOf('vertex') + 3)],
  [3, /truncated; its 3 whole/, TEXT.slice(0, TEXT.lastIndexOf('\nendloop'))],
  [4, /truncated; its 4 whole/, TEXT.slice(0, TEXT.lastIndexOf('endfacet'))],
  [3, /1 of 4 facets have fewer/, TEXT.replace(/vertex 0 0 4\n(?=endloop\nendfacet\nends)/, '')],
])('keeps %d facets and warns with %s', async (count, warning, content) => {
  const model = await load({ 'm.stl': content });
  expect(corners(model)).toEqual(cornersOf({ points, faces: faces.slice(0, count) }));
  expect(model.warnings).toEqual([expect.stringMatching(warning)]);
});
