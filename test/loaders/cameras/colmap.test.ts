import { zipSync } from 'fflate';
import { join } from 'node:path';
import { isCameraFile, loadCameras } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { serveFiles } from '../file-server.ts';
import { writeFolder } from '../folder.ts';
import { failure, SAVED_AS } from '../parse/support.ts';
import {
  BINARY_MODEL,
  CAMERAS,
  type Files,
  IMAGES,
  near,
  pixelOf,
  read,
  TEXT_MODEL,
  toMap,
} from './support.ts';

const expected = await read(TEXT_MODEL);
const withCamera = (line: string): Files => ({
  'cameras.txt': `1 ${line}\n`,
  'images.txt': '1 1 0 0 0 0 0 0 1 a.jpg\n\n',
});
const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [folder + name, content]));

test('gives frames by name, with the pose and the half pixel of COLMAP', () => {
  const { frames, warnings } = expected;
  expect(warnings).toEqual([]);
  expect(frames.map(({ name }) => name)).toEqual(['0001', 'Z.png', 'left/café 1.jpg']);
  expect(frames[0].camera.eye).toEqual(near([0, 0, -4]));
  expect(frames[2]).toMatchObject({
    width: 640,
    height: 480,
    camera: { eye: near([-2, -3, -1]), projection: { far: Infinity } },
  });
  // (1, 7, 0) turns to (0, 1, 7), and moves to (1, 3, 10).
  expect(pixelOf(frames[2], [1, 7, 0])).toEqual(near([50 + 319.5, 153 + 239.5]));
});

test.each([
  ['SIMPLE_PINHOLE', '9 4 3', { kind: 'pinhole', fx: 9, fy: 9, cx: 3.5, cy: 2.5 }],
  ['RADIAL', '9 4 3 .1 .2', { kind: 'opencv', fy: 9, distortion: [0.1, 0.2] }],
  ['OPENCV', '9 8 4 3 0 0 0 0', { kind: 'pinhole', fx: 9, fy: 8 }],
  ['SIMPLE_FISHEYE', '9 4 3', { kind: 'fisheye', fy: 9, cx: 3.5, distortion: [] }],
  ['FISHEYE', '9 8 4 3', { kind: 'fisheye', fy: 8, cx: 3.5, distortion: [] }],
  ['EQUIRECTANGULAR', '8 6', { kind: 'equirectangular' }],
])('reads %s', async (model, parameters, projection) => {
  const { frames } = await read(withCamera(`${model} 8 6 ${parameters}`));
  expect(frames[0].camera.projection).toMatchObject(projection);
});

describe('the same result', () => {
  test('from binary', async () => expect(await read(BINARY_MODEL)).toEqual(expected));

  const ways = [
    'CRLF endings',
    'CR endings',
    'doubled CRs',
    'no last ending',
    'blank lines and indents',
    'padding at the end',
    'a byte-order mark',
    'UTF-16LE',
    'UTF-16BE',
  ] as const;
  test.each(ways)('with %s', async (way) => {
    const save = SAVED_AS[way];
    expect(await read({ 'cameras.txt': save(CAMERAS), 'images.txt': save(IMAGES) })).toEqual(
      expected,
    );
  });

  test('without the empty lines of points', async () => {
    expect(await read({ ...TEXT_MODEL, 'images.txt': IMAGES.replaceAll('\n\n', '\n') })).toEqual(
      expected,
    );
  });

  test.each(['', 'sparse/', 'sparse/0/'])(
    'from "%s" in a folder, a server or a zip',
    async (sub) => {
      const files = toMap(under(`a b/${sub}`, TEXT_MODEL));
      const folder = join(await writeFolder(files), 'a b');
      const { origin } = await serveFiles(files);
      const zip = new File([zipSync(Object.fromEntries(files))], 'model.zip');
      for (const source of [folder, join(folder, sub, 'images.txt'), `${origin}/a b/`, [zip]]) {
        expect(await loadCameras(source)).toEqual(expected);
      }
    },
  );
});

test('takes the first of several models, and names the others', async () => {
  const files = {
    ...under('sparse/1/', withCamera('FOV 1 1')),
    ...under('sparse/0/', BINARY_MODEL),
  };
  expect(await loadCameras(await writeFolder(toMap(files)))).toEqual({
    frames: expected.frames,
    warnings: [expect.stringContaining('sparse/1/cameras.txt')],
  });
});

test('warns of fewer images than the header counts', async () => {
  const { warnings } = await read({ ...TEXT_MODEL, 'images.txt': IMAGES.replace(/^2 .*\n/m, '') });
  expect(warnings).toEqual([expect.stringContaining('counts 3 records, but there are 2')]);
});

test('warns of names that are not UTF-8', async () => {
  expect(await read({ ...TEXT_MODEL, 'images.txt': Buffer.from(IMAGES, 'latin1') })).toEqual({
    frames: expected.frames,
    warnings: [expect.stringContaining('Windows-1252')],
  });
});

describe('refuses', () => {
  test('a model by name, in text and in binary', async () => {
    await expect(read(withCamera('FOV 8 6 9 9 4 3 1'))).rejects.toMatchObject(
      failure(/line 1: .* FOV is not/, 'unsupported-file'),
    );
    const cameras = Buffer.from(BINARY_MODEL['cameras.bin']).fill(10, 12, 13);
    await expect(read({ ...BINARY_MODEL, 'cameras.bin': cameras })).rejects.toMatchObject(
      failure(/offset 8: .* THIN_PRISM_FISHEYE/, 'unsupported-file'),
    );
  });

  test.each<[Files, RegExp]>([
    [withCamera('PINHOLE 8 6 9 9 4'), /cameras.txt, line 1: PINHOLE has 4 parameters/],
    [withCamera('PINHOLE 8 6 9 9 4,5 3'), /line 1: "4,5" is not a number/],
    [withCamera('PINHOLE 8 0 9 9 4 3'), /line 1: the size is 8×0/],
    [withCamera('PINHOLE 8 6 -9 9 4 3'), /line 1: .*fx is -9/],
    [{ 'cameras.txt': CAMERAS + CAMERAS }, /line 7: camera 7 is defined twice/],
    [{ 'images.txt': '1 1 0 0 0 0 0 0 5 a' }, /images.txt, line 1: camera 5 is not/],
    [{ 'images.txt': '1 0 0 0 0 0 0 0 2 a' }, /line 1: .*quaternion/],
    [{ 'images.txt': IMAGES.split(' 3 7')[0] }, /line 2: an image needs/],
    [{ 'images.txt': IMAGES.split(' 1.jpg')[0] }, /line 2: .*truncated/],
    [{ 'images.txt': IMAGES.split(' 4.5')[0] }, /line 3: the points have 4 numbers/],
    [{ 'images.txt': '' }, /images.txt: the file lists no images/],
  ])('damaged text %#', async (files, message) => {
    await expect(read({ ...TEXT_MODEL, ...files })).rejects.toMatchObject(failure(message));
  });

  test.each(Object.entries(BINARY_MODEL))(
    '%s cut anywhere, or with a vast count',
    async (name, bytes) => {
      const cuts = [...bytes.keys()].map((length) => bytes.subarray(0, length));
      for (const damaged of [...cuts, Buffer.from(bytes).fill(255, 0, 8)]) {
        await expect(read({ ...BINARY_MODEL, [name]: damaged })).rejects.toMatchObject(
          failure(`${name}, offset \\d+: .*truncated`),
        );
      }
    },
  );

  test('half a model, no model, and a cancelled call', async () => {
    await expect(read({ 'cameras.txt': CAMERAS })).rejects.toMatchObject(failure(/needs both/));
    await expect(read({ 'a.obj': '' })).rejects.toMatchObject(
      failure(/no cameras/, 'unsupported-file'),
    );
    await expect(read(TEXT_MODEL, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
  });
});

test("tells cameras' files from a model's", () => {
  const cameras = [
    'sparse/0/Images.BIN',
    'a\\points3D.txt',
    'transforms_val.json',
    'a-camera.json',
  ];
  const others = [
    'scene.bin',
    'my-images.bin',
    'camera.gltf',
    'cameras/a.json',
    '._transforms.json',
  ];
  expect([...cameras, ...others].filter(isCameraFile)).toEqual(cameras);
});
