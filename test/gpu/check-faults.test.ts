// The check must notice a driver that gets a shader wrong, and say where.
import { expect, test } from 'vitest';
import { isExact } from '../../src/check/result.ts';
import { checkPaths } from '../../src/check/run.ts';
import { spoiltDevice, wrapFunction } from '../support/spoilt-device.ts';

const pathsWhere = (results, key: string) =>
  results.flatMap((each) => (each[key] ? each.path : []));

test('a top-left rule that gives away top edges and takes bottom ones is caught', async () => {
  const upsideDown = '(e: Edges) -> vec3i { return original(Edges(e.a, -e.b)); }';
  const results = await checkPaths(
    spoiltDevice((code) => wrapFunction(code, 'fillBias', upsideDown)),
  );
  expect(isExact(results)).toBe(false);
  // These two leave out the pixels that lie on an edge.
  const unaffected = results.filter(({ wrongPixels }) => !(wrongPixels > 0));
  expect(unaffected.map(({ path }) => path)).toEqual(['clipped', 'lens']);
});

test('a fault in one path names that path alone', async () => {
  const shortRows = `(a: vec2i, t: SmallTriangle, first: vec2i, end: vec2i, o: Owner) {
    original(a, t, first, end - vec2i(1, 0), o);
  }`;
  const spoilt = spoiltDevice((code) => wrapFunction(code, 'scanPoints', shortRows));
  const results = await checkPaths(spoilt);
  expect(pathsWhere(results, 'wrongPixels')).toEqual(['lens']);
  expect(pathsWhere(results, 'error')).toEqual([]);
});

test('a path whose shader does not compile has the message, and later paths still run', async () => {
  const results = await checkPaths(
    spoiltDevice((code) => (code.includes('fn blendLayers(') ? `${code} no WGSL` : code)),
  );
  expect(isExact(results)).toBe(false);
  expect(pathsWhere(results, 'error')).toEqual(['layers', 'layers with samples']);
  expect(pathsWhere(results, 'wrongPixels')).toEqual([]);
  expect(results.find(({ error }) => error).error).toMatch(/could not build .*blendLayers/);
  expect(results.at(-1)).toMatchObject({ path: 'lens', wrongPixels: 0 });
});
