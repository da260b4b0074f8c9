import { expect, it } from 'vitest';
import { corners, failure, load } from '../parse/support.ts';
import { cornersOf, TETRAHEDRON, writeBinaryStl, writeTextStl } from '../parse/writers.ts';

const { points, faces } = TETRAHEDRON;
const TEXT = writeTextStl(TETRAHEDRON);
const BINARY = writeBinaryStl(TETRAHEDRON, 'solid part');
const withBytes = (edit) => {
  const bytes = Buffer.from(BINARY);
  edit(bytes);
  return bytes;
};

it.each([
  ['a nameless solid', writeTextStl(TETRAHEDRON, '')],
  ['a name made of keywords', writeTextStl(TETRAHEDRON, 'facet of vertex #1')],
  ['a name in a legacy code page', Buffer.from(writeTextStl(TETRAHEDRON, 'Tür'), 'latin1')],
  ['several solids', faces.map((face) => writeTextStl({ points, faces: [face] })).join('')],
  ['a single line', TEXT.replaceAll('\n', ' ')],
  ['"end" as a word', TEXT.replaceAll('end', 'end ')],
  ['a colour line', TEXT.replace('\n', '\ncolor 1 0 0\n')],
  ['normals that are not numbers', TEXT.replaceAll('normal 0 0 0', 'normal nan -1.#IND 0')],
  ['no normals', TEXT.replaceAll(' normal 0 0 0', '')],
  ['minus zero', TEXT.replace('vertex 0 0 0', 'vertex -0 0 -0.0')],
  ['binary data after "solid"', BINARY],
  ['binary data after a whole text', writeBinaryStl(TETRAHEDRON, TEXT.slice(0, 80))],
  ['binary data and padding', Buffer.concat([BINARY, Buffer.alloc(228)])],
  ['binary data with no count', withBytes((bytes) => bytes.writeUInt32LE(0, 80))],
  ['binary minus zero', withBytes((bytes) => bytes.writeFloatLE(-0, 96))],
])('reads and welds %s', async (_, content) => {
  const model = await load({ part: content });
  expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
  expect(model.scene.meshes[0].positions).toHaveLength(3 * 4);
  expect(model.warnings).toEqual([]);
});

it.each([
  [TEXT.replace('endsolid part', ''), /no endsolid/],
  [
    Buffer.concat([BINARY, Buffer.from('a signature '.repeat(9))]),
    /offset 284: the data after the 4 declared/,
  ],
])('warns of a doubtful end (%#)', async (content, warning) => {
  const model = await load({ 'm.stl': content });
  expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
  expect(model.warnings).toEqual([expect.stringMatching(warning)]);
});

it.each([
  [/offset 133: .*4 triangles need 284 bytes; it is truncated/, BINARY.subarray(0, 133)],
  [/offset 284: .*4294967295 triangles/, withBytes((bytes) => bytes.fill(255, 80))],
  [/line 6: expected .*truncated/, TEXT.slice(0, TEXT.indexOf('\nendloop') - 2)],
  [/line 4: expected a number, but found "O"/, TEXT.replace('vertex 0', 'vertex O')],
  [/line 4: .*found "vertx"/, TEXT.replace('vertex', 'vertx')],
  [/no faces/, 'solid empty\nendsolid empty\n'],
])('fails with %s', async (message, content) => {
  await expect(load({ 'm.stl': content })).rejects.toMatchObject(
    failure(`^m.stl.*${message.source}`),
  );
});
