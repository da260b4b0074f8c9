import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test, vi } from 'vitest';
import { countOf } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { draw, rasterizer, redraw } from '../support/draw.ts';
import { ball, noiseImage, pixelFrame, screenRectangle } from '../support/scenes.ts';

const FRAME = pixelFrame(8, 4);
const IMAGE = noiseImage(8, 8);

/** Covers `columns` columns of the frame. */
function bar(columns: number, material = {}) {
  const meshes = [{ ...screenRectangle([0, 0, columns, 4]), material: 0 }];
  return { meshes, materials: [{ texture: { image: IMAGE }, ...material }] };
}

async function coveredColumns(using = rasterizer) {
  return countOf((await redraw(FRAME, ['instance'], using)).instance, 0) / FRAME.height;
}

/** Wraps the device's real allocators, and keeps what they gave until it is destroyed. */
function trackAllocations(onCreate?: (resource) => unknown) {
  const live = new Set();
  for (const name of ['createBuffer', 'createTexture'] as const) {
    const spy = vi.spyOn(device, name).mockImplementation((descriptor) => {
      const resource = GPUDevice.prototype[name].call(device, descriptor);
      const destroy = resource.destroy.bind(resource);
      resource.destroy = () => (live.delete(resource), destroy());
      live.add(resource);
      onCreate?.(resource);
      return resource;
    });
    onTestFinished(() => spy.mockRestore());
  }
  return live;
}

/** Raises a real out-of-memory error, by asking for 256 GiB, and leaves the resource unusable. */
function exhaustMemory(resource) {
  const descriptor = {
    size: [8192, 8192, 256],
    format: 'rgba32float',
    usage: GPUTextureUsage.COPY_DST,
  };
  GPUDevice.prototype.createTexture.call(device, descriptor).destroy();
  resource.destroy();
}

function everyCall(dead) {
  return [
    () => dead.setScene(bar(1)),
    () => dead.setInstanceMatrices(new Float32Array()),
    () => dead.render(FRAME),
    () => dead.profile(FRAME),
    () => dead.read(['color']),
    () => dead.channelBuffer('depth'),
    () => dead.probe(0, 0),
    () => dead.legend(),
    () => dead.statistics(),
  ].map(async (call) => call());
}

async function expectAllToFail(promises: Promise<unknown>[], code: string) {
  const reasons = (await Promise.allSettled(promises)).map(
    (result) => result.reason?.code ?? result,
  );
  expect(reasons).toEqual(promises.map(() => code));
}

test('whichever allocation of setScene fails, it rejects, frees the rest and keeps the scene', async () => {
  await draw(bar(3), FRAME, []);
  let [made, failing] = [0, 0];
  const live = trackAllocations((resource) => ++made === failing && exhaustMemory(resource));
  const attempt = () =>
    rasterizer.setScene(bar(5)).then(
      () => 'set',
      ({ code }) => code,
    );
  const codes = [];
  while (codes.at(-1) !== 'set') {
    expect([live.size, await coveredColumns()]).toEqual([0, 3]);
    [made, failing] = [0, codes.length + 1];
    codes.push(await attempt());
    failing = 0;
  }
  expect(codes).toEqual([...Array(made).fill('out-of-memory'), 'set']);
  expect(await coveredColumns()).toBe(5);
});

test('a frame that finds no memory is reported by read and by the next render, which then retries', async () => {
  await draw(bar(3), pixelFrame(9, 9), []);
  let made = 0;
  trackAllocations(
    (resource) => resource.label === 'depths and ids' && ++made === 1 && exhaustMemory(resource),
  );
  // The frame is submitted before the failure is known, so WebGPU refuses it.
  device.pushErrorScope('validation');
  rasterizer.render(FRAME);
  await expect(rasterizer.read(['depth'])).rejects.toMatchObject({ code: 'out-of-memory' });
  await device.popErrorScope();
  expect(() => rasterizer.render(FRAME)).toThrow(/no room for 256 bytes/);
  expect(await coveredColumns()).toBe(3);
});

test('of overlapping calls of setScene the last wins, though the first is slower', async () => {
  await Promise.all([
    rasterizer.setScene({ meshes: [ball(7)] }),
    rasterizer.setScene(bar(1)),
    rasterizer.setScene(bar(2)),
  ]);
  expect(await coveredColumns()).toBe(2);
});

test('a bad scene does not cancel the good one that is under way', async () => {
  const results = await Promise.allSettled([
    rasterizer.setScene(bar(6)),
    rasterizer.setScene(bar(1, { color: [NaN] })),
  ]);
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  expect(await coveredColumns()).toBe(6);
});

test('a read gives its own frame, though the size and the scene change before it resolves', async () => {
  await draw(bar(3), FRAME, []);
  await rasterizer.setScene(bar(7));
  const pending = Promise.all([rasterizer.read(['instance', 'color']), rasterizer.probe(2, 1)]);
  rasterizer.render(pixelFrame(50, 50));
  const [{ instance, color }, { surface }] = await pending;
  expect([instance.length, color.length, countOf(instance, 0), surface.instance]).toEqual([
    32, 128, 12, 0,
  ]);
});

test('a canvas of no size is accepted, and a frame of no size is refused', async () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 0, height: 0 });
  const own = await createRasterizer({ device, canvas });
  onTestFinished(() => own.destroy());
  await own.setScene(bar(3));
  expect(() => own.render({ ...FRAME, width: 0 })).toThrow(
    expect.objectContaining({ code: 'invalid-option' }),
  );
  expect([await coveredColumns(own), canvas.width]).toEqual([3, 8]);
});

test('destroy fails what is pending and all later calls, and may be repeated', async () => {
  const live = trackAllocations();
  const own = await createRasterizer({ device });
  await draw(bar(3), FRAME, [], own);
  const pending = [
    own.read(['uv']),
    own.statistics(),
    own.setScene({ meshes: [ball(6)] }),
    own.setScene(bar(1)),
  ];
  own.destroy();
  own.destroy();
  await expectAllToFail([...pending, ...everyCall(own)], 'destroyed');
  await expect.poll(() => live.size, { timeout: 30_000 }).toBe(0);
});

test('a lost device is reported, and fails what is pending and all later calls', async () => {
  const ownDevice = await (await navigator.gpu.requestAdapter()).requestDevice();
  const own = await createRasterizer({ device: ownDevice });
  await draw(bar(3), FRAME, [], own);
  const pending = [own.read(['color']), own.statistics(), own.setScene({ meshes: [ball(7)] })];
  ownDevice.destroy();
  await expectAllToFail(pending, 'device-lost');
  expect(await own.lost).toMatchObject({ name: 'RastrumError', code: 'device-lost' });
  await expectAllToFail(everyCall(own), 'device-lost');
});

test('200 cycles of load, resize and draw leave memory flat, and destroy frees all of it', async () => {
  const live = trackAllocations();
  const own = await createRasterizer({ device, limits: { binEntries: 64, listedFragments: 64 } });
  const held = [];
  for (let cycle = 0; cycle < 200; cycle++) {
    const frame = { ...pixelFrame(8 + (cycle % 2), 4), samples: cycle % 20 === 0 ? 4 : 1 } as const;
    await draw(bar(1 + (cycle % 5)), frame, ['uv'], own);
    own.channelBuffer('depth');
    held.push(
      [...live].reduce((bytes, each) => bytes + (each.size ?? 4 * each.width * each.height), 0),
    );
  }
  expect(held.slice(20)).toEqual(held.slice(0, -20));
  own.destroy();
  expect(live.size).toBe(0);
});
