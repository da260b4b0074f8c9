import { expect, test } from 'vitest';
import { countOf, expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { PROJECTIONS } from '../support/projections.ts';
import { ball, BUSY_FRAME, busyScene, perspectiveFrame, placed, wall } from '../support/scenes.ts';

const SCENE = busyScene();

test('a frame has the same bits on every run, whatever was drawn before', async () => {
  const expected = await draw(SCENE, BUSY_FRAME, CHANNELS);
  expectSameChannels(await redraw(BUSY_FRAME, CHANNELS), expected, BUSY_FRAME);

  rasterizer.render(perspectiveFrame(160, 120, { eye: [3, 1, -4], gaze: [-1, 0, 1] }));
  expectSameChannels(await redraw(BUSY_FRAME, CHANNELS), expected, BUSY_FRAME);

  await draw({ meshes: [wall([-1, -1, 1, 1], -0.2)] }, perspectiveFrame(201, 150), ['depth']);
  expectSameChannels(await draw(SCENE, BUSY_FRAME, CHANNELS), expected, BUSY_FRAME);
});

const MIRRORED = { ...PROJECTIONS.frustum, left: 1, right: -1 };

test.each(Object.entries({ ...PROJECTIONS, 'a mirror': MIRRORED }))(
  'culling changes no pixel in %s',
  async (_, projection) => {
    await rasterizer.setScene(SCENE);
    for (const pose of [BUSY_FRAME.camera, { eye: [4, 5, -6], gaze: [-1, -1, 1], up: [0, 1, 0] }]) {
      const frame = { width: 96, height: 72, camera: { ...pose, projection } };
      const culled = await redraw(frame, CHANNELS);
      expect((await rasterizer.statistics()).culled.frustum).toBeGreaterThan(0);
      expectSameChannels(culled, await redraw({ ...frame, culling: false }, CHANNELS), frame);
    }
  },
);

test('occlusion culling keeps what shows through a slit, also after a camera cut', async () => {
  // The slit is one pixel wide, and the ball is right behind it.
  const walls = [wall([-9, -9, 0, 9], -2), wall([0.02, -9, 9, 9], -2)];
  const instances = [placed(0, [0, 0, -4]), placed(1, [0, 0, 0]), placed(2, [0, 0, 0])];
  await rasterizer.setScene({ meshes: [ball(5), ...walls], instances });
  const front = perspectiveFrame(160, 120);
  const behind = perspectiveFrame(160, 120, { eye: [0, 0, -8], gaze: [0, 0, 1] });
  const expected = new Map();
  for (const frame of [front, behind]) {
    expected.set(frame, await redraw({ ...frame, culling: false }, CHANNELS));
  }
  expect(countOf(expected.get(front).instance, 0)).toBeGreaterThan(40);
  for (const frame of [front, behind, front, front]) {
    expectSameChannels(await redraw(frame, CHANNELS), expected.get(frame), frame);
  }
  expect((await rasterizer.statistics()).culled.occlusion).toBeGreaterThan(0);
});

test.each([
  [{ batchClusters: 37 }, false],
  [{ pageBytes: 2 ** 16 }, false],
  [{ listedFragments: 1 }, false],
  [{ listedFragments: 8000 }, false],
  [{ binnedTriangles: 3 }, true],
  [{ binEntries: 20 }, true],
  [{ batchClusters: 50, pageBytes: 2 ** 16, binnedTriangles: 2, binEntries: 5 }, true],
])('the limits %j change no pixel', async (limits, spills) => {
  const limited = await ownRasterizer({ limits });
  const expected = await draw(SCENE, BUSY_FRAME, CHANNELS);
  expectSameChannels(await draw(SCENE, BUSY_FRAME, CHANNELS, limited), expected, BUSY_FRAME);
  expect((await limited.statistics()).spilled > 0).toBe(spills);
});
