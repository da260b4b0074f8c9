import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, rasterizer } from '../support/draw.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import {
  PIXEL_FAR,
  pixelFrame,
  placed,
  sample,
  screenMesh,
  screenRectangle,
  screenScene,
  uniform,
} from '../support/scenes.ts';
import {
  FINE_STEP,
  grazingTriangle,
  HALF_PIXEL_STEP,
  screenTriangle,
} from '../support/screen-triangles.ts';

// No multiple of a tile or a workgroup.
const FRAME = pixelFrame(75, 53);

async function expectReference(triangles, frame = FRAME, facing = { doubleSided: true }) {
  const { triangle, depth } = await draw(screenScene(triangles, facing), frame, [
    'triangle',
    'depth',
  ]);
  const winners = rasterize(triangles, frame, facing);
  expectPixels(triangle, winners, frame, { label: 'triangles' });
  const depthOf = (index) => (index === NOTHING ? 0 : 1 - triangles[index].distance / PIXEL_FAR);
  expectPixels(depth, Array.from(winners, depthOf), frame, { label: 'depths' });
}

/** Counts the triangles that took each path, over all runs. */
async function expectReferenceForAll(arbitrary, count: number, numRuns = 8) {
  const paths = { small: 0, large: 0 };
  const scenes = fc.array(arbitrary, { minLength: 1, maxLength: count, size: 'max' });
  const property = fc.asyncProperty(scenes, fc.boolean(), async (triangles, doubleSided) => {
    await expectReference(triangles, FRAME, { doubleSided });
    const { rasterized } = await rasterizer.statistics();
    paths.small += rasterized.small;
    paths.large += rasterized.large;
  });
  // Shrinking would draw thousands of frames; the failure already names the pixel and triangle.
  await fc.assert(property, { numRuns, unbiased: true, endOnFailure: true });
  return paths;
}

describe.each([
  ['anywhere', FINE_STEP],
  ['on pixel centres and corners', HALF_PIXEL_STEP],
])('with vertices %s, ids and depths equal the exact reference', (_, step) => {
  test.each([
    ['under a pixel wide', 0.5, 600, 'small'],
    ['a few pixels wide', 4, 300, 'small'],
    ['about as wide as the frame', 50, 30, 'large'],
    ['several frames wide', 400, 10, 'large'],
    ['as wide as the guard band', 16_000, 10, 'large'],
  ])('for triangles %s', async (_, reach, count, path) => {
    const paths = await expectReferenceForAll(screenTriangle(FRAME, reach, step), count);
    expect(paths[path]).toBeGreaterThan(0);
  });

  test('where small and large triangles overlap and tie', async () => {
    const mixed = fc.oneof(...[3, 9, 12, 30].map((reach) => screenTriangle(FRAME, reach, step)));
    const { small, large } = await expectReferenceForAll(mixed, 200);
    expect(Math.min(small, large)).toBeGreaterThan(50);
  });
});

test.each([7, 200, 16_000])(
  'an edge of reach %d px that grazes a centre is exact',
  async (reach) => {
    await expectReferenceForAll(grazingTriangle(FRAME, reach), 2, 30);
  },
);

test('coverage is exact at every size across the boundary between the two paths', async () => {
  const sizes = Array.from(
    { length: 64 },
    (_, i) => 12 + (i >> 3) + [0, 1 / 256, 0.5, -1 / 256][i & 3],
  );
  const triangles = sizes.map((size, i) => {
    const [x, y] = [24 * (i & 7) + (i & 4 ? 1.5 : 1), 24 * (i >> 3) + 1.5];
    const corners = [
      [x, y],
      [x, y + size],
      [x + size, y],
    ] as const;
    return { corners, distance: 1 };
  });
  await expectReference(triangles, pixelFrame(192, 192));
  const { small, large } = (await rasterizer.statistics()).rasterized;
  expect(Math.min(small, large)).toBeGreaterThan(0);
});

test.each([
  [1, 1],
  [1, 70],
  [4099, 3],
  [3, 4099],
])('coverage is exact in a frame of %d×%d', async (width, height) => {
  const frame = pixelFrame(width, height);
  const mixed = fc.oneof(...[4, 60].map((reach) => screenTriangle(frame, reach, FINE_STEP)));
  await expectReference(sample(mixed, 100), frame);
});

describe.each([
  ['small', 4],
  ['large', 40],
])('on the %s path', (_, size) => {
  const within = (value, low, high) => value >= low && value < high;
  const coverageOf = async (box) => {
    const { instance } = await draw({ meshes: [screenRectangle(box)] }, FRAME, ['instance']);
    return instance.map((id) => Number(id === 0));
  };
  const square = (low, high) =>
    channelOf(FRAME, (x, y) => Number(within(x, low, high) && within(y, low, high)));

  test('a square through pixel centres owns its top and left edges alone', async () => {
    const [low, high] = [2.5, 2.5 + size];
    expectPixels(await coverageOf([low, low, high, high]), square(low, high), FRAME);
  });

  test.each([
    ['half a step past a centre snaps back to it, the even neighbour', 0.5, 0],
    ['three quarters of a step past a centre snaps away from it', 0.75, 1],
    ['a quarter of a step before a centre snaps to it', -0.25, 0],
  ])('an edge %s', async (_, steps, shift) => {
    const [low, high] = [2.5, 2.5 + size];
    const box = [low, low, high, high].map((edge) => edge + steps / 256);
    expectPixels(await coverageOf(box), square(low + shift, high + shift), FRAME);
  });

  test('among equal depths the lowest instance wins, then the lowest triangle', async () => {
    const triangles = sample(screenTriangle(FRAME, size, FINE_STEP), 300).map((triangle) => ({
      ...triangle,
      distance: 1,
    }));
    // The first instance is of the last mesh, so that mesh order cannot pass for instance order.
    const [first, second] = [triangles.slice(0, 3), triangles.slice(3)];
    const scene = {
      meshes: [screenMesh(second), screenMesh(first)],
      materials: [{ doubleSided: true }],
      instances: [1, 0, 1].map((mesh) => placed(mesh, [0, 0, 0])),
    };
    const { instance, triangle } = await draw(scene, FRAME, ['instance', 'triangle']);
    const overall = triangle.map((index, pixel) => index + [0, 3, 300, 0][instance[pixel] & 3]);
    expectPixels(overall, rasterize(triangles, FRAME), FRAME);
  });
});

test.each([3, 16, 40])('a jittered sheet of %d px cells covers each pixel once', async (cell) => {
  const side = Math.ceil(FRAME.width / cell) + 3;
  const shift = uniform(-cell / 5, cell / 5, HALF_PIXEL_STEP);
  const jitter = sample(fc.tuple(shift, shift), side * side);
  const at = (i, j) => [i, j].map((n, axis) => (n - 1) * cell + 0.5 + jitter[j * side + i][axis]);
  const halves = [[], []];
  for (let j = 0; j < side - 1; j++) {
    for (let i = 0; i < side - 1; i++) {
      halves[0].push({ corners: [at(i, j), at(i, j + 1), at(i + 1, j)], distance: 1 });
      halves[1].push({ corners: [at(i + 1, j), at(i, j + 1), at(i + 1, j + 1)], distance: 1 });
    }
  }
  // Every shared edge lies between the two halves, so each must be the other's complement.
  const upper = await draw(screenScene(halves[0]), FRAME, ['instance']);
  const lower = await draw(screenScene(halves[1]), FRAME, ['instance']);
  expectPixels(
    upper.instance,
    lower.instance.map((id) => ~id),
    FRAME,
  );
});
