import { loadModel } from 'rastrum/loaders';
import { expect } from 'vitest';
import { ATTRIBUTE_WIDTHS } from '../../../src/scene/fields.ts';
import { validateScene } from '../../../src/scene/validate.ts';

/** One red pixel. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP4z8DwHwAFAAH/VscvDQAAAABJRU5ErkJggg==',
  'base64',
);

/** Loads the first of the files. Their bytes start at an odd offset, as in an archive. */
export async function load(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    new Uint8Array(Buffer.concat([Buffer.alloc(1), Buffer.from(content)])).subarray(1),
  ]);
  const model = await loadModel(new Map(entries), { entry: entries[0][0] });
  validateScene(model.scene);
  return model;
}

/** An attribute at each corner of each primitive, in the file's coordinates. */
export function corners({ scene, origin }, attribute = 'positions', topology = 'triangles') {
  const width = ATTRIBUTE_WIDTHS[attribute];
  const shift = attribute === 'positions' ? origin : [0, 0, 0, 0];
  return scene.meshes
    .filter((mesh) => (mesh.topology ?? 'triangles') === topology)
    .flatMap((mesh) =>
      Array.from(mesh.indices ?? Array(mesh.positions.length / 3).keys(), (vertex) =>
        Array.from({ length: width }, (_, k) => mesh[attribute][width * vertex + k] + shift[k]),
      ),
    );
}

/** Each triangle's normal times its area. */
export function areaVectors(model) {
  const all = corners(model);
  return Array.from({ length: all.length / 3 }, (_, i) => {
    const [a, b, c] = all.slice(3 * i, 3 * i + 3);
    const cross = (u, v) => (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
    return [cross(1, 2) / 2, cross(2, 0) / 2, cross(0, 1) / 2];
  });
}

export function failure(message, code = 'invalid-file') {
  return { name: 'RastrumError', code, message: expect.stringMatching(message) };
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Ways to save a text that must not change its meaning. */
export const SAVED_AS = {
  'LF endings': (text) => text,
  'CRLF endings': (text) => text.replaceAll('\n', '\r\n'),
  'CR endings': (text) => text.replaceAll('\n', '\r'),
  'doubled CRs': (text) => text.replaceAll('\n', '\r\r\n'),
  'no last ending': (text) => text.trimEnd(),
  'blank lines and indents': (text) => `\n${text.replaceAll('\n', ' \n\n\t')}`,
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  capitals: (text) => text.toUpperCase(),
  'padding at the end': (text) => `${text}\x1a\0\0\0`,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': (text) => utf16(text).swap16(),
};
