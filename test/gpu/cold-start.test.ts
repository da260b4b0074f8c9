// `renderAsync`, which compiles only what a frame has work for.
import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test } from 'vitest';
import { expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, ownRasterizer, rasterizer } from '../support/draw.ts';
import * as scenes from '../support/scenes.ts';
import { spyOn } from '../support/spies.ts';

const { ball, BUSY_FRAME, busyScene, perspectiveFrame, placed } = scenes;

test('a stage is compiled when a frame first has work for it, and never on the spot', async () => {
  const builds = spyOn(GPUDevice.prototype, 'createComputePipelineAsync');
  const compiled = () =>
    builds.mock.calls
      .splice(0)
      .map(([{ label }]) => label)
      .sort();
  const own = await createRasterizer({ workShape: 'software' });
  onTestFinished(() => own.destroy());
  const onTheSpot = spyOn(own.device, 'createComputePipeline');
  const scene = { meshes: [ball(4)], instances: [placed(0, [0, 0, -3])] };
  await own.setScene(scene, { prepare: false });
  expect(compiled()).toEqual([]);

  async function expectSameAsRender(frame, channels) {
    await own.renderAsync(frame, { channels });
    const [seen, stages] = [await own.read(channels), compiled()];
    expectSameChannels(seen, await draw(scene, frame, channels), frame);
    compiled();
    return stages;
  }
  const far = { ...perspectiveFrame(96, 64), color: false };
  expect(await expectSameAsRender(far, ['distance'])).toEqual([
    'afterCull',
    'claimPixels',
    'cullClusters',
    'rasterizeSmall',
    'transformInstances',
    'transformVertices',
    'writeChannel',
  ]);
  const close = { ...perspectiveFrame(97, 64, { eye: [0, 0, -1.88] }), color: false };
  expect(await expectSameAsRender(close, ['distance'])).toEqual(['binLarge', 'rasterizeTiles']);
  expect(onTheSpot).not.toHaveBeenCalled();
});

test('renderAsync shows on the canvas what render does', async () => {
  const canvas = new OffscreenCanvas(1, 1);
  const own = await ownRasterizer({ canvas });
  await own.setScene(busyScene());
  await own.renderAsync(BUSY_FRAME, { channels: CHANNELS });
  const { width, height } = BUSY_FRAME;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(canvas, 0, 0);
  const expected = await draw(busyScene(), BUSY_FRAME, CHANNELS);
  expect(context.getImageData(0, 0, width, height).data).toEqual(expected.color);
  expectSameChannels(await own.read(CHANNELS), expected, BUSY_FRAME);
});

test('a frame that is under way cannot be read, and gives way to a later one', async () => {
  const expected = await draw(busyScene(), BUSY_FRAME, CHANNELS);
  const pending = rasterizer.renderAsync(perspectiveFrame(50, 50));
  await expect(rasterizer.read(['depth'])).rejects.toMatchObject({ code: 'no-frame' });
  rasterizer.render(BUSY_FRAME);
  await pending;
  expectSameChannels(await rasterizer.read(CHANNELS), expected, BUSY_FRAME);
});

test('a bad channel is refused, and the last frame stays', async () => {
  const expected = await draw(busyScene(), BUSY_FRAME, ['depth']);
  for (const channels of [['dept'], ['value'], 'depth']) {
    const drawing = rasterizer.renderAsync(perspectiveFrame(9, 9), { channels });
    await expect(drawing).rejects.toMatchObject({ code: 'invalid-option' });
  }
  expectSameChannels(await rasterizer.read(['depth']), expected, BUSY_FRAME);
});
