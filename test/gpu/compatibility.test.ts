// Compatibility mode, which is WebGPU on OpenGL ES and Direct3D 11, draws what a core device does.
import { createRasterizer } from 'rastrum';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { createIdRenderer } from '../../src/reference/id-renderer.ts';
import { createReferenceRenderer } from '../../src/reference/renderer.ts';
import { readTexture } from '../../src/reference/resources.ts';
import { expectPixels, expectSameChannels } from '../support/compare.ts';
import { redraw } from '../support/draw.ts';
import { compass, environmentOf, lit } from '../support/light.ts';
import { STILL_LIFE, stillFrame } from '../support/still-life.ts';

const FRAME = stillFrame('pinhole');
const canvas = new OffscreenCanvas(1, 1);
const errors: string[] = [];
let reduced;

// The rasterizer finds the adapter by itself, as it does where there is no other.
beforeAll(async () => {
  const offer = vi
    .spyOn(navigator.gpu, 'requestAdapter')
    .mockImplementation(async (options) =>
      options?.featureLevel === 'compatibility'
        ? GPU.prototype.requestAdapter.call(navigator.gpu, options)
        : null,
    );
  reduced = await createRasterizer({ canvas }).finally(() => offer.mockRestore());
  reduced.device.addEventListener('uncapturederror', ({ error }) => errors.push(error.message));
  for (const each of [reduced, lit]) {
    await each.setEnvironment(environmentOf(compass, 32));
    await each.setScene(STILL_LIFE);
  }
});
afterEach(() => expect(errors.splice(0)).toEqual([]));
afterAll(() => reduced.destroy());

test('the device holds to that mode’s restrictions', async () => {
  const { device } = reduced;
  device.pushErrorScope('validation');
  const usage = GPUTextureUsage.TEXTURE_BINDING;
  device.createTexture({ size: [1], format: 'bgra8unorm-srgb', usage });
  expect((await device.popErrorScope()).message).toMatch(/compatibility/);
});

test.each([
  ['the light at the eye, with samples', { lighting: 'eye', samples: 4 }, ['instance', 'normal']],
  ['maps, lamps and glass through a lens', stillFrame('fisheye'), ['distance']],
  ['a view of a material', { view: 'mapped-normal' }, []],
  ['a view with a colour map', { view: 'mip' }, ['value']],
])('%s', async (_, options, more) => {
  const [frame, channels] = [{ ...FRAME, ...options }, ['color', ...more]];
  const expected = await redraw(frame, channels, lit);
  expectSameChannels(await redraw(frame, channels, reduced), expected, frame);
});

test('renderAsync, with rough glass', async () => {
  const expected = await redraw(FRAME, ['color'], lit);
  // Another size in between leaves nothing of an earlier frame behind the glass.
  reduced.render({ ...FRAME, width: 1, height: 1 });
  await reduced.renderAsync(FRAME);
  expectSameChannels(await reduced.read(['color']), expected, FRAME);
});

test('the canvas, the caller’s textures and the probe', async () => {
  const frame = { ...FRAME, lighting: 'eye', clearColor: [0, 0, 1, 1] };
  const { color, depth } = await redraw(frame, ['color', 'depth'], lit);
  const { device } = reduced;
  const size = [frame.width, frame.height];

  reduced.render(frame);
  const shown = new OffscreenCanvas(...size).getContext('2d');
  shown.drawImage(canvas, 0, 0);
  expectPixels(shown.getImageData(0, 0, ...size).data, color, frame);

  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const into = {
    color: device.createTexture({ size, format: 'rgba8unorm', usage }),
    depth: device.createTexture({ size, format: 'depth32float', usage }),
  };
  reduced.render({ ...frame, into });
  expectPixels(await readTexture(device, into.color), color, frame);
  expectPixels(new Float32Array((await readTexture(device, into.depth)).buffer), depth, frame);

  const probe = (using) => using.probe(30, 30, { history: false });
  expect(await probe(reduced)).toEqual(await probe(lit));
});

test('the render pipeline that Rastrum is compared with, for colours and for ids', async () => {
  const { camera, width, height } = FRAME;
  const oneMesh = { meshes: STILL_LIFE.meshes.slice(0, 1) };
  for (const create of [
    (device) => createReferenceRenderer(device, { scene: STILL_LIFE, width, height, samples: 4 }),
    (device) => createIdRenderer(device, { scene: oneMesh, width, height }, 'triangle'),
  ]) {
    const pictures = [];
    for (const { device } of [reduced, lit]) {
      const renderer = await create(device);
      renderer.draw(camera);
      pictures.push({ color: await renderer.readPicture() });
      renderer.destroy();
    }
    expect(new Set(pictures[1].color).size).toBeGreaterThan(10);
    expectSameChannels(pictures[0], pictures[1], FRAME);
  }
});
