import { expect, test } from 'vitest';
import { channelOf, countOf, expectPixels } from '../support/compare.ts';
import { draw, rasterizer, redraw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import { createSampler, FILTER_TOLERANCE, toLinear } from '../support/reference-sampler.ts';
import {
  noiseImage,
  perspectiveFrame,
  pixelFrame,
  placed,
  quad,
  sample,
  screenRectangle,
  screenScene,
} from '../support/scenes.ts';
import { screenTriangle } from '../support/screen-triangles.ts';
import { sheet, unlitScene } from '../support/sheets.ts';

const FLAT = pixelFrame(32, 32);
const WHOLE = [0, 0, 32, 32];
const [NEAR, FAR] = [0.5, 50];
const DEEP = perspectiveFrame(48, 48, {}, { fovY: Math.PI / 2, near: NEAR, far: FAR });

/** A wall from distance 1 to 4 that projects to the screen from x = 0 to x = 48. */
const IMAGE = noiseImage(4, 4);
const SLANTED = unlitScene([
  {
    mesh: quad([
      [-1, 1, -1],
      [-1, -1, -1],
      [4, -1, -4],
      [4, 1, -4],
    ]),
    material: { texture: { image: IMAGE } },
  },
]);
const SEEN = castRays(SLANTED, DEEP);

/** UV interpolated on the screen, between the wall's projected corners. */
function affineUv(x: number, y: number) {
  const t = x / 48;
  const lower = SEEN.triangle[48 * Math.floor(y) + Math.floor(x)] === 0;
  return [t, lower ? 1 - (48 - 18 * t - y) / 48 : (y - 18 * t) / 12];
}

test.each([
  ['screen', 32, (i) => SEEN.depth[i]],
  ['distance', 32, (i) => SEEN.distance[i]],
  ['step', 16, (i) => (SEEN.distance[i] ** 2 * (1 / NEAR - 1 / FAR)) / 2 ** 16],
  [
    'step',
    32,
    (i) =>
      SEEN.distance[i] ** 2 *
      (1 / NEAR - 1 / FAR) *
      2 ** (Math.floor(Math.log2(SEEN.depth[i])) - 23),
  ],
] as const)('the depth view shows %s with %d bits', async (depthAs, depthBits, valueAt) => {
  const { value } = await draw(SLANTED, { ...DEEP, view: 'depth', depthAs, depthBits }, ['value']);
  const expected = Array.from(value, (_, i) => valueAt(i));
  expectPixels(value, expected, DEEP, {
    where: SEEN.interior,
    tolerance: (i) => 1e-3 * expected[i],
  });
  const shown = value.filter((each) => !Number.isNaN(each));
  expect(shown.length).toBe(value.length - countOf(SEEN.triangle, NOTHING));
  const legend = await rasterizer.legend();
  expect(legend.range).toEqual([Math.min(...shown), Math.max(...shown)]);
  expect(legend.logarithmic).toBe(depthAs === 'step');
});

test('a range set by hand spans the colour map, which grows lighter and matches its legend', async () => {
  const frame = {
    ...pixelFrame(128, 1),
    view: 'depth',
    depthAs: 'distance',
    range: [32, 96],
  } as const;
  const { color } = await draw(unlitScene([sheet([0, 0, 128, 1], [0, 1])]), frame, ['color']);
  const legend = await rasterizer.legend();
  expect(legend.range).toEqual([32, 96]);
  expect(legend.histogram).toEqual([33, ...Array(62).fill(1), 33]);
  const rgbAt = (x: number) => [...color.subarray(4 * x, 4 * x + 3)];
  const luminance = (x: number) =>
    rgbAt(x).reduce((sum, v, k) => sum + toLinear(v) * [0.2126, 0.7152, 0.0722][k], 0);
  for (let x = 34; x < 96; x += 2) expect(luminance(x)).toBeGreaterThan(luminance(x - 2));
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  for (const [x, css] of [
    [0, legend.colors[0]],
    [127, legend.colors.at(-1)],
  ] as const) {
    context.fillStyle = css;
    context.fillRect(0, 0, 1, 1);
    expectPixels(
      rgbAt(x),
      context.getImageData(0, 0, 1, 1).data.slice(0, 3),
      { width: 1, height: 1 },
      { tolerance: 1 },
    );
  }
});

test.each([1, 8])(
  'a 16-bit buffer cannot tell apart what 24 and 32 bits can (%d cells)',
  async (cells) => {
    // 1/256 of a unit is a quarter of a 16-bit step.
    const scene = unlitScene([sheet(WHOLE, [100], cells), sheet(WHOLE, [100 - 1 / 256], cells)]);
    await rasterizer.setScene(scene);
    for (const [depthBits, winner] of [
      [32, 1],
      [24, 1],
      [16, 0],
    ] as const) {
      const { instance } = await redraw({ ...FLAT, depthBits }, ['instance']);
      expect(countOf(instance, winner)).toBe(32 * 32);
    }
  },
);

test('the affine view samples where screen interpolation leads, and the error view measures the gap', async () => {
  const { color } = await draw(SLANTED, { ...DEEP, view: 'affine' }, ['color']);
  const sampleAt = createSampler({ image: IMAGE });
  const where = SEEN.interior;
  expectPixels(
    color,
    channelOf(DEEP, (x, y) => sampleAt(affineUv(x, y), 1)),
    DEEP,
    { where, tolerance: FILTER_TOLERANCE },
  );
  const { value } = await redraw({ ...DEEP, view: 'interpolation-error' }, ['value']);
  const gap = channelOf(DEEP, (x, y) => {
    const [i, [u, v]] = [48 * Math.floor(y) + Math.floor(x), affineUv(x, y)];
    return 4 * Math.hypot(u - SEEN.uv[2 * i], v - SEEN.uv[2 * i + 1]);
  });
  expectPixels(value, gap, DEEP, { where, tolerance: 1e-4 });
});

test('the views normal, barycentric and uv show their values as bytes', async () => {
  await rasterizer.setScene(SLANTED);
  const length = Math.hypot(3, 5);
  const expected = {
    normal: () => [0.5 + 1.5 / length, 0.5, 0.5 + 2.5 / length],
    barycentric: (i) => [...SEEN.barycentric.subarray(3 * i, 3 * i + 3)],
    uv: (i) => [SEEN.uv[2 * i], SEEN.uv[2 * i + 1], 0],
  };
  for (const [view, valueAt] of Object.entries(expected)) {
    const { color } = await redraw({ ...DEEP, view } as never, ['color']);
    const bytes = Array.from(SEEN.interior).flatMap((_, i) =>
      [...valueAt(i), 1].map((v) => 255 * v),
    );
    expectPixels(color, bytes, DEEP, { where: SEEN.interior, tolerance: 0.6, label: view });
    expect(await rasterizer.legend()).toBeUndefined();
  }
  await expect(rasterizer.read(['value'])).rejects.toMatchObject({ code: 'invalid-option' });
});

test('the chequer alternates, and writes 17 in its square 17', async () => {
  // One square of 11×11 dots, at four pixels a dot.
  const frame = { ...pixelFrame(88, 44), view: 'uv', uvAs: 'chequer' } as const;
  const { color } = await draw(
    { meshes: [screenRectangle([0, 0, 88, 44], 1, [1 / 8, 2 / 8, 3 / 8, 3 / 8])] },
    frame,
    ['color'],
  );
  const isLight = (x: number, y: number) => color[4 * (88 * (4 * y + 2) + 4 * x + 2) + 2] > 128;
  const rows = [3, 4, 5, 6, 7].map((y) =>
    [2, 3, 4, 5, 6, 7, 8].map((x) => (isLight(x, y) ? '#' : '.')).join(''),
  );
  expect(rows).toEqual(['.#..###', '##....#', '.#....#', '.#....#', '###...#']);
  expect([isLight(0, 0), isLight(11, 0)]).toEqual([false, true]);
});

test.each([
  ['triangle', 1024],
  ['cluster', 8],
  ['instance', 2],
] as const)('colouring by %s gives each one colour', async (colorBy, most) => {
  const { mesh } = sheet([0, 0, 64, 20], [1], 16);
  // Welded, so that 128 triangles fit a cluster.
  const first = new Map();
  mesh.indices = mesh.indices.map((i) => {
    const key = `${mesh.positions.subarray(3 * i, 3 * i + 3)}`;
    return first.get(key) ?? first.set(key, i).get(key);
  });
  const scene = {
    meshes: [mesh],
    instances: [placed(0, [0, 0, 0], [1, 2, 1]), placed(0, [0, -40, 0], [1, 2, 1])],
  };
  const seen = await draw(scene, { ...pixelFrame(64, 80), view: 'triangle', colorBy }, [
    'color',
    'triangle',
    'instance',
  ]);
  const colors = new Uint32Array(seen.color.buffer);
  const pairs = new Set(
    Array.from(colors, (color, i) => `${seen.instance[i]} ${seen.triangle[i]} ${color}`),
  );
  expect(pairs.size).toBe(1024);
  expect(new Set(colors).size).toBe(most);
});

test.each([
  [{}, 3, 32],
  [{ anisotropy: 2 }, 2, 32],
  [{ mipmapFilter: 'none' }, 0, 32],
])(
  'with the sampler %j a footprint of 4×8 texels is at level %d',
  async (sampler, level, density) => {
    const textured = {
      mesh: screenRectangle([0, 0, 16, 32], 1, [0, 0, 4, 16]),
      material: { texture: { image: noiseImage(16, 16), ...sampler } },
    };
    const bare = { mesh: { ...screenRectangle([16, 0, 32, 32]), uvs: undefined } };
    await rasterizer.setScene(unlitScene([textured, bare]));
    for (const [view, expected] of [
      ['mip', level],
      ['texel-density', density],
    ] as const) {
      const { value } = await redraw({ ...FLAT, view }, ['value']);
      const shown = value.map((each) => (Number.isNaN(each) ? -1 : each));
      expectPixels(
        shown,
        channelOf(FLAT, (x) => (x < 16 ? expected : -1)),
        FLAT,
        { tolerance: 1e-3 },
      );
    }
  },
);

test('overdraw counts every fragment, hidden or not, on both paths', async () => {
  const triangles = [4, 30].flatMap((reach) => sample(screenTriangle(FLAT, reach, 1 / 2), 60));
  const { value } = await draw(screenScene(triangles), { ...FLAT, view: 'overdraw' }, ['value']);
  const covers = triangles.map((triangle) => rasterize([triangle], FLAT));
  const expected = Array.from(value, (_, i) => covers.filter((each) => each[i] === 0).length);
  expectPixels(
    value.map((each) => each || 0),
    expected,
    FLAT,
  );
});

test('triangle size is the area in pixels, and stripes mark the large path', async () => {
  const scene = unlitScene([sheet([0, 0, 16, 32], [1], 4), sheet([16, 0, 32, 32], [1])]);
  const seen = await draw(scene, { ...FLAT, view: 'triangle-size' }, ['value', 'color']);
  expectPixels(
    seen.value,
    channelOf(FLAT, (x) => (x < 16 ? 16 : 256)),
    FLAT,
  );
  const colors = new Uint32Array(seen.color.buffer);
  const shades = (right: boolean) => new Set(colors.filter((_, i) => i % 32 >= 16 === right)).size;
  expect([shades(false), shades(true)]).toEqual([1, 2]);
  expect((await rasterizer.statistics()).rasterized).toEqual({ small: 32, large: 2 });
});

test('a view of an empty scene is the background, with an empty legend', async () => {
  const { color } = await draw(
    { meshes: [] },
    { ...FLAT, view: 'depth', clearColor: [1, 0, 0, 1] },
    ['color'],
  );
  expectPixels(
    color,
    channelOf(FLAT, () => [255, 0, 0, 255]),
    FLAT,
  );
  expect((await rasterizer.legend()).range).toEqual([0, 0]);
});
