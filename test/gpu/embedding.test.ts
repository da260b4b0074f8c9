import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test } from 'vitest';
import { withWater } from '../../examples/draw-on-top.ts';
import { channelOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { CHANNELS, draw, rasterizer } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { toLinear } from '../support/reference-sampler.ts';
import { download } from '../support/render-pipeline.ts';
import {
  BUSY_FRAME,
  busyScene,
  floor,
  noiseImage,
  perspectiveFrame,
  pixelFrame,
  screenRectangle,
  wall,
} from '../support/scenes.ts';
import { sheet, unlitScene } from '../support/sheets.ts';

const FRAME = pixelFrame(64, 8);
const IMAGE = noiseImage(64, 8);
const PICTURE = unlitScene([
  {
    mesh: screenRectangle([0, 0, 64, 8]),
    material: {
      texture: { image: IMAGE, magFilter: 'nearest', minFilter: 'nearest', mipmapFilter: 'none' },
    },
  },
]);
const BYTES = { bytesPerPixel: 4, type: Uint8ClampedArray };

function texture(
  format,
  { width, height } = FRAME,
  usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
) {
  return device.createTexture({ size: [width, height], format, usage });
}

test("colour reaches the caller's texture in that texture's own encoding", async () => {
  await rasterizer.setScene(PICTURE);
  for (const format of ['rgba8unorm', 'rgba8unorm-srgb']) {
    const color = texture(format);
    rasterizer.render({ ...FRAME, into: { color } });
    expectPixels(await download(color, BYTES), IMAGE.data, FRAME, { label: format });
  }
  const color = texture('rgba32float');
  rasterizer.render({ ...FRAME, into: { color } });
  const linear = await download(color, { bytesPerPixel: 16, type: Float32Array });
  expectPixels(linear, Array.from(IMAGE.data, toLinear), FRAME, { tolerance: 1e-4 });
});

test.each([1, 4] as const)(
  "depth reaches the caller's texture unrounded, with %d samples",
  async (samples) => {
    const depth = texture('depth32float');
    await draw(
      unlitScene([sheet([0, 0, 32, 8], [16, 2, 4])]),
      { ...FRAME, samples, into: { depth } },
      [],
    );
    const expected = channelOf(FRAME, (x, y) => (x < 32 ? 1 - (16 + 2 * x + 4 * y) / 1024 : 0));
    expectPixels(await download(depth, { bytesPerPixel: 4, type: Float32Array }), expected, FRAME);
  },
);

test.each([
  [{ color: texture('r32uint') }, /format r32uint/],
  [{ depth: texture('rgba8unorm') }, /format rgba8unorm/],
  [{ color: texture('rgba8unorm', pixelFrame(3, 8)) }, /3×8.*64×8/],
  [{ color: texture('rgba8unorm', FRAME, GPUTextureUsage.COPY_SRC) }, /RENDER_ATTACHMENT/],
])('an unfit texture is refused (%#)', (into, message) => {
  expect(() => rasterizer.render({ ...FRAME, into })).toThrow(message);
});

test('the example draws water where it is in front of the scene', async () => {
  const frame = perspectiveFrame(64, 64, { eye: [0, 2, 4], gaze: [0, -1, -2] });
  const mesh = wall([-1, -1, 1, 1], 0);
  await rasterizer.setScene(unlitScene([{ mesh, material: { color: [1, 0, 0, 1] } }]));
  const color = texture('rgba8unorm', frame);
  withWater(rasterizer, color)(frame.camera);
  const seen = castRays({ meshes: [mesh, floor(10, 10, -10)] }, frame, 1 / 4);
  const colors = [
    [255, 0, 0, 255],
    [0, 102, 204, 255],
  ];
  const expected = Array.from(seen.instance).flatMap(
    (instance) => colors[instance] ?? [0, 0, 0, 255],
  );
  expectPixels(await download(color, BYTES), expected, frame, { where: seen.decided });
});

test('a channel buffer holds what read gives, and is reused', async () => {
  const expected = await draw(busyScene(), BUSY_FRAME, CHANNELS);
  for (const name of CHANNELS) {
    const buffer = rasterizer.channelBuffer(name);
    expect(buffer.usage & GPUBufferUsage.STORAGE).toBeTruthy();
    expect(rasterizer.channelBuffer(name)).toBe(buffer);
    const copy = device.createBuffer({
      size: buffer.size,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
    device.queue.submit([encoder.finish()]);
    await copy.mapAsync(GPUMapMode.READ);
    expectPixels(
      new Uint32Array(copy.getMappedRange()),
      new Uint32Array(expected[name].buffer),
      BUSY_FRAME,
      { label: name },
    );
  }
});

test('two rasterizers on one device do not disturb each other', async () => {
  const busy = await draw(busyScene(), BUSY_FRAME, CHANNELS);
  const other = await createRasterizer({ device });
  await Promise.all([other.setScene(PICTURE), rasterizer.setScene(busyScene())]);
  rasterizer.render(BUSY_FRAME);
  other.render(FRAME);
  const [mine, theirs] = await Promise.all([rasterizer.read(CHANNELS), other.read(['color'])]);
  expectSameChannels(mine, busy, BUSY_FRAME);
  expectPixels(theirs.color, IMAGE.data, FRAME);
  other.destroy();
  expectSameChannels(await rasterizer.read(CHANNELS), busy, BUSY_FRAME);
});

test('a worker draws on an OffscreenCanvas', async () => {
  const worker = new Worker(new URL('../support/canvas-worker.ts', import.meta.url), {
    type: 'module',
  });
  onTestFinished(() => worker.terminate());
  worker.postMessage({ scene: PICTURE, frame: FRAME });
  const { data } = await new Promise<MessageEvent>((onmessage, onerror) =>
    Object.assign(worker, { onmessage, onerror }),
  );
  const context = new OffscreenCanvas(64, 8).getContext('2d');
  context.drawImage(data, 0, 0);
  expectPixels(context.getImageData(0, 0, 64, 8).data, IMAGE.data, FRAME);
});
