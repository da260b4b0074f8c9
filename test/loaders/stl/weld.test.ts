// Meshes large enough to outgrow the welder's table, and to be read in several stretches.
import { randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { firstDifference, loadBytes } from '../long-arrays.ts';
import { writeBinaryStl, writeTextStl } from '../parse/writers.ts';

/** `pointOf` gives a corner's coordinates from its place in the file and a seeded generator. */
function meshOf(facets, pointOf) {
  const random = randomLcg(facets);
  const points = Array.from({ length: 3 * facets }, (_, i) => pointOf(i, random).map(Math.fround));
  return { points, faces: Array.from({ length: facets }, (_, f) => [3 * f, 3 * f + 1, 3 * f + 2]) };
}

function expectWelded({ scene }, { points }) {
  const numbers = new Map();
  const positions = [];
  const indices = points.map((point) => {
    // As text, -0 is 0.
    const key = String(point);
    if (!numbers.has(key)) numbers.set(key, positions.push(...point.map((x) => x + 0)) / 3 - 1);
    return numbers.get(key);
  });
  expect(firstDifference(scene.meshes[0].indices, indices)).toBeUndefined();
  expect(firstDifference(scene.meshes[0].positions, positions)).toBeUndefined();
}

const pick = (values, random) => values[Math.floor(values.length * random())];
const xyz = (make) => [make(), make(), make()];

const KINDS = {
  'a strip': (i) => [Math.floor(i / 3) + (i % 3), (Math.floor(i / 3) + (i % 3)) % 2, 0],
  'no shared corners': (_, random) => xyz(random),
  'a lattice in no order': (_, random) => xyz(() => Math.floor(30 * random()) - 15),
  'zeros and their neighbours': (_, random) => xyz(() => pick([0, -0, 1e-45, -1e-45, 1], random)),
  'points that differ in x alone': (_, random) => [Math.floor(9000 * random()), 1, 1],
  'points that differ in y alone': (_, random) => [1, Math.floor(9000 * random()), 1],
  'points that differ in z alone': (_, random) => [1, 1, Math.floor(9000 * random())],
  'one point': () => [0, 0, 0],
  'a first half that comes again': (i) => [i % 45_000, (i % 45_000) % 7, 0].map((x) => x / 4),
};

test.each(Object.keys(KINDS))('welds %s', async (kind) => {
  for (const facets of [1, 2047, 2048, 2049, 30_000]) {
    const mesh = meshOf(facets, KINDS[kind]);
    expectWelded(await loadBytes('m.stl', writeBinaryStl(mesh)), mesh);
  }
  const mesh = meshOf(5000, KINDS[kind]);
  expectWelded(await loadBytes('m.stl', Buffer.from(writeTextStl(mesh))), mesh);
});

test('leaves out facets with any kind of NaN or infinity, and no others', async () => {
  const mesh = meshOf(3, KINDS['a strip']);
  for (const bits of [0xffffffff, 0x7fc00000, 0x7f800001, 0x7f800000, 0xff800000]) {
    const bytes = writeBinaryStl(mesh);
    for (let axis = 0; axis < 3; axis++) bytes.writeUInt32LE(bits, 96 + 4 * axis);
    const model = await loadBytes('m.stl', bytes);
    expectWelded(model, { points: mesh.points.slice(3) });
    expect(model.warnings).toEqual([expect.stringContaining('not finite')]);
  }
});

test('loads that overlap, or follow a cancelled one, do not disturb each other', async () => {
  const meshes = [
    meshOf(40_000, KINDS['no shared corners']),
    meshOf(40_001, KINDS['a lattice in no order']),
    meshOf(40_002, KINDS['a lattice in no order']),
  ];
  const files = meshes.map((mesh) => writeBinaryStl(mesh));
  const cancel = new AbortController();
  const onProgress = ({ phase, loadedBytes, totalBytes }) => {
    if (phase === 'parse' && loadedBytes > 0 && loadedBytes < totalBytes) cancel.abort('midway');
  };
  await expect(loadBytes('m.stl', files[1], { signal: cancel.signal, onProgress })).rejects.toBe(
    'midway',
  );

  const load = (bytes) => loadBytes('m.stl', bytes);
  const earlier = await load(files[2]);
  const models = await Promise.all(files.map(load));
  models.forEach((model, i) => expectWelded(model, meshes[i]));
  expectWelded(earlier, meshes[2]);
});
