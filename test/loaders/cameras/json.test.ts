import { join } from 'node:path';
import { type CameraOptions, type Cameras, loadCameras } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { toCameraJson } from '../../../src/viewer/export/files.ts';
import { writeFolder } from '../folder.ts';
import { failure, SAVED_AS } from '../parse/support.ts';
import { png } from '../samples.ts';
import { near, pixelOf, read, toMap } from './support.ts';

/** At (5, 2, 3), looking along -x, with y up. */
const POSE = [
  [0, 0, 1, 5],
  [0, 1, 0, 2],
  [-1, 0, 0, 3],
  [0, 0, 0, 1],
];
const FRAME = { file_path: 'images/a b.jpg', transform_matrix: POSE };
const NERFSTUDIO = { w: 640, h: 480, fl_x: 500, fl_y: 510, cx: 321, cy: 242, frames: [FRAME] };

function readWith(fields: object, options?: CameraOptions): Promise<Cameras> {
  return read({ 'transforms.json': JSON.stringify({ ...NERFSTUDIO, ...fields }) }, options);
}

describe('nerfstudio', () => {
  test("has OpenGL's axes and a half pixel, and a frame's own intrinsics win", async () => {
    const { frames, warnings } = await readWith({
      frames: [FRAME, { ...FRAME, fl_x: 100, w: 320 }],
    });
    expect(warnings).toEqual([]);
    expect(frames).toMatchObject([{ name: 'images/a b.jpg', width: 640 }, { width: 320 }]);
    // 10 ahead, 1 to the right and 2 up.
    expect(frames.map((frame) => pixelOf(frame, [-5, 4, 2]))).toEqual([
      near([370.5, 139.5]),
      near([330.5, 139.5]),
    ]);
  });

  test.each([
    [{ k1: 1, k2: 2, k3: 3, k4: 0, p1: 5, p2: 6 }, 'opencv', [1, 2, 5, 6, 3]],
    [{ distortion_params: [1, 2, 3, 0, 5, 6] }, 'opencv', [1, 2, 5, 6, 3]],
    [{ camera_model: 'FULL_OPENCV', k4: 4, k6: 6 }, 'opencv', [0, 0, 0, 0, 0, 4, 0, 6]],
    [{ camera_model: 'OPENCV_FISHEYE', k1: 1, k3: 3, k4: 4 }, 'fisheye', [1, 0, 3, 4]],
    [{ is_fisheye: true }, 'fisheye', [0, 0, 0, 0]],
  ])('reads the terms of %j', async (fields, kind, distortion) => {
    expect((await readWith(fields)).frames[0].camera.projection).toMatchObject({
      kind,
      distortion,
    });
  });

  test('reads a panorama, and warns if it is not the whole sphere', async () => {
    const camera_model = 'EQUIRECTANGULAR';
    const whole = await readWith({ camera_model, h: 320, fl_x: 320, fl_y: 320, cx: 320, cy: 160 });
    expect(whole.warnings).toEqual([]);
    expect(pixelOf(whole.frames[0], [5, 2, 0])).toEqual(near([479.5, 159.5]));
    expect((await readWith({ camera_model })).warnings).toEqual([
      expect.stringContaining('whole sphere'),
    ]);
  });

  test('warns of applied_transform, or undoes it', async () => {
    const applied_transform = [
      [1, 0, 0, 1],
      [0, 0, 1, 0],
      [0, -1, 0, 0],
    ];
    expect(await readWith({ applied_transform })).toMatchObject({
      frames: [{ camera: { eye: [5, 2, 3] } }],
      warnings: [expect.stringContaining('undoAppliedTransform')],
    });
    expect(await readWith({ applied_transform }, { undoAppliedTransform: true })).toMatchObject({
      frames: [{ camera: { eye: near([4, -3, 2]), gaze: near([-1, 0, 0]), up: near([0, 0, 1]) } }],
      warnings: [],
    });
  });

  test.each(['CRLF endings', 'a byte-order mark', 'UTF-16LE'] as const)('reads %s', async (way) => {
    const saved = SAVED_AS[way](JSON.stringify(NERFSTUDIO, null, 1));
    expect(await read({ 'poses.json': saved })).toEqual(await readWith({}));
  });

  test.each([
    [{ k4: 0.1 }, /k4 is 0.1.*r⁸/, 'unsupported-file'],
    [{ camera_model: 'OPENCV_FISHEYE', p1: 0.1 }, /p1 is 0.1/, 'unsupported-file'],
    [{ camera_model: 'FISHEYE624' }, /FISHEYE624 is not supported/, 'unsupported-file'],
    [{ fl_x: 'wide' }, /frames\[0\]: fl_x is "wide"/],
    [{ fl_x: null, fl_y: null }, /neither fl_x nor camera_angle_x/],
    [{ frames: [FRAME, { file_path: 'b' }] }, /frames\[1\]: transform_matrix is missing/],
    [
      { frames: [{ ...FRAME, transform_matrix: POSE.map((_, i) => POSE.map((row) => row[i])) }] },
      /transposed/,
    ],
    [{ frames: [{ ...FRAME, transform_matrix: [POSE[1], POSE[0], POSE[2]] }] }, /mirroring/],
    [{ frames: [] }, /no images/],
  ])('refuses %j', async (fields, message, code?: string) => {
    await expect(readWith(fields)).rejects.toMatchObject(failure(message, code));
  });

  test.each(['{\n"w": 1,\n"h": NaN,\n"a": 1}', '\n{\n"w": [1,', '{\r\n"w": 1\r\n"h": 2\r\n}'])(
    'gives the line of the fault in %j',
    async (text) => {
      await expect(read({ 'a.json': text })).rejects.toMatchObject(failure(/^a.json, line 3: /));
    },
  );
});

describe('Blender-NeRF', () => {
  const blender = {
    camera_angle_x: 2 * Math.atan(0.5),
    frames: [{ ...FRAME, file_path: './train/r_0' }],
  };
  const files = { 'transforms_train.json': JSON.stringify(blender) };

  test('takes the size from the image beside it', async () => {
    const given = toMap({ ...files, 'train/r_0.png': png(6, 4) });
    const folder = await writeFolder(given);
    const projection = {
      kind: 'pinhole',
      fx: expect.closeTo(6, 9),
      fy: expect.closeTo(6, 9),
      cx: 2.5,
      cy: 1.5,
    };
    for (const source of [given, folder, join(folder, 'transforms_train.json')]) {
      expect(await loadCameras(source)).toMatchObject({
        frames: [{ name: './train/r_0.png', width: 6, height: 4, camera: { projection } }],
        warnings: [],
      });
    }
  });

  test('takes 800×800 without one, and says so', async () => {
    expect(await read(files)).toMatchObject({
      frames: [{ width: 800, height: 800 }],
      warnings: [expect.stringContaining('800×800')],
    });
  });
});

describe("the viewer's camera", () => {
  const pose = { eye: [1, 2, 3], gaze: [0, 0, -1], up: [0, 1, 0] };
  const projection = { kind: 'perspective', fovY: 1, near: 0.1, far: Infinity } as const;
  const text = toCameraJson({ ...pose, projection }, { width: 30, height: 20 }, [500_000, 0, 0]);
  const readChanged = (fields: object): Promise<Cameras> =>
    read({ 'a.json': JSON.stringify({ ...JSON.parse(text), ...fields }) });

  test("comes back in the model file's coordinates", async () => {
    expect((await read({ 'saved/a-camera.json': text })).frames).toEqual([
      {
        name: 'a-camera.json',
        width: 30,
        height: 20,
        camera: { ...pose, eye: [500_001, 2, 3], projection },
      },
    ]);
  });

  test('may have a lens', async () => {
    const lens = {
      kind: 'fisheye',
      width: 3,
      height: 2,
      fx: 1,
      fy: 1,
      cx: 1,
      cy: 0.5,
      distortion: [0.1],
      near: 1,
      far: 9,
    };
    expect(
      (await readChanged({ camera: { ...pose, projection: lens } })).frames[0].camera.projection,
    ).toEqual(lens);
  });

  test('is refused if it is newer, damaged or something else', async () => {
    await expect(readChanged({ version: 2 })).rejects.toMatchObject(
      failure(/version is 2/, 'unsupported-file'),
    );
    await expect(readChanged({ format: 'other' })).rejects.toMatchObject(
      failure(/none of/, 'unsupported-file'),
    );
    await expect(
      readChanged({ camera: { ...pose, projection: { kind: 'x' } } }),
    ).rejects.toMatchObject(failure(/a.json: .*kind is x/));
  });
});
