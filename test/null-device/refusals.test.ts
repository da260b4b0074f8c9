// A call of ours that WebGPU refuses must reach the caller, and not only the console.
import { expect, test } from 'vitest';
import { noiseImage, pixelFrame, screenRectangle } from '../support/scenes.ts';
import { spyOn } from '../support/spies.ts';
import { onNullDevice } from './support.ts';

const FRAME = pixelFrame(8, 4);
const REFUSED = { name: 'RastrumError', code: 'validation-failed' };
const SCENE = {
  meshes: [{ ...screenRectangle([0, 0, 3, 4]), material: 0 }],
  materials: [{ texture: { image: noiseImage(4, 4) }, alphaMode: 'blend' }],
};

/** Follows one of the calls that the rasterizer makes with one that WebGPU really refuses. */
function saboteur(device: GPUDevice) {
  const state = { made: 0, failing: 0 };
  const { createBuffer } = GPUDevice.prototype;
  const calls = [
    [GPUDevice, 'createBuffer createTexture createBindGroup createCommandEncoder'],
    [GPUQueue, 'submit writeBuffer writeTexture'],
    [GPUTexture, 'createView'],
  ];
  for (const [{ prototype }, names] of calls) {
    for (const name of names.split(' ')) {
      const real = prototype[name];
      spyOn(prototype, name).mockImplementation(function (...args) {
        if (++state.made === state.failing) createBuffer.call(device, { size: 4, usage: 0 });
        return real.apply(this, args);
      });
    }
  }
  return state;
}

const read = (rasterizer, channels = ['color', 'uv']) => rasterizer.read(channels);

test.each([
  ['setScene', (own) => own.setScene(SCENE)],
  [
    'setEnvironment',
    (own) => own.setEnvironment({ width: 2, height: 1, data: new Float32Array(6) }),
  ],
  ['render and read', (own) => (own.render({ ...FRAME, samples: 4 }), read(own))],
  ['renderAsync and read', (own) => own.renderAsync(FRAME).then(() => read(own))],
  ['channelBuffer', (own) => (own.render(FRAME), own.channelBuffer('depth'), own.statistics())],
  ['probe', (own) => (own.render(FRAME), own.probe(1, 1))],
  ['profile', (own) => own.profile(FRAME)],
  [
    'a frame through a lens',
    (own) => {
      const projection = { kind: 'equirectangular', near: 0.1, far: 10 };
      own.render({ ...FRAME, camera: { ...FRAME.camera, projection } });
      return read(own, ['depth']);
    },
  ],
])('whichever call of %s is refused, the caller is told', async (_, use) => {
  const { rasterizer, device, escaped } = await onNullDevice();
  await rasterizer.setScene(SCENE);
  const state = saboteur(device);
  for (let failing = 1; ; failing++) {
    // This also takes the error that the next frame repeats, and makes every buffer new again.
    await rasterizer.profile(pixelFrame(1, 1)).catch(() => rasterizer.profile(pixelFrame(1, 1)));
    Object.assign(state, { made: 0, failing });
    const error = await use(rasterizer).then(
      () => undefined,
      (reason) => reason,
    );
    state.failing = 0;
    if (state.made < failing) {
      expect([error, failing > 3]).toEqual([undefined, true]);
      break;
    }
    expect(error, `call ${failing}`).toMatchObject(REFUSED);
  }
  expect(await escaped()).toBeUndefined();
});

test('a caller who never reads is told by a later frame, once', async () => {
  const { rasterizer, device } = await onNullDevice();
  await rasterizer.setScene(SCENE);
  const color = device.createTexture({
    size: [FRAME.width, FRAME.height],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  color.destroy();
  rasterizer.render({ ...FRAME, into: { color } });
  rasterizer.render(FRAME);
  await read(rasterizer);
  expect(() => rasterizer.render(FRAME)).toThrow(/WebGPU refused a call: Destroyed texture/);
  rasterizer.render(FRAME);
  await read(rasterizer);
});
