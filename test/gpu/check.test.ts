// The check that users run on their own GPU: it passes here, and its cases are what they claim.
import { expect, test } from 'vitest';
import { frameOf, sceneOf, worldPositions } from '../../src/check/cameras.ts';
import { createCases } from '../../src/check/cases.ts';
import { createSampler } from '../../src/check/reference-rasterizer.ts';
import { checkPaths } from '../../src/check/run.ts';
import { SIZE } from '../../src/check/triangles.ts';
import { channelOf, countOf } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { draw, ownRasterizer, rasterizer } from '../support/draw.ts';

const CASES = createCases();
const PIXELS = SIZE.width * SIZE.height;

const trianglesOf = ({ groups }) => groups.flatMap(({ triangles }) => triangles);

function isSliver({ corners: [a, b, c] }) {
  const [ab, ac, bc] = [
    [a, b],
    [a, c],
    [b, c],
  ].map(([p, q]) => [q[0] - p[0], q[1] - p[1]]);
  const length = Math.max(...[ab, ac, bc].flat().map(Math.abs));
  return length > 32 && Math.abs(ab[0] * ac[1] - ab[1] * ac[0]) / length < 3;
}

test('every path is exact, and only clipping and the lens leave a few pixels out', async () => {
  const results = await checkPaths(device, { workShape: rasterizer.workShape });
  expect(results).toMatchObject(CASES.map(({ path }) => ({ path, wrongPixels: 0 })));
  const partial = results.filter(({ pixels }) => pixels < PIXELS);
  expect(partial.map(({ path }) => path)).toEqual(['clipped', 'lens']);
  for (const { pixels } of partial) expect(pixels / PIXELS).toBeGreaterThan(0.98);
});

test.each([
  ['small', 'small'],
  ['large', 'large'],
  ['slivers', 'large slivers'],
  ['spill', 'small large slivers spilled'],
  ['clipped', 'large clipped'],
  ['samples', 'small large slivers'],
  ['layers', 'small large slivers tooManyLayers'],
  ['layers with samples', 'small large slivers tooManyLayers'],
  ['lens', 'small large slivers'],
])('the case %s has just these, and many of each: %s', async (path, expected) => {
  const drawn = CASES.find((each) => each.path === path)!;
  const own = await ownRasterizer({ limits: drawn.limits });
  await draw(sceneOf(drawn), frameOf(drawn), [], own);
  const { rasterized, clipped, spilled, tooManyLayers } = await own.statistics();
  const slivers = trianglesOf(drawn).filter(isSliver).length;
  const counts = { ...rasterized, slivers, clipped, spilled, tooManyLayers };
  const found = Object.entries(counts).filter(([, count]) => count > 0);
  expect(found.map(([name]) => name).join(' ')).toBe(expected);
  for (const [name, count] of found) expect(count, name).toBeGreaterThanOrEqual(20);
});

test('depth decides many pixels of each case, and so do ties, but for clipped triangles', () => {
  for (const each of CASES) {
    const fragmentsAt = createSampler(trianglesOf(each));
    const leads = channelOf(SIZE, (x, y) => {
      const [first, second] = fragmentsAt([x, y]);
      return Math.sign(second?.distance - first?.distance);
    });
    expect(countOf(leads, 1), each.path).toBeGreaterThan(500);
    if (each.path !== 'clipped') expect(countOf(leads, 0), each.path).toBeGreaterThan(50);
  }
});

test('f32 holds every position, and no corner lies near the middle of two subpixels', () => {
  for (const each of CASES) {
    const triangles = trianglesOf(each);
    const positions = triangles.flatMap((triangle) => worldPositions(triangle, each.camera));
    expect(positions.map(Math.fround), each.path).toEqual(positions);
    const subpixels = triangles.flatMap(({ corners }) => corners.flat()).map((x) => 256 * x);
    expect(subpixels.filter((x) => Math.abs(x - Math.round(x)) > 0.25)).toEqual([]);
  }
});
