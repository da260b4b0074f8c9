import { beforeEach, expect, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { rasterizer, redraw } from '../support/draw.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { paint } from '../support/reference-sampler.ts';
import { perspectiveFrame, pixelFrame, placed, screenRectangle } from '../support/scenes.ts';

const FRAME = pixelFrame(4, 2);
const MESH = screenRectangle([0, 0, 4, 2]);
const LEFT_HALF = channelOf(FRAME, (x) => (x < 2 ? 0 : NOTHING));

beforeEach(async () => {
  await rasterizer.setScene({ meshes: [screenRectangle([0, 0, 2, 2])] });
  rasterizer.render(FRAME);
});

/** Also checks that the last frame can still be read, and that the last scene still draws. */
async function expectRefusal(action: () => unknown, code: string, message: RegExp) {
  const expected = { name: 'RastrumError', code, message: expect.stringMatching(message) };
  await expect(async () => action()).rejects.toMatchObject(expected);
  expectPixels((await rasterizer.read(['instance'])).instance, LEFT_HALF, FRAME);
  expectPixels((await redraw(FRAME, ['instance'])).instance, LEFT_HALF, FRAME);
}

const withMesh = (change) => ({ meshes: [MESH, { ...MESH, ...change }] });
const withInstance = (instance) => ({
  meshes: [MESH],
  instances: [placed(0, [0, 0, 0]), instance],
});
const withMaterial = (material) => ({ meshes: [{ ...MESH, material: 0 }], materials: [material] });
const withImage = (image) => withMaterial({ texture: { image } });

test.each([
  [
    'an index past the vertices',
    withMesh({ indices: Uint16Array.of(0, 1, 4) }),
    /meshes\[1\]\.indices\[2\].*4/,
  ],
  ['indices of no whole triangle', withMesh({ indices: Uint16Array.of(0, 1) }), /meshes\[1\].*2/],
  ['positions of no whole vertex', withMesh({ positions: new Float32Array(13) }), /positions.*13/],
  ['too few UVs', withMesh({ uvs: new Float32Array(6) }), /meshes\[1\]\.uvs.*6.*8/],
  ['too many normals', withMesh({ normals: new Float32Array(15) }), /normals.*15.*12/],
  ['colours without alpha', withMesh({ colors: new Float32Array(12) }), /colors.*12.*16/],
  ['a mesh without positions', withMesh({ positions: undefined }), /meshes\[1\]\.positions/],
  ['an unknown topology', withMesh({ topology: 'quads' }), /topology.*quads/],
  ['a mesh of no material', withMesh({ material: 3 }), /meshes\[1\]\.material.*3/],
  ['an instance of no mesh', withInstance(placed(1, [0, 0, 0])), /instances\[1\]\.mesh.*1/],
  ['an instance of mesh -1', withInstance(placed(-1, [0, 0, 0])), /instances\[1\]\.mesh.*-1/],
  [
    'a short matrix',
    withInstance({ mesh: 0, matrix: new Float32Array(9) }),
    /instances\[1\]\.matrix/,
  ],
  ['NaN in a colour', withMaterial({ color: [NaN, 0, 0, 1] }), /materials\[0\]\.color.*NaN/],
  [
    'an unknown wrap mode',
    withMaterial({ texture: { image: paint(1, 1, () => [0, 0, 0]), wrapU: 'tile' } }),
    /wrapU.*tile/,
  ],
  ['no list of meshes', {}, /meshes/],
])('a scene with %s is refused', async (_, scene, message) => {
  await expectRefusal(() => rasterizer.setScene(scene), 'invalid-scene', message);
});

test.each([
  ['with too few bytes', { width: 2, height: 2, data: new Uint8Array(15) }, /15.*16/],
  [
    'that does not decode',
    { bytes: Uint8Array.of(1, 2, 3), mimeType: 'image/png' },
    /materials\[0\]/,
  ],
])('an image %s is refused', async (_, image, message) => {
  await expectRefusal(() => rasterizer.setScene(withImage(image)), 'invalid-image', message);
});

test.each([
  ['near = 0', {}, { near: 0 }, /near is 0/],
  ['a negative near', {}, { near: -1 }, /near is -1/],
  ['near = far', {}, { near: 5, far: 5 }, /near is 5.*far.*5/],
  ['near past far', {}, { near: 6, far: 5 }, /near is 6.*far.*5/],
  ['gaze along up', { gaze: [0, 2, 0] }, {}, /gaze is \[0, 2, 0\] and up is \[0, 1, 0\]/],
  ['gaze against up', { gaze: [0, -1, 0] }, {}, /gaze is \[0, -1, 0\]/],
  ['no gaze', { gaze: [0, 0, 0] }, {}, /gaze is \[0, 0, 0\]/],
  ['NaN in the eye', { eye: [0, NaN, 0] }, {}, /eye is \[0, NaN, 0\]/],
  ['an infinite up', { up: [0, Infinity, 0] }, {}, /up is \[0, Infinity, 0\]/],
  ['NaN in the projection', {}, { fovY: NaN }, /fovY is NaN/],
])('a camera with %s is refused', async (_, pose, lens, message) => {
  const frame = perspectiveFrame(9, 9, pose, lens);
  await expectRefusal(() => rasterizer.render(frame), 'invalid-camera', message);
});

const MAX_SIDE = device.limits.maxTextureDimension2D;

test.each([
  [{ width: MAX_SIDE + 1 }, 'limit-exceeded', new RegExp(`${MAX_SIDE + 1}.*${MAX_SIDE}`)],
  [{ height: MAX_SIDE + 1 }, 'limit-exceeded', new RegExp(`${MAX_SIDE + 1}.*${MAX_SIDE}`)],
  // Each side fits, but the depth buffer is larger than a storage binding.
  [{ width: MAX_SIDE, height: MAX_SIDE }, 'limit-exceeded', new RegExp(`${MAX_SIDE}`)],
  [{ width: -1 }, 'invalid-option', /width.*-1/],
  [{ height: 2.5 }, 'invalid-option', /height.*2\.5/],
  [{ view: 'x-ray' }, 'invalid-option', /view.*x-ray/],
  [{ clearColor: [0, 0, 0] }, 'invalid-option', /clearColor/],
])('a frame with %j is refused', async (change, code, message) => {
  await expectRefusal(() => rasterizer.render({ ...FRAME, ...change }), code, message);
});

test('an unknown channel is refused', async () => {
  await expectRefusal(() => rasterizer.read(['stencil']), 'invalid-option', /stencil/);
});

test('an aborted setScene keeps the previous scene', async () => {
  const signal = AbortSignal.abort();
  await expect(rasterizer.setScene({ meshes: [MESH] }, { signal })).rejects.toBe(signal.reason);
  expectPixels((await redraw(FRAME, ['instance'])).instance, LEFT_HALF, FRAME);
});
