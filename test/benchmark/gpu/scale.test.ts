import { createRasterizer } from 'rastrum';
import { afterAll, expect, it } from 'vitest';
import { drawTiling } from '../../../src/benchmark/command/browser/scale/cases.ts';
import { drawFillingTriangles } from '../../../src/benchmark/command/browser/scale/fill.ts';
import { moveInstances } from '../../../src/benchmark/command/browser/scale/moving.ts';
import { holdInstancesStill } from '../../../src/benchmark/command/browser/scale/still.ts';
import { tileInstances, tileMesh } from '../../../src/benchmark/command/browser/scale/tiling.ts';
import { device } from '../../support/device.ts';

const rasterizer = await createRasterizer({ device });
afterAll(() => rasterizer.destroy());

const tiling = { width: 24, height: 12, tile: { width: 6, height: 4 }, cellPixels: 1 / 4 };

it.each([1 / 16, 2])('agrees with the closed form for cells of %d pixels', async (cellPixels) => {
  expect(await drawTiling(rasterizer, { ...tiling, cellPixels })).toMatchObject({ passed: true });
});

it('counts the pixels of a missing instance', async () => {
  const scene = { meshes: [tileMesh(tiling)], instances: tileInstances(tiling).slice(0, -1) };
  const { passed, check } = await drawTiling(rasterizer, tiling, scene);
  expect(passed).toBe(false);
  expect(check).toMatch(/^24 of/);
});

it('finds each frame-filling triangle in its own tile', async () => {
  const outcome = await drawFillingTriangles(rasterizer, tiling, tiling.tile);
  expect(outcome).toMatchObject({ passed: true, figures: { submittedTriangles: 12 } });
});

it('checks both scenes of still instances after the camera has moved', async () => {
  const outcome = await holdInstancesStill(rasterizer, { ...tiling, width: 48 }, tiling, 1);
  expect(outcome).toMatchObject({ passed: true, figures: { manyInstances: 24, fewInstances: 12 } });
});

it('follows instances that move', async () => {
  expect(await moveInstances(rasterizer, tiling)).toMatchObject({ passed: true });
});
