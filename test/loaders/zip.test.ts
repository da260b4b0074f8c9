import fc from 'fast-check';
import { zipSync } from 'fflate';
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { serveFiles } from './file-server.ts';
import { filesOf, gltf, OBJ, png, refusal, STL } from './samples.ts';

function zip(files: Record<string, Uint8Array | string>, level: 0 | 6 = 6): Buffer {
  return Buffer.from(zipSync(Object.fromEntries(filesOf(files)), { level, mtime: '2020-01-01' }));
}

const open = (bytes: Uint8Array, entry?: string) =>
  loadModel(filesOf({ 'a.zip': bytes }), { entry });
const textured = { 'm/a.gltf': gltf({ image: 'maps/a.png' }), 'm/maps/a.png': png() };
const expected = await loadModel(filesOf(textured));

/** Changes a field of the first file, in its local header and in the directory. */
function patched(bytes: Buffer, localOffset: number, value: number, size = 4): Buffer {
  bytes.writeUIntLE(value, localOffset, size);
  bytes.writeUIntLE(value, bytes.indexOf('PK\x01\x02') + localOffset + 2, size);
  return bytes;
}
const [FLAGS, METHOD, CHECKSUM, PACKED_SIZE, SIZE] = [6, 8, 14, 18, 22];

test('a zip is the same as its files: stored, deflated, dropped, served or misnamed', async () => {
  expect(expected.scene.materials![0].texture).toBeDefined();
  const { origin } = await serveFiles(new Map([['get', zip(textured)]]));
  expect(await open(zip(textured, 0))).toEqual(expected);
  expect(await loadModel([new File([new Uint8Array(zip(textured))], 'A.ZIP')])).toEqual(expected);
  expect(await loadModel(`${origin}/get`)).toEqual(expected);
  expect(await loadModel(`${origin}/get`, { entry: 'm/a.gltf' })).toEqual(expected);
});

test("macOS's shadow files and Windows's backslashes make no difference", async () => {
  const bytes = zip({
    '__MACOSX/._a.glb': 'shadow',
    '._b.glb': 'shadow',
    'm\\': '',
    'm\\a.gltf': textured['m/a.gltf'],
    'm\\maps\\a.png': png(),
  });
  expect(await open(bytes)).toEqual(expected);
});

test('a zip in a zip finds textures in the outer one', async () => {
  const inner = zip({ 'a.gltf': textured['m/a.gltf'] });
  expect(await open(zip({ 'm/source.zip': inner, 'textures/a.png': png() }))).toEqual(expected);
  await expect(
    open(zip({ 'b.zip': zip({ 'c.zip': zip({ 'd.zip': inner }) }) })),
  ).rejects.toMatchObject(refusal('limit-exceeded', 'd.zip is a zip inside 3 others'));
});

test('entry chooses within a zip', async () => {
  const both = zip({ 'a.obj': OBJ, 'b/a.stl': STL });
  expect(await open(both, 'b/a.stl')).toMatchObject({ format: 'stl', warnings: [] });
  await expect(open(both, 'c.stl')).rejects.toMatchObject(refusal('invalid-option', 'c.stl'));
});

test.each([
  ['437', 'tür', '74 81 72'],
  ['1252', 'tür', '74 fc 72'],
  ['866', 'дуб', 'a4 e3 a1'],
  ['Shift JIS', '木目', '96 d8 96 da'],
  ['GBK', '木头', 'c4 be cd b7'],
  ['UTF-8 without its flag', 'tür', '74 c3 bc 72'],
])('a name in code page %s is found', async (_, name, hex) => {
  const raw = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  const standIn = '@'.repeat(raw.length) + '.png';
  const bytes = zip({ 'a.gltf': gltf({ image: `${name}.png` }), [standIn]: png() });
  for (let at; (at = bytes.indexOf(standIn)) >= 0;) raw.copy(bytes, at);
  expect((await open(bytes)).scene).toEqual(expected.scene);
});

test.each<[string, string, (bytes: Buffer) => Buffer]>([
  ['limit-exceeded', 'a.obj has 4000000000 bytes', (bytes) => patched(bytes, SIZE, 4e9)],
  ['invalid-file', 'a.obj claims 2000000000 bytes', (bytes) => patched(bytes, SIZE, 2e9)],
  ['invalid-file', 'a.obj claims', (bytes) => patched(patched(bytes, SIZE, 2e9), PACKED_SIZE, 2e9)],
  ['invalid-file', 'a.obj is truncated or damaged', (bytes) => patched(bytes, SIZE, 8)],
  ['invalid-file', 'a.obj is truncated or damaged', (bytes) => patched(bytes, SIZE, 500)],
  ['invalid-file', 'a.obj is truncated or damaged', (bytes) => patched(bytes, CHECKSUM, 1)],
  ['unsupported-file', 'a.obj needs a password', (bytes) => patched(bytes, FLAGS, 1, 2)],
  ['unsupported-file', 'a.obj is packed with method 14', (bytes) => patched(bytes, METHOD, 14, 2)],
  ['invalid-file', 'the zip is truncated', (bytes) => bytes.subarray(0, 60)],
  ['unsupported-file', 'there is no model among the 2 files', () => zip({ 'a.fbx': '', b: '' })],
  ['unsupported-file', 'there is no model among the 0 files', () => zip({})],
])('%s: %s (%#)', async (code, text, damage) => {
  await expect(open(damage(zip({ 'a.obj': OBJ })))).rejects.toMatchObject(
    refusal(code, `a.zip: ${text}`),
  );
});

test('a file that the model does not name is never unpacked', async () => {
  expect(await open(patched(zip({ 'huge.psd': 'x', ...textured }), SIZE, 4e9))).toEqual(expected);
});

test('a mutated zip gives the same geometry or a RastrumError', async () => {
  const bytes = new Uint8Array(zip(textured));
  const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, value) => {
    const result = await open(bytes.with(at, value)).catch((error: Error) => error);
    if (result instanceof Error) expect(result.name).toBe('RastrumError');
    else expect(result.scene.meshes[0].positions).toEqual(expected.scene.meshes[0].positions);
  });
  await fc.assert(property, { numRuns: 400 });
});
