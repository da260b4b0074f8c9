import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test } from 'vitest';
import { expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { CHANNELS, draw, rasterizer, redraw } from '../support/draw.ts';
import { PROJECTIONS } from '../support/projections.ts';
import { BUSY_FRAME, busyScene, perspectiveFrame, wall } from '../support/scenes.ts';

const SCENE = busyScene();

test('a frame has the same bits on every run, whatever was drawn before', async () => {
  const expected = await draw(SCENE, BUSY_FRAME, CHANNELS);
  expectSameChannels(await redraw(BUSY_FRAME, CHANNELS), expected, BUSY_FRAME);

  rasterizer.render(perspectiveFrame(160, 120, { eye: [3, 1, -4], gaze: [-1, 0, 1] }));
  expectSameChannels(await redraw(BUSY_FRAME, CHANNELS), expected, BUSY_FRAME);

  await draw({ meshes: [wall([-1, -1, 1, 1], -0.2)] }, perspectiveFrame(201, 150), ['depth']);
  expectSameChannels(await draw(SCENE, BUSY_FRAME, CHANNELS), expected, BUSY_FRAME);
});

test.each(Object.entries(PROJECTIONS))('culling changes no pixel in %s', async (_, projection) => {
  await rasterizer.setScene(SCENE);
  for (const pose of [BUSY_FRAME.camera, { eye: [4, 5, -6], gaze: [-1, -1, 1], up: [0, 1, 0] }]) {
    const frame = { width: 96, height: 72, camera: { ...pose, projection } };
    const culled = await redraw(frame, CHANNELS);
    expect((await rasterizer.statistics()).culled.frustum).toBeGreaterThan(0);
    expectSameChannels(culled, await redraw({ ...frame, culling: false }, CHANNELS), frame);
  }
});

test.each([
  [{ batchClusters: 37 }, false],
  [{ pageBytes: 2 ** 16 }, false],
  [{ binnedTriangles: 3 }, true],
  [{ binEntries: 20 }, true],
  [{ batchClusters: 50, pageBytes: 2 ** 16, binnedTriangles: 2, binEntries: 5 }, true],
])('the limits %j change no pixel', async (limits, spills) => {
  const limited = await createRasterizer({ device, limits });
  onTestFinished(() => limited.destroy());
  const expected = await draw(SCENE, BUSY_FRAME, CHANNELS);
  expectSameChannels(await draw(SCENE, BUSY_FRAME, CHANNELS, limited), expected, BUSY_FRAME);
  expect((await limited.statistics()).spilled > 0).toBe(spills);
});
