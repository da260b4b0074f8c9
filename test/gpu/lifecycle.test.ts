import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { draw, redraw } from '../support/draw.ts';
import { noiseImage, pixelFrame, screenRectangle } from '../support/scenes.ts';

const IMAGE = noiseImage(21, 13);
const SCENE = {
  meshes: [{ ...screenRectangle([0, 0, 21, 13]), material: 0 }],
  materials: [
    { texture: { image: IMAGE, magFilter: 'nearest', minFilter: 'nearest' }, unlit: true },
  ],
};
const FRAME = pixelFrame(21, 13);

function pixelsOf(canvas: HTMLCanvasElement | OffscreenCanvas) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(canvas, 0, 0);
  return context.getImageData(0, 0, width, height).data;
}

test.each([
  ['a canvas', () => document.createElement('canvas')],
  ['an OffscreenCanvas', () => new OffscreenCanvas(1, 1)],
])('%s gets each frame, upright and at its size', async (_, createCanvas) => {
  const canvas = createCanvas();
  const rasterizer = await createRasterizer({ device, canvas });
  onTestFinished(() => rasterizer.destroy());
  await rasterizer.setScene(SCENE);
  for (const height of [13, 5]) {
    const frame = pixelFrame(21, height);
    rasterizer.render(frame);
    expect([canvas.width, canvas.height]).toEqual([21, height]);
    expectPixels(pixelsOf(canvas), IMAGE.data.subarray(0, 4 * 21 * height), frame);
  }
});

test('with no options, a rasterizer draws off-screen on a device that ends with it', async () => {
  const rasterizer = await createRasterizer();
  expectPixels((await draw(SCENE, FRAME, ['color'], rasterizer)).color, IMAGE.data, FRAME);
  rasterizer.destroy();
  expect((await rasterizer.device.lost).reason).toBe('destroyed');
});

test('a new rasterizer has no frame to read, and draws the background', async () => {
  const rasterizer = await createRasterizer({ device });
  onTestFinished(() => rasterizer.destroy());
  await expect(rasterizer.read(['depth'])).rejects.toMatchObject({ code: 'no-frame' });
  const { color } = await redraw(FRAME, ['color'], rasterizer);
  expectPixels(
    color,
    channelOf(FRAME, () => [0, 0, 0, 255]),
    FRAME,
  );
});

test("destroy ends a rasterizer and leaves the caller's device alive", async () => {
  const rasterizer = await createRasterizer({ device });
  rasterizer.destroy();
  expect(() => rasterizer.render(FRAME)).toThrow(expect.objectContaining({ code: 'destroyed' }));
  expectPixels((await draw(SCENE, FRAME, ['color'])).color, IMAGE.data, FRAME);
});
