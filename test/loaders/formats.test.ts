import { gzipSync } from 'node:zlib';
import { loadModel, type LoadProgress } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { filesOf, gltf, OBJ, PLY, png, refusal, STL, TRIANGLE } from './samples.ts';

const SAMPLES = Object.entries({ gltf: gltf(), obj: OBJ, ply: PLY, stl: STL });

describe.each(SAMPLES)('%s', (format, content) => {
  test.each(['a.glb', 'a.OBJ', 'a.ply', 'a.Stl', 'download'])(
    'is known by content in %s',
    async (name) => {
      const model = await loadModel(filesOf({ [name]: content }));
      expect(model).toMatchObject({ name, format, warnings: [], cameras: [], origin: [0, 0, 0] });
      expect([...model.scene.meshes[0].positions]).toEqual(TRIANGLE);
    },
  );

  test('is the same in a gzip file, among other files', async () => {
    const name = `a.${format.toUpperCase()}.GZ`;
    const packed = await loadModel(filesOf({ 'notes.txt': 'hello', [name]: gzipSync(content) }));
    expect(packed).toEqual(await loadModel(filesOf({ [name]: content })));
  });

  test('obeys twoSided, unless the format says which side is the front', async () => {
    const sided = async (twoSided?: boolean, bytes = content) => {
      const { meshes, materials } = (await loadModel(filesOf({ a: bytes }), { twoSided })).scene;
      return materials![meshes[0].material!].doubleSided ?? false;
    };
    expect(await sided()).toBe(format !== 'gltf');
    expect(await sided(false)).toBe(false);
    expect(await sided(false, gltf({ material: { doubleSided: true } }))).toBe(true);
  });

  test('reports reading, then parsing, each up to the size', async () => {
    const reports: LoadProgress[] = [];
    await loadModel([new File([content], 'a')], { onProgress: (each) => reports.push(each) });
    const whole = { file: 'a', loadedBytes: content.length, totalBytes: content.length };
    expect(reports[0]).toEqual({ phase: 'read', ...whole });
    expect(reports.at(-1)).toEqual({ phase: 'parse', ...whole });
  });

  test.each(['read', 'parse'])('is cancelled in the %s phase, with the reason', async (phase) => {
    const controller = new AbortController();
    const onProgress = (report: LoadProgress) => report.phase === phase && controller.abort('why');
    await expect(
      loadModel([new File([content], 'a')], { signal: controller.signal, onProgress }),
    ).rejects.toBe('why');
  });
});

test.each([
  ['invalid-file', 'a.obj', '', 'the file is empty'],
  ['unsupported-file', 'a.glb', 'Dear reader', 'the content is none of glTF'],
  ['unsupported-file', 'a.obj', png(), 'the content is an image'],
  ['unsupported-file', 'a.stl', '<!DOCTYPE html><p>Sign in', 'the content is a web page'],
  ['unsupported-file', 'a.fbx', 'Kaydara FBX Binary  \0', 'the content is FBX'],
  [
    'unsupported-file',
    'a.ply',
    'version https://git-lfs.github.com/spec/v1',
    'the content is a Git LFS',
  ],
])('%s: %s is refused with its cause (%#)', async (code, name, content, text) => {
  await expect(loadModel(filesOf({ [name]: content }))).rejects.toMatchObject(
    refusal(code, `${name}: ${text}`),
  );
});

test('a gzip file cut at any byte is called truncated', async () => {
  const packed = gzipSync(OBJ);
  for (let length = 3; length < packed.length; length++) {
    await expect(loadModel(filesOf({ 'a.gz': packed.subarray(0, length) }))).rejects.toMatchObject(
      refusal('invalid-file', 'a.gz: the gzip data is truncated'),
    );
  }
});

test('a gzip file of several members is longer than it states, and is read whole', async () => {
  const members = Buffer.concat([gzipSync(OBJ.slice(0, 24)), gzipSync(OBJ.slice(24))]);
  expect(await loadModel(filesOf({ a: members }))).toEqual(await loadModel(filesOf({ a: OBJ })));
});

test.each(['a.vrm', 'A.VRM'])('%s is glTF, and is found beside other files', async (name) => {
  const model = await loadModel(filesOf({ 'readme.txt': 'hello', [name]: gltf() }));
  expect(model).toMatchObject({ name, format: 'gltf', warnings: [] });
});

describe('among several models', () => {
  test.each([
    ['the richest format', { 'a.stl': STL, 'a.obj': OBJ, 'gltf/a.gltf': gltf() }, 'gltf/a.gltf'],
    ['the one nearest the top', { 'parts/a.obj': OBJ + '\n', 'b.obj': OBJ }, 'b.obj'],
    ['the largest', { 'a.obj': OBJ, 'b.obj': OBJ + '\n' }, 'b.obj'],
  ])('%s is shown, and the others are named', async (_, files, chosen) => {
    const { name, warnings } = await loadModel(filesOf(files));
    expect(name).toBe(chosen);
    expect(warnings).toHaveLength(1);
    for (const path of Object.keys(files)) expect(warnings[0]).toContain(path);
  });

  test('an entry needs no warning', async () => {
    const model = await loadModel(filesOf({ 'a.stl': STL, 'a.obj': OBJ }), { entry: 'a.stl' });
    expect(model).toMatchObject({ format: 'stl', warnings: [] });
  });
});

test.each([{ entry: 7 }, { twoSided: 'no' }])('the option %o is refused', async (options) => {
  await expect(loadModel(filesOf({ a: OBJ }), options as object)).rejects.toMatchObject(
    refusal('invalid-option', Object.keys(options)[0]),
  );
});
