// What the frames of `rastrum render` hold, as NumPy and OpenCV read them.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gltf, png } from '../loaders/samples.ts';
import {
  boxPly,
  filesIn,
  folderOf,
  python,
  render,
  renderWell,
  transforms,
} from './render-support.ts';

const SURVEY = [500_000, 4_000_000, 100];

test('every channel has its closed form, from inside a room at survey coordinates', async () => {
  const at = (z: number) => [SURVEY[0] + 0.25, SURVEY[1] - 0.0625, SURVEY[2] + z];
  const eyes = { 'a b/room.1.jpg': at(-0.5), 'wall.jpg': at(-2 + 2 ** -7), 'out.jpg': at(10) };
  const folder = await folderOf({
    'room.ply': boxPly([2, 2, 2], SURVEY),
    'transforms.json': transforms(eyes, 64, 48),
  });
  const channels = 'color,distance,rayLength,triangle,instance,position,normal,barycentric';
  const stderr = await renderWell(
    folder,
    `room.ply --out o --cameras transforms.json --scale 0.5 --channels ${channels} --data above,across --labels label --depth-png --strict`,
  );
  expect(stderr).not.toContain('warning');
  expect(await filesIn(join(folder, 'o'))).toHaveLength(3 * 11);
  await python(
    folder,
    `
    v, u = np.mgrid[:24, :32]
    ray = np.dstack([(u + 0.5 - 16) / 32, (12 - v - 0.5) / 32, -np.ones((24, 32))])
    for name, depth, side in [('a b/room.1', 1.5, 4), ('wall', 2 ** -7, 4), ('out', 8, 5)]:
        load = lambda channel: np.load(f'o/{channel}/{name}.npy')
        point = ray * depth + [0.25, -0.0625, depth + (2 if side == 5 else -2)]
        hit = np.abs(point[..., :2]).max(2) < 2
        assert hit.any() and hit.all() == (side == 4)
        expected = {
            'distance': ('float32', np.inf, np.full((24, 32), depth), 0),
            'rayLength': ('float32', np.inf, depth * np.linalg.norm(ray, axis=2), 0),
            'instance': ('uint32', 2 ** 32 - 1, np.zeros((24, 32)), 0),
            'label': ('int32', -1, np.full((24, 32), side - 3), 0),
            'data': ('float32', np.nan, point[..., 1::-1], 1e-4),
            'normal': ('float32', 0, ray * 0 + [0, 0, 1 if side == 5 else -1], 1e-6),
        }
        for channel, (dtype, background, values, atol) in expected.items():
            got = load(channel)
            assert (got.dtype, got.shape) == (dtype, values.shape), channel
            close(got[hit], values[hit], rtol=2e-4, atol=atol, err_msg=f'{name} {channel}')
            equal(got[~hit], background)
        close(load('position')[hit], (point + ${JSON.stringify(SURVEY)})[hit], rtol=2 ** -23)
        close(load('barycentric').sum(2), hit, atol=1e-5)
        x, y = point[..., 0], point[..., 1]
        second = x > y if side == 4 else x < y
        clear = np.abs(x - y) > 1e-3
        equal(load('triangle')[clear], np.where(hit, 2 * side + second, 2 ** 32 - 1)[clear])
        millimetres = png(f'o/depth-png/{name}.png')
        assert millimetres.dtype == 'uint16'
        equal(millimetres, hit * round(1000 * depth))
        bgra = png(f'o/color/{name}.png')
        equal(bgra[..., :3].any(2), hit)
        equal(bgra[..., 3], 255)`,
  );
});

test("COLMAP's lenses, in turn, see a closed room along OpenCV's rays", async () => {
  const folder = await folderOf({
    'room.ply': boxPly(),
    'sparse/cameras.txt':
      '1 OPENCV 40 30 20 21 19 16 0.1 0.01 0.002 -0.001\n2 OPENCV_FISHEYE 32 24 18 17 16 12 0.02 0.001 0 0\n',
    'sparse/images.txt': [1, 2, 1, 2]
      .map((lens, i) => `${i + 1} 1 0 0 0 0.5 0 ${-i / 4} ${lens} ${i}.jpg\n\n`)
      .join(''),
  });
  await renderWell(folder, 'room.ply --out o --cameras sparse --channels rayLength');
  await python(
    folder,
    `
    for i in range(4):
        h, w = [(30, 40), (24, 32)][i % 2]
        pixels = np.dstack(np.mgrid[:h, :w][::-1]).reshape(-1, 1, 2) + 0.5
        if i % 2:
            K = np.array([[18., 0, 16], [0, 17, 12], [0, 0, 1]])
            plane = cv2.fisheye.undistortPoints(pixels, K, np.array([0.02, 0.001, 0, 0]))
        else:
            K = np.array([[20., 0, 19], [0, 21, 16], [0, 0, 1]])
            D = np.array([0.1, 0.01, 0.002, -0.001])
            plane = cv2.undistortPointsIter(pixels, K, D, None, None, (1, 100, 0))
        ray = np.dstack([plane.reshape(h, w, 2), np.ones((h, w))])
        ray /= np.linalg.norm(ray, axis=2, keepdims=True)
        length = ((np.copysign(2, ray) - [-0.5, 0, i / 4]) / ray).min(2)
        error = np.abs(np.load(f'o/rayLength/{i}.npy') / length - 1)
        assert np.isfinite(error).all() and np.quantile(error, 0.99) < 2e-4, (i, error.max())`,
  );
});

test('nothing is cut off at any angle, a millimetre from the floor of a hall 200 m long', async () => {
  const folder = await folderOf({ 'hall.ply': boxPly([100, 2, 30]) });
  await python(
    folder,
    `
    random, frames = np.random.default_rng(1), []
    for i in range(24):
        pose = np.eye(4)
        pose[:3, :3] = cv2.Rodrigues(random.normal(size=3) * 2)[0]
        pose[:3, 3] = [random.uniform(-99, 99), -1.999, random.uniform(-29, 29)]
        frames.append({'file_path': f'{i}.png', 'transform_matrix': pose.tolist()})
    json.dump({'w': 64, 'h': 48, 'fl_x': 20, 'frames': frames}, open('t.json', 'w'))`,
  );
  await renderWell(folder, 'hall.ply --out o --cameras t.json --channels distance --strict');
  await python(
    folder,
    `
    v, u = np.mgrid[:48, :64]
    ray = np.dstack([(u + 0.5 - 32) / 20, (24 - v - 0.5) / 20, -np.ones((48, 64))])
    for i, frame in enumerate(json.load(open('t.json'))['frames']):
        pose = np.array(frame['transform_matrix'])
        turned = ray @ pose[:3, :3].T
        expected = ((np.copysign([100, 2, 30], turned) - pose[:3, 3]) / turned).min(2)
        # At 100 m, f32 places a corner to 0.01 mm, which is 1% of the eye's height.
        right = np.isclose(np.load(f'o/distance/{i}.npy'), expected, rtol=0.05)
        assert np.isfinite(np.load(f'o/distance/{i}.npy')).all() and right.mean() > 0.99, (i, right.mean())`,
  );
});

test('a turntable shows the whole model, and both forms of its cameras read back', async () => {
  const folder = await folderOf({ 'box.ply': boxPly([1, 2, 4], SURVEY) });
  const channels = '--channels distance,triangle';
  await renderWell(
    folder,
    `box.ply --out o --turntable 4 --size 41x61 --up z --from 0,0 ${channels}`,
  );
  await Promise.all([
    renderWell(folder, `box.ply --out all --cameras o/transforms.json --strict ${channels}`),
    renderWell(folder, `box.ply --out one --cameras o/camera/0001.json --strict ${channels}`),
  ]);
  await python(
    folder,
    `
    for i, side in enumerate([2, 1, 3, 0]):
        distance, triangle = [np.load(f'o/{each}/000{i}.npy') for each in ['distance', 'triangle']]
        hit = np.isfinite(distance)
        equal(triangle[hit] // 2, side)
        assert not (hit[0].any() or hit[-1].any() or hit[:, 0].any() or hit[:, -1].any())
        assert hit.any(1).mean() > 0.8
        pose = np.array(json.load(open('o/transforms.json'))['frames'][i]['transform_matrix'])
        close(pose[:3, 1], [0, 0, 1], atol=1e-12)
        away = np.linalg.norm(pose[:3, 3] - ${JSON.stringify(SURVEY)})
        close(distance[hit], away - [1, 2][side // 2], rtol=1e-5)
        close(np.load(f'all/distance/color/000{i}.npy'), distance, rtol=1e-5)
        equal(np.load(f'all/triangle/color/000{i}.npy') // 2, triangle // 2)
    equal(np.load('one/triangle/0001.npy'), np.load('o/triangle/0001.npy'))`,
  );
});

test("a thumbnail needs none of the system's Vulkan, and no home folder", async () => {
  const material = { extensions: { KHR_materials_unlit: {} }, doubleSided: true };
  const folder = await folderOf({
    'a.gltf': gltf({ image: 'a.png', material }),
    'a.png': png(1, 1, [200, 100, 50, 255]),
    'a.out.png': 'an old picture',
    // Found first, so that the system's loader cannot be opened.
    'hide/libvulkan.so.1': '',
    'tmp/.keep': '',
  });
  const { status, stdout, stderr } = await render(
    folder,
    'a.gltf --out a.out.png --size 64x48 --samples 4 --background #204060 --strict',
    {
      VK_DRIVER_FILES: join(folder, 'none.json'),
      VK_ICD_FILENAMES: join(folder, 'none.json'),
      LD_LIBRARY_PATH: join(folder, 'hide'),
      XDG_CACHE_HOME: join(folder, 'a.png'),
      TMPDIR: join(folder, 'tmp'),
      DISPLAY: '',
    },
  );
  expect(stderr).toMatch(/^rastrum: .* in software \(SwiftShader.*\)\.\n$/);
  expect([status, stdout]).toEqual([0, '']);
  expect(await filesIn(join(folder, 'tmp'))).toEqual(['.keep']);
  await python(
    folder,
    `
    bgra = png('a.out.png')
    assert bgra.shape == (48, 64, 4)
    inside, outside = (bgra == [50, 100, 200, 255]).all(2), (bgra == [0x60, 0x40, 0x20, 255]).all(2)
    assert inside.mean() > 0.1 and outside[[0, -1]].all() and outside[:, [0, -1]].all()
    assert 0 < (~inside & ~outside).mean() < 0.1`,
  );
});

test('16-bit depth follows --unit, and warns of what it cannot hold', async () => {
  const eyes = { 'near.png': [0, 0, 2 + 65.535 / 2], 'far.png': [0, 0, 2 + 65.537 / 2] };
  const folder = await folderOf({ 'box.ply': boxPly([99, 99, 2]), 't.json': transforms(eyes) });
  const args = 'box.ply --cameras t.json --channels distance --depth-png --unit 2000';
  const [stderr, strict] = await Promise.all([
    renderWell(folder, `${args} --out o`),
    render(folder, `${args} --out strict --strict`),
  ]);
  expect(stderr).toMatch(/warning: 192 pixels, in "far", are out of the range/);
  await python(
    folder,
    `equal(png('o/depth-png/near.png'), 65535); equal(png('o/depth-png/far.png'), 0)`,
  );
  expect(strict).toMatchObject({ status: 1, stderr: expect.stringContaining('192 pixels') });
  expect(await filesIn(join(folder, 'strict'))).not.toContain('depth-png/far.png');
});
