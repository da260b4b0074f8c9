import { CHANNELS as TABLE } from 'rastrum';
import { expect, test } from 'vitest';
import { channelOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { CHANNELS, draw, rasterizer, redraw } from '../support/draw.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { toSrgb } from '../support/reference-sampler.ts';
import { pixelFrame, placed, screenRectangle } from '../support/scenes.ts';

const FRAME = pixelFrame(13, 7);

const BACKGROUND = {
  color: [0, 0, 0, 255],
  depth: 0,
  distance: Infinity,
  triangle: NOTHING,
  instance: NOTHING,
  uv: [0, 0],
  barycentric: [0, 0, 0],
};

// The second triangle of the second instance has its right angle at the top-left corner.
const SCENE = {
  meshes: [
    {
      positions: Float32Array.of(8, 0, 0, 0, 0, 0, 0, -4, 0),
      indices: Uint16Array.of(0, 0, 0, 1, 2, 0),
      uvs: Float32Array.of(3, -1, -1, -1, -1, 1),
      material: 0,
    },
  ],
  materials: [{ color: [1, 0, 1, 1], unlit: true }],
  instances: [placed(0, [100, 0, -1]), placed(0, [0, 0, -256])],
};

const surfaceAt = (x: number, y: number) => ({
  color: [255, 0, 255, 255],
  depth: 0.75,
  distance: 256,
  triangle: 1,
  instance: 1,
  uv: [x / 2 - 1, y / 2 - 1],
  barycentric: [1 - x / 8 - y / 4, y / 4, x / 8],
});

test.each([
  ['color', Uint8ClampedArray, 0],
  ['depth', Float32Array, 0],
  ['distance', Float32Array, 1e-4],
  ['triangle', Uint32Array, 0],
  ['instance', Uint32Array, 0],
  ['uv', Float32Array, 1e-6],
  ['barycentric', Float32Array, 1e-6],
])('%s is read top row first, unpadded, with its background', async (name, type, tolerance) => {
  const channels = await draw(SCENE, FRAME, [name]);
  expect(channels).toEqual({ [name]: expect.any(type) });
  const expected = channelOf(
    FRAME,
    (x, y) => (x / 8 + y / 4 < 1 ? surfaceAt(x, y) : BACKGROUND)[name],
  );
  expectPixels(channels[name], expected, FRAME, { tolerance });
});

test.each([
  ['no meshes', { meshes: [] }],
  ['a mesh with no vertices', { meshes: [{ positions: new Float32Array() }] }],
  [
    'a mesh with no indices',
    { meshes: [{ ...SCENE.meshes[0], indices: new Uint32Array() }], materials: [{}] },
  ],
  ['an empty list of instances', { meshes: [screenRectangle([0, 0, 9, 9])], instances: [] }],
])('a scene with %s draws the background', async (_, scene) => {
  await draw(SCENE, FRAME, ['color']);
  const channels = await draw(scene, FRAME, CHANNELS);
  for (const label of CHANNELS) {
    expectPixels(
      channels[label],
      channelOf(FRAME, () => BACKGROUND[label]),
      FRAME,
      { label },
    );
  }
});

test('the clear colour is linear, and is read as sRGB with its alpha as it is', async () => {
  const frame = { ...FRAME, clearColor: [0.5, 0.2, 0.002, 0.6] };
  const { color } = await draw({ meshes: [] }, frame, ['color']);
  const expected = channelOf(frame, () => [...[0.5, 0.2, 0.002].map(toSrgb), 0.6 * 255]);
  expectPixels(color, expected, frame, { tolerance: 0.6 });
});

test('a read is of the frame before it, whatever is drawn while it waits', async () => {
  const expected = await draw(SCENE, FRAME, CHANNELS);
  const pending = rasterizer.read(CHANNELS);
  await redraw(pixelFrame(40, 30), CHANNELS);
  expectSameChannels(await pending, expected, FRAME);
});

test.each(['depth', 'uv'])('the %s view changes the colour and no other channel', async (view) => {
  const { color: shaded, ...expected } = await draw(SCENE, FRAME, CHANNELS);
  const actual = await redraw({ ...FRAME, view }, CHANNELS);
  expect(actual.color).not.toEqual(shaded);
  expectSameChannels(actual, expected, FRAME);
});

test("the caller's arrays are neither changed nor needed after setScene", async () => {
  const scene = structuredClone(SCENE);
  const expected = await draw(scene, FRAME, CHANNELS);
  expect(scene).toEqual(SCENE);
  for (const array of [scene.meshes[0].positions, scene.instances[1].matrix]) array.fill(0);
  expectSameChannels(await redraw(FRAME, CHANNELS), expected, FRAME);
});

test('a channel larger than a storage binding is read whole', async () => {
  const frame = pixelFrame(4096, 2816);
  const positions = Float32Array.of(0, -2560, -1, 0, -2816, -1, 256, -2816, -1);
  const { barycentric } = await draw({ meshes: [{ positions }] }, frame, ['barycentric']);
  expect(barycentric.byteLength).toBeGreaterThan(device.limits.maxStorageBufferBindingSize);
  for (let y = 2570; y < frame.height; y++) {
    const [right, down] = [3.5 / 256, (y + 0.5 - 2560) / 256];
    const start = 3 * (y * frame.width + 3);
    const expected = [1 - down, down - right, right].map((value) => expect.closeTo(value, 4));
    expect([...barycentric.subarray(start, start + 3)]).toEqual(expected);
  }
});

test.each(Object.entries(TABLE))('the row of %s says what the shaders write', async (name, row) => {
  const frame = { ...pixelFrame(1, 1), view: 'depth' };
  const { [name]: values } = await draw({ meshes: [] }, frame, [name]);
  expect(values).toBeInstanceOf(row.array);
  const background = Array(row.perPixel ?? 1).fill(row.background);
  expect([...values]).toEqual(name === 'color' ? BACKGROUND.color : background);
});
