// Frames of the sizes that screens have, which a software adapter would take minutes to draw.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FINEST_BIN, MAX_BINS } from '../../wgsl/raster/large/bins.wgsl';
import { MAX_SIDE_PIXELS } from '../../src/frame/options.ts';
import { cellsDownTo, layOutGrids } from '../../src/frame/target.ts';
import { ball, mixedScene, perspectiveFrame, sample } from '../support/scenes.ts';
import { spyOn } from '../support/spies.ts';
import { onNullDevice } from './support.ts';

const SCREENS = [
  [1366, 768],
  [1920, 1080],
  [2560, 1440],
  [2560, 1600],
  [2560, 1800],
  [2880, 1800],
  [3024, 1964],
  [3440, 1440],
  [3840, 2160],
  [1290, 2796],
];
const GLASS = { alphaMode: 'blend', color: [1, 1, 1, 0.5], doubleSided: true };

describe.each(['hardware', 'software'])('with the %s shape', (workShape) => {
  test.each([
    ['alone', {}],
    ['under wires', { view: 'wireframe', wireframe: 'overlay' }],
  ])('the first frame of every size is valid, with glass all around, %s', async (_, options) => {
    const { rasterizer, escaped } = await onNullDevice({ workShape });
    await rasterizer.setScene({ meshes: [{ ...ball(2), material: 0 }], materials: [GLASS] });
    const side = (most: number) => fc.integer({ min: 700, max: most });
    // The null device holds 512 MiB, and wires double what the samples take.
    const fits = ([width, height]) => !options.view || width * height < 4e6;
    const sizes = [...SCREENS, ...sample(fc.tuple(side(3840), side(2160)), 40)].filter(fits);
    for (const [width, height] of sizes) {
      for (const samples of [1, 4]) {
        rasterizer.render(perspectiveFrame(1, 1));
        rasterizer.render({ ...perspectiveFrame(width, height), ...options, samples });
        await expect(rasterizer.statistics(), `${width}×${height}`).resolves.toBeDefined();
      }
    }
    expect(await escaped()).toBeUndefined();
  });

  test.each([
    ['short', [0.3, 0, -5, 0.4, 0.1, -5]],
    ['from side to side', [-9, -1, -5, 9, -1, -5]],
    ['from top to bottom', [2, -9, -5, 2, 9, -5]],
    ['from corner to corner', [-8, -4.5, -5, 8, 4.5, -5]],
  ])('a tiny translucent triangle and a line, %s, are cheap at 4K', async (_, ends) => {
    const { rasterizer, device } = await onNullDevice({ workShape });
    const triangle = Float32Array.of(-4, 2, -5, -3.98, 2, -5, -4, 2.02, -5);
    await rasterizer.setScene({
      meshes: [
        { positions: triangle, material: 0 },
        { positions: Float32Array.from(ends), topology: 'lines', material: 0 },
      ],
      materials: [GLASS],
    });
    const submit = spyOn(Object.getPrototypeOf(device.queue), 'submit');
    const counting = rasterizer.countWork({ ...perspectiveFrame(3840, 2160), samples: 4 });
    expect(submit.mock.calls.length).toSatisfy((count) => count > 2 && count <= 20);
    expect((await counting).dispatches).toSatisfy((count) => count > 20 && count <= 150);
  });
});

test('a frame with textures of every alpha mode is valid in bands of any height', async () => {
  for (const bytes of [1, 1e6, 7e6, 3e7]) {
    const limits = { sampleBytes: bytes, layerBytes: Math.ceil(bytes / 3) };
    const { rasterizer, escaped } = await onNullDevice({ limits });
    await rasterizer.setScene(mixedScene(), { prepare: false });
    rasterizer.render({ ...perspectiveFrame(1001, 703, { eye: [0, 1.5, 9] }), samples: 4 });
    await rasterizer.statistics();
    expect(await escaped()).toBeUndefined();
  }
});

test('the largest frame has a bin for every cell', () => {
  const grids = layOutGrids(MAX_SIDE_PIXELS, MAX_SIDE_PIXELS);
  expect(cellsDownTo(grids, FINEST_BIN)).toBeLessThanOrEqual(MAX_BINS);
});
