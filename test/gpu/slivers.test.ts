// Long, thin triangles, which have a stage of their own.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { draw, ownRasterizer, rasterizer } from '../support/draw.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import { pixelFrame, sample, screenMesh, screenScene, uniform } from '../support/scenes.ts';
import { FINE_STEP, HALF_PIXEL_STEP } from '../support/screen-triangles.ts';
import { spyOn } from '../support/spies.ts';

const FRAME = pixelFrame(203, 157);
const OCTANTS = [0, 1, 2, 3, 4, 5, 6, 7].map((eighth) => (eighth * Math.PI) / 4);

/** With an edge through the frame that runs up to `reach` pixels each way, and a vertex just by it. */
function slivers(count: number, reach: number, step: number, seed = 1) {
  const turn = fc.oneof(uniform(0, 2 * Math.PI), fc.constantFrom(...OCTANTS));
  const along = fc.oneof(uniform(0, 1), fc.constantFrom(0, 1));
  const place = fc.tuple(uniform(0, FRAME.width), uniform(0, FRAME.height));
  const ends = fc.tuple(uniform(-reach, -25), uniform(25, reach));
  const all = fc.tuple(place, turn, ends, along, uniform(-2, 2), fc.nat(2), fc.nat(5));
  return sample(all, count, seed).map(([[x, y], turn, [from, to], along, width, first, depth]) => {
    const [dx, dy] = [Math.cos(turn), Math.sin(turn)];
    const at = (u: number, v: number) =>
      [x + u * dx - v * dy, y + u * dy + v * dx].map((each) => Math.round(each / step) * step);
    const corners = [at(from, 0), at(to, 0), at(from + along * (to - from), width)];
    return { corners: [0, 1, 2].map((k) => corners[(first + k) % 3]), distance: 1 + depth };
  });
}

/** The workgroups of the last dispatch of each kernel whose size the GPU has set. */
function watchLaunches() {
  const pass = GPUComputePassEncoder.prototype;
  const [pipelines, sizes] = ['setPipeline', 'dispatchWorkgroupsIndirect'].map((name) =>
    spyOn(pass, name),
  );
  return async (kernel: string) => {
    const set = pipelines.mock.calls.findLastIndex(([{ label }]) => label === kernel);
    const after = (order: number) => order > pipelines.mock.invocationCallOrder[set];
    const [buffer, offset] = sizes.mock.calls[sizes.mock.invocationCallOrder.findIndex(after)];
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = device.createBuffer({ size: 12, usage });
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(buffer, offset, staging, 0, 12);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    return new Uint32Array(staging.getMappedRange()).reduce((a, b) => a * b);
  };
}

describe.each([
  ['anywhere', FINE_STEP],
  ['on pixel centres and corners', HALF_PIXEL_STEP],
])('with vertices %s', (_, step) => {
  test.each([40, 300, 16_000])('slivers of reach %d px equal the reference', async (reach) => {
    const launched = watchLaunches();
    for (const seed of [1, 2, 3]) {
      const triangles = slivers(80, reach, step, seed);
      const { triangle } = await draw(screenScene(triangles), FRAME, ['triangle']);
      expectPixels(triangle, rasterize(triangles, FRAME), FRAME);
      expect(countOf(triangle, NOTHING)).toBeLessThan(triangle.length - 1000);
      expect(await launched('rasterizeSlivers')).toBeGreaterThan(0);
    }
  });
});

// The spill stage finds a triangle's samples block by block, with none of the sliver stage's steps.
test.each([
  ['solid', 1, 'opaque', {}],
  ['solid, in bands', 4, 'opaque', { sampleBytes: 1 }],
  ['solid, with room to list some fragments', 1, 'opaque', { listedFragments: 12_000 }],
  ['solid, with room to list none', 4, 'opaque', { listedFragments: 2000 }],
  ['solid, with no room at all', 1, 'opaque', { listedFragments: 1 }],
  ['cut out', 1, 'mask', {}],
  ['translucent', 1, 'blend', {}],
  ['translucent, in bands', 4, 'blend', { layerBytes: 1 }],
])(
  'sloping slivers, %s, have the bits that spilled ones have',
  async (_, samples, alphaMode, limits) => {
    // Twelve of them lie on each other, which is more than a sample has layers for.
    const triangles = [
      ...slivers(200, 300, FINE_STEP),
      ...Array(12)
        .fill(slivers(9, 99, 1))
        .flat(),
    ];
    const mesh = screenMesh(triangles);
    const slopes = sample(uniform(0, 9), 3 * triangles.length);
    slopes.forEach((slope, vertex) => (mesh.positions[3 * vertex + 2] -= slope));
    const colors = Float32Array.from(sample(uniform(0.1, 1), 4 * slopes.length));
    const scene = { meshes: [{ ...mesh, colors }], materials: [{ alphaMode, doubleSided: true }] };
    const [frame, channels] = [{ ...FRAME, samples }, ['color', 'depth', 'triangle']];

    const spilling = await ownRasterizer({ limits: { binnedTriangles: 1 } });
    await draw(scene, frame, [], spilling);
    const expectedCounts = await spilling.statistics();
    const own = await ownRasterizer({ limits });
    await draw(scene, frame, [], own);
    const { spilled, tooManyLayers } = await own.statistics();
    expect([spilled, expectedCounts.spilled > 250]).toEqual([0, true]);
    expect([tooManyLayers, tooManyLayers > 0]).toEqual([
      expectedCounts.tooManyLayers,
      alphaMode === 'blend',
    ]);
    expectSameChannels(await own.read(channels), await spilling.read(channels), frame);
  },
);

test('the sliver and spill stages are launched for their own triangles alone', async () => {
  const broad = Array.from({ length: 3000 }, (_, i) => ({
    corners: [
      [i % 170, 0],
      [i % 170, 30],
      [(i % 170) + 30, 0],
    ],
    distance: 9,
  }));
  const scene = screenScene([...broad, ...slivers(20, 300, FINE_STEP)]);
  const launched = watchLaunches();
  await draw(scene, FRAME, []);
  expect(await launched('rasterizeSlivers')).toSatisfy((count) => count > 0 && count <= 10);
  expect([await launched('rasterizeSpilled'), (await rasterizer.statistics()).spilled]).toEqual([
    0, 0,
  ]);

  const own = await ownRasterizer({ limits: { binnedTriangles: 2990 } });
  await draw(screenScene(broad), FRAME, [], own);
  expect([await launched('rasterizeSpilled'), (await own.statistics()).spilled]).toEqual([10, 10]);
});
