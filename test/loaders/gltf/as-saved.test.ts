import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { loadEdited, texturedQuad, toFiles } from './fixtures.ts';

const wide = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['as UTF-16LE', (text) => wide(`\ufeff${text}`)],
  ['as UTF-16BE', (text) => wide(`\ufeff${text}`).swap16()],
  ['as UTF-16LE with no mark', wide],
  ['as UTF-16BE with no mark', (text) => wide(text).swap16()],
  ['in a legacy code page', (text) => Buffer.from(text, 'latin1')],
  ['with CR and blank lines', (text) => Buffer.from(`\r\r${text.replaceAll(',', ',\r')}\r`)],
  ['padded with zeros', (text) => Buffer.from(`${text}\0\0\0`)],
  ['with NaN in bounds', (text) => Buffer.from(text.replace('"min":[-1', '"min":[NaN'))],
])('a .gltf saved %s reads as the clean one does', async (_, save) => {
  const files = await toFiles(texturedQuad(), (json) => (json.images![0].uri = 'bébé.png'));
  files.set('bébé.png', files.get('my map.png')!).delete('my map.png');
  const clean = await loadModel(files);
  expect(clean.warnings).toEqual([]);
  files.set('quad.gltf', save(new TextDecoder().decode(files.get('quad.gltf'))));
  expect(await loadModel(files)).toEqual(clean);
});

test.each([
  ['a version of 2 or 2.1', (json) => (json.asset.version = 2.1)],
  [
    'null for what is absent',
    (json) => Object.assign(json.nodes[0], { children: null, matrix: null }),
  ],
  ['-1 for no index', (json) => Object.assign(json.nodes[0], { skin: -1, camera: -1 })],
  ['a stride of 0', (json) => json.bufferViews.forEach((view) => (view.byteStride ??= 0))],
  [
    'keywords in lower case',
    (json) => (json.accessors[0].type = json.accessors[0].type.toLowerCase()),
  ],
  ['a rotation of all zeros', (json) => (json.nodes[0].rotation = [0, 0, 0, 0])],
  ['a wrong MIME type', (json) => (json.images[0].mimeType = 'image/jpeg')],
])('an exporter may write %s', async (_, edit) => {
  expect(await loadEdited(texturedQuad(), edit)).toEqual(
    await loadModel(await toFiles(texturedQuad())),
  );
});
