import { loadModel, type Model } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { serveFiles } from './file-server.ts';
import { writeFolder } from './folder.ts';
import { filesOf, gltf, png } from './samples.ts';

const image = png();
const imageOf = ({ scene }: Model) => scene.materials![0].texture?.image;
const found = { bytes: image, mimeType: 'image/png' };

const SOURCES: Record<string, (files: Map<string, Uint8Array>) => Promise<Model>> = {
  'given files': (files) => loadModel(files),
  'a server': async (files) => loadModel(`${(await serveFiles(files)).origin}/m/a.gltf`),
  'a disk': async (files) => loadModel(`${await writeFolder(files)}/m/a.gltf`),
};

describe.each(Object.entries(SOURCES))('from %s', (_, load) => {
  test.each([
    ['maps\\wood.png', 'm/maps/wood.png'],
    ['.\\maps\\\\wood.png', 'm/maps/wood.png'],
    ['maps%5Cwood.png', 'm/maps/wood.png'],
    ['../maps/wood.png', 'maps/wood.png'],
    ['old%20oak.png', 'm/old oak.png'],
    ['old%20oak.png', 'm/old%20oak.png'],
    ['100% oak #2.png', 'm/100% oak #2.png'],
    ['t%FCr.png', 'm/tür.png'],
    ['Wood.PNG', 'm/Wood.png'],
    ['wood.png', 'm/wood.PNG'],
    ['Maps/Wood.png', 'm/maps/wood.png'],
    ['tu\u0308r.png', 'm/t\u00fcr.png'],
    ['t\u00fcr.png', 'm/tu\u0308r.png'],
    ['C:\\Users\\Ann\\wood.png', 'm/wood.png'],
    ['C:\\Users\\Ann\\maps\\wood.png', 'm/maps/wood.png'],
    ['\\\\studio\\share\\wood.png', 'm/wood.png'],
    ['file:///C:/art/wood.png', 'm/wood.png'],
    ['/home/ann/Wood.png', 'm/wood.png'],
    ['../../art/wood.png', 'm/textures/wood.png'],
  ])('%s finds %s', async (reference, path) => {
    const model = await load(filesOf({ 'm/a.gltf': gltf({ image: reference }), [path]: image }));
    expect(model.warnings).toEqual([]);
    expect(imageOf(model)).toEqual(found);
  });

  test('the exact name wins over its namesakes', async () => {
    const decoys = { 'm/wood.png': png(2), 'm/maps/wood.png': png(2), 'm/Wood.png': png(2) };
    const model = gltf({ image: 'maps/Wood.png' });
    const files = filesOf({ ...decoys, 'm/a.gltf': model, 'm/maps/Wood.png': image });
    expect(imageOf(await load(files))).toEqual(found);
  });

  test('a missing one is a warning that names it', async () => {
    const model = await load(
      filesOf({ 'm/a.gltf': gltf({ image: 'gone.png' }), 'm/b.png': image }),
    );
    expect(model.warnings).toEqual([expect.stringContaining('gone.png')]);
    expect(model.scene.meshes).toHaveLength(1);
  });
});

test('among namesakes, the end of the path decides; a tie is a warning, not a guess', async () => {
  const load = (reference: string) =>
    loadModel(
      filesOf({
        'a.gltf': gltf({ image: reference }),
        'x/pine/d.png': png(2),
        'x/oak/d.png': image,
      }),
    );
  expect(imageOf(await load('D:\\art\\OAK\\d.png'))).toEqual(found);
  expect((await load('d.png')).warnings).toEqual([
    expect.stringContaining('x/pine/d.png, x/oak/d.png'),
  ]);
});

test('no spelling of a second server leads to it', async () => {
  const other = await serveFiles(filesOf({ 'far.png': image }));
  const { host } = new URL(other.origin);
  for (const start of ['http://', '//', '\\\\', '/\\', ' http://', 'ht\ttp://', '%2F%2F']) {
    const model = gltf({ image: `${start}${host}/far.png` });
    for (const load of Object.values(SOURCES)) {
      expect(imageOf(await load(filesOf({ 'm/a.gltf': model })))).toBeUndefined();
    }
  }
  expect(other.requests).toEqual([]);
});

test('a path in Node is not read as a URL', async () => {
  const folder = await writeFolder(filesOf({ '50%25 #1.gltf': gltf() }));
  expect((await loadModel(`${folder}/50%25 #1.gltf`)).name).toBe('50%25 #1.gltf');
});
