// What a newcomer passes to loadModel and loadCameras.
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { loadCameras, loadModel } from 'rastrum/loaders';
import { describe, expect, test, vi } from 'vitest';
import { TEXT_MODEL } from './cameras/support.ts';
import { serveFiles } from './file-server.ts';
import { filesOf, gltf, OBJ, PLY, refusal, STL, TRIANGLE, utf8 } from './samples.ts';

const transform_matrix = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((k) => Number(k === row)));
const transforms = (file_path = 'a.png', size: object = { w: 4, h: 2 }) =>
  utf8(JSON.stringify({ fl_x: 5, ...size, frames: [{ file_path, transform_matrix }] }));
const packings = (name: string, bytes: Uint8Array) =>
  [bytes, gzipSync(bytes), zipSync({ [name]: bytes })].map((each) => new Uint8Array(each));

describe.each<[string, (bytes: Uint8Array<ArrayBuffer>) => unknown]>([
  ['a Uint8Array', (bytes) => bytes],
  ['part of a Buffer', (bytes) => Buffer.from([9, ...bytes, 9]).subarray(1, -1)],
  ['a DataView', (bytes) => new DataView(Uint8Array.of(9, ...bytes).buffer, 1)],
  ['an ArrayBuffer', (bytes) => bytes.buffer],
  [
    "another realm's buffer",
    (bytes) => runInNewContext('Uint8Array.from(bytes).buffer', { bytes }),
  ],
  ['a Blob', (bytes) => new Blob([bytes])],
  ['a File', (bytes) => new File([bytes], 'download')],
  [
    'a FileList',
    (bytes) => ({ 0: new File([bytes], ''), length: 1, [Symbol.toStringTag]: 'FileList' }),
  ],
  ['a Map of Blobs', (bytes) => new Map([['a', new Blob([bytes])]])],
])('%s', (_, wrap) => {
  test('holds a model, plain or packed, and is left as it was', async () => {
    const samples = filesOf({ 'a.gltf': gltf(), 'a.obj': OBJ, 'a.ply': PLY, 'a.stl': STL });
    for (const bytes of [...samples].flatMap(([name, plain]) => packings(name, plain))) {
      const before = bytes.slice();
      const { scene, warnings } = await loadModel(wrap(bytes));
      expect([[...scene.meshes[0].positions], warnings]).toEqual([TRIANGLE, []]);
      expect(bytes).toEqual(before);
    }
  });

  test('holds cameras, plain or packed', async () => {
    for (const bytes of packings('transforms.json', transforms())) {
      expect((await loadCameras(wrap(bytes))).frames).toMatchObject([{ name: 'a.png', width: 4 }]);
    }
  });
});

test('a COLMAP model may be gzipped file by file', async () => {
  const files = Object.entries(TEXT_MODEL).map(([name, text]) => [`${name}.gz`, gzipSync(text)]);
  const { frames } = await loadCameras(filesOf(Object.fromEntries(files)));
  expect(frames).toEqual((await loadCameras(filesOf(TEXT_MODEL))).frames);
});

test('bare bytes get a name, and are told how to bring a side file', async () => {
  expect(await loadModel(gltf({ image: 'a.png' }))).toMatchObject({
    name: 'model',
    warnings: [expect.stringMatching(/a\.png.*pass it with the model, in a Map/)],
  });
});

test.each<[unknown, string]>([
  [new Response(''), 'await response.blob()'],
  [Promise.resolve(), 'await it first'],
  [new Blob([]).stream(), 'new Response(stream)'],
  [{ url: 'a.glb' }, 'the URL or path itself'],
  [{ 'a.obj': utf8(OBJ) }, 'new Map('],
  [Object.create(null), 'new Map('],
  [Array(1e5).fill(7), 'an array of File objects'],
  [new Map([['a.obj', OBJ.repeat(1e4)]]), 'it must be a Uint8Array'],
  [undefined, 'source is undefined; it must be a URL'],
])('a wrong source is told what to write (%#)', async (source, advice) => {
  for (const load of [loadModel, loadCameras]) {
    const error = await load(source).catch((thrown) => thrown);
    expect(error).toMatchObject(refusal('invalid-option', advice));
    expect(error.message.length).toBeLessThan(400);
  }
});

test('no message grows with a value that it quotes', async () => {
  const long = 'x'.repeat(5000);
  const library = `mtllib ${long}.mtl\nusemtl a\n${OBJ}`;
  const { origin } = await serveFiles(filesOf({ 'a.obj': library }));
  const zip = zipSync({ [long]: utf8('?'), [`${long}2`]: utf8('?') });
  const saved = (fields: object) => JSON.stringify({ format: 'rastrum-camera', ...fields });
  const sources = [
    ...[long, `http://[${long}`, `data:,${long}`, `data:,<html>${long}`, `data:${long}`],
    ...[`${origin}/${long}`, `${origin}/${long}/`, `${origin}/a.obj`],
    ...[zip, zip.subarray(0, 50), gzipSync(OBJ).subarray(0, 20), ''].map((data) =>
      filesOf({ [long]: data }),
    ),
    filesOf({ [`${long}.obj`]: OBJ, [`${long}2.obj`]: OBJ }),
    filesOf({ 'a.obj': library }),
    filesOf({ [`${long}/cameras.txt`]: '' }),
    filesOf({ [`${long}.json`]: transforms(long, {}), [`${long}2.json`]: '' }),
    filesOf({ 'camera.json': saved({ version: long }) }),
  ];
  const calls = [
    ...sources.flatMap((source) => [() => loadModel(source), () => loadCameras(source)]),
    ...['entry', 'twoSided', 'data'].map(
      (key) => () => loadModel(filesOf({ a: OBJ }), { [key]: long }),
    ),
  ];
  for (const call of calls) {
    const told = await call().then(
      ({ warnings }) => warnings,
      (error) => [error.message],
    );
    expect(told).not.toEqual([]);
    for (const message of told) expect(message.length, message.slice(0, 300)).toBeLessThan(900);
  }
});

test('a misspelt option warns once, and the right ones never', async ({ onTestFinished }) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { signal } = new AbortController();
  const right = {
    entry: 'a',
    signal,
    onProgress() {},
    twoSided: true,
    data: [],
    labels: undefined,
  };
  for (let i = 0; i < 2; i++) {
    await loadModel(filesOf({ a: OBJ }), { ...right, twosided: false });
    await loadCameras(transforms(), { signal, undoAppliedTransform: false, singal: 1 });
  }
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/"twosided" in loadModel.*twoSided\?/)],
    [expect.stringMatching(/"singal" in loadCameras.*signal\?/)],
  ]);
});
