// How much work a frame is, in counts that hold on any adapter.
import fc from 'fast-check';
import { createRasterizer } from 'rastrum';
import { describe, expect, test } from 'vitest';
import { expectPixels, expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { CHANNELS, draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import * as scenes from '../support/scenes.ts';
import { sheet } from '../support/sheets.ts';
import { spyOn } from '../support/spies.ts';

const { ball, BUSY_FRAME, mixedScene, noiseImage, perspectiveFrame, pixelFrame, placed } = scenes;

/** Keeps the real shaders from running, where only the dispatches are counted. */
function countDispatches() {
  const spies = ['dispatchWorkgroups', 'dispatchWorkgroupsIndirect'].map((name) =>
    spyOn(GPUComputePassEncoder.prototype, name).mockImplementation(() => undefined),
  );
  return () => spies.reduce((sum, spy) => sum + spy.mock.calls.splice(0).length, 0);
}

describe.each(['hardware', 'software'])('with the %s shape, a frame at 1080p', (workShape) => {
  const textured = (i: number, alphaMode: string) => ({
    texture: { image: noiseImage(4 + i, 4) },
    alphaMode,
  });
  const many = Array.from({ length: 64 }, (_, i) =>
    textured(i, ['opaque', 'mask', 'blend'][i % 3]),
  );

  test.each([
    ['opaque', [textured(0, 'opaque')], 32, 40],
    ['with one translucent mesh', [textured(0, 'blend')], 70, 95],
    ['with 64 textured meshes of all alpha modes', many, 300, 300],
  ])('%s keeps to its budget of dispatches', async (_, materials, ...budgets) => {
    const own = await ownRasterizer({ workShape });
    const mesh = ball(materials.length > 1 ? 2 : 5);
    await own.setScene({
      meshes: materials.map((_, material) => ({ ...mesh, material })),
      materials,
    });
    const dispatches = countDispatches();
    for (const [i, samples] of [1, 4].entries()) {
      own.render({ ...perspectiveFrame(1920, 1080), samples });
      expect(dispatches()).toSatisfy((count) => count > 10 && count <= budgets[i]);
    }
  });
});

describe('the hardware shape', () => {
  const FRAME = { ...pixelFrame(1920, 1080), culling: false, color: false };

  test.each([30, 70, 113, 150, 1000])('spreads a sheet of %d-pixel triangles', async (pixels) => {
    const own = await ownRasterizer({ workShape: 'hardware' });
    const cells = Math.round(1920 / Math.sqrt(2 * pixels));
    await own.setScene({ meshes: [sheet([0, 0, 1920, 1920], [1], cells).mesh] });
    const { mostSamples, mostListEntries, workgroups } = await own.countWork(FRAME);
    const { rasterized } = await own.statistics();
    expect(mostSamples).toSatisfy((count) => count >= 16 && count <= 256);
    expect(mostListEntries).toBeLessThanOrEqual(1024);
    const busiest = rasterized.small > rasterized.large ? 'small' : 'tiles';
    expect(workgroups[busiest]).toBeGreaterThanOrEqual(250);
  });

  test('keeps a thousand slivers through one point out of the bins, and draws them alike', async () => {
    const turns = scenes.sample(fc.tuple(scenes.uniform(0, 6.28), scenes.uniform(1, 9)), 1100);
    const triangles = turns.map(([turn, distance]) => {
      const [dx, dy] = [Math.cos(turn), Math.sin(turn)];
      const corners = [
        [-900, 0],
        [900, -1],
        [900, 1],
      ].map(([u, v]) => [960 + u * dx - v * dy, 540 + u * dy + v * dx]);
      return { corners, distance };
    });
    const own = await ownRasterizer({ workShape: 'hardware' });
    await own.setScene(scenes.screenScene(triangles));
    const { mostSamples, mostListEntries } = await own.countWork(FRAME);
    expect([mostSamples <= 256, mostListEntries, (await own.statistics()).spilled]).toEqual([
      true,
      0,
      0,
    ]);
    const expected = await draw(scenes.screenScene(triangles), FRAME, ['triangle']);
    expectSameChannels(await own.read(['triangle']), expected, FRAME);
  });
});

test('the work shape follows the adapter, and an unknown one is refused', async () => {
  const { workShape } = await ownRasterizer({ workShape: undefined });
  expect(workShape).toBe(device.adapterInfo.isFallbackAdapter ? 'software' : 'hardware');
  await expect(createRasterizer({ device, workShape: 'gpu' })).rejects.toThrow(/workShape is gpu/);
});

test.each([1, 4])(
  'without colour nothing is shaded until it is read, at %d samples',
  async (samples) => {
    const frame = { ...BUSY_FRAME, samples };
    const expected = await draw(mixedScene(), frame, CHANNELS);
    const pipelines = spyOn(GPUComputePassEncoder.prototype, 'setPipeline');
    const shadings = () =>
      pipelines.mock.calls.filter(([{ label }]) => /^shade/.test(label)).length;
    const lean = await redraw({ ...frame, color: false }, ['depth', 'triangle', 'instance']);
    const { submitted, culled, rasterized } = await rasterizer.statistics();
    expect(Object.values({ ...culled, ...rasterized }).reduce((a, b) => a + b)).toBe(submitted);
    expect(shadings()).toBe(0);
    expectSameChannels(expected, lean, frame);
    expectSameChannels(await rasterizer.read(CHANNELS), expected, frame);
    expect(shadings()).toBeGreaterThan(0);
  },
);

test('a frame sends the GPU nothing for an instance that has not moved', async () => {
  const instances = Array.from({ length: 20_000 }, (_, i) => placed(0, [i, 0, -5]));
  await draw({ meshes: [ball(0)], instances }, BUSY_FRAME, []);
  const writes = spyOn(device.queue, 'writeBuffer');
  const matricesSent = () =>
    writes.mock.calls
      .splice(0)
      .filter(([{ label }]) => label !== 'uniforms')
      .map((call) => call[4] / 16);
  rasterizer.render(perspectiveFrame(160, 120, { eye: [1, 2, 3] }));
  expect(matricesSent()).toEqual([]);
  rasterizer.setInstanceMatrices(new Float32Array(48), 700);
  rasterizer.render(BUSY_FRAME);
  expect(matricesSent()).toEqual([3]);
});

test.each([
  ['four samples', { samples: 4 }, 'opaque'],
  ['translucent layers', {}, 'blend'],
])('%s transform the geometry once', async (_, options, alphaMode) => {
  await rasterizer.setScene({ meshes: [{ ...ball(3), material: 0 }], materials: [{ alphaMode }] });
  const pipelines = spyOn(GPUComputePassEncoder.prototype, 'setPipeline');
  rasterizer.render({ ...BUSY_FRAME, ...options });
  expect(pipelines.mock.calls.filter(([{ label }]) => label === 'transformVertices')).toHaveLength(
    1,
  );
});

test('300 images of one size each show their own texels, in one pass of shading', async () => {
  const frame = pixelFrame(600, 2);
  const images = Array.from({ length: 300 }, (_, i) => noiseImage(2, 2, i + 1));
  await rasterizer.setScene({
    meshes: images.map((_, material) => ({
      ...scenes.screenRectangle([2 * material, 0, 2 * material + 2, 2]),
      material,
    })),
    materials: images.map((image) => ({
      unlit: true,
      texture: { image, magFilter: 'nearest', minFilter: 'nearest' },
    })),
  });
  const pipelines = spyOn(GPUComputePassEncoder.prototype, 'setPipeline');
  const expected = [0, 8].flatMap((row) =>
    images.flatMap(({ data }) => [...data.subarray(row, row + 8)]),
  );
  expectPixels((await redraw(frame, ['color'])).color, expected, frame);
  expect(pipelines.mock.calls.filter(([{ label }]) => label === 'shadeRuns')).toHaveLength(1);
});
