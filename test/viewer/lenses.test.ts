import { type Lens, lensMapping, type Projection } from 'rastrum';
import { expect, test } from 'vitest';
import { KINDS } from '../../src/viewer/camera/fields.ts';
import { createProjector } from '../../src/viewer/camera/lenses.ts';
import { convert, type Kind } from '../../src/viewer/camera/projections.ts';
import { readLink } from '../../src/viewer/link/read.ts';
import { writeLink } from '../../src/viewer/link/write.ts';
import { surroundingPlanes } from '../../src/viewer/navigation/orbit.ts';
import { DEFAULT_SETTINGS } from '../../src/viewer/settings.ts';
import { matchPhotographs } from '../../src/viewer/photographs/find.ts';

const SIZE = { width: 640, height: 480 };
const CALIBRATED = { ...SIZE, fx: 500, fy: 501.5, cx: 319.5, cy: 240.25, near: 0.5, far: Infinity };
const NUMBERS = '640,480,500,501.5,319.5,240.25,0.5,Infinity';
const POSE = { eye: [0, 0, 0], gaze: [0, 0, -1], up: [0, 1, 0] };
const FOCUS = { distance: 5, farthest: 7 };

test.each([
  [`pinhole,${NUMBERS}`, CALIBRATED],
  [`opencv,${NUMBERS},1,2,3,4,5,6,7,8`, { ...CALIBRATED, distortion: [1, 2, 3, 4, 5, 6, 7, 8] }],
  [`fisheye,${NUMBERS},-0.1,0,0,1e-7`, { ...CALIBRATED, distortion: [-0.1, 0, 0, 1e-7] }],
  ['equirectangular,0.5,9', { near: 0.5, far: 9 }],
])('the lens %s is read from a link and written', (text, fields) => {
  const query = `?scene=floor&view=uv&projection=${text}`;
  const { source, settings } = readLink(query);
  expect(settings.lens?.projection).toEqual({ kind: text.split(',')[0], ...fields });
  expect(writeLink(source, settings)).toBe(query);
});

test('a link fills in the missing terms of a distortion', () => {
  const linkOf = (projection: Projection) =>
    writeLink(
      { scene: 'floor' },
      { ...DEFAULT_SETTINGS, lens: { projection, automaticPlanes: false } },
    );
  expect(linkOf({ kind: 'fisheye', ...CALIBRATED })).toMatch(/Infinity,0,0,0,0$/);
  expect(linkOf({ kind: 'opencv', ...CALIBRATED, distortion: [2] })).toMatch(/Infinity,2(,0){7}$/);
});

test.each([
  `opencv,${NUMBERS}`,
  `fisheye,${NUMBERS},NaN,0,0,0`,
  'pinhole,4,4,0,1,2,2,1,9',
  'equirectangular,0,1',
])('the lens %s is left out of a link with a message', (text) => {
  const { settings, warnings } = readLink(`?projection=${text}`);
  expect(settings.lens).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining('projection')]);
});

test('a change to or from a fisheye keeps the scale around the gaze', () => {
  const fisheye: Lens = { kind: 'fisheye', ...CALIBRATED, distortion: [0.1] };
  const spanIn = (projection: Projection) => {
    const { place } = createProjector({ ...POSE, projection }, SIZE);
    return place([0, -1e-3, -5])![1] - place([0, 1e-3, -5])![1];
  };
  for (const kind of Object.keys(KINDS) as Kind[]) {
    if (kind === 'equirectangular') continue;
    const other = convert(fisheye, kind, 4 / 3, FOCUS, SIZE.height);
    expect(spanIn(other)).toBeCloseTo(spanIn(fisheye), 6);
    expect(spanIn(convert(other, 'fisheye', 4 / 3, FOCUS))).toBeCloseTo(spanIn(fisheye), 6);
  }
});

test('a field of the distortion changes its own terms alone', () => {
  const camera = {
    ...POSE,
    projection: { kind: 'opencv', ...CALIBRATED, distortion: [1] } as Lens,
  };
  const field = KINDS.opencv.fields.find(({ label }) => label === 'k3, k4')!;
  expect(field.read(camera)).toEqual([0, 0]);
  expect(field.write(camera, [5, 6]).projection).toMatchObject({ distortion: [1, 0, 0, 0, 5, 6] });
  expect(() => field.write(camera, [Infinity, 0])).toThrow('must be finite');
});

test('fitted planes hold what lies behind a panorama', () => {
  const behind = { min: [2, 2, 2], max: [3, 3, 9] };
  const { near, far } = surroundingPlanes({ ...POSE, pivotDistance: 1 }, [behind]);
  expect(near).toBeLessThan(2);
  expect(near).toBeGreaterThan(1.9);
  expect(far).toBeGreaterThan(9);
});

test('an edge that crosses the seam of a panorama is not drawn across the picture', () => {
  const projection: Lens = { kind: 'equirectangular', near: 1, far: 9 };
  const pieces = createProjector({ ...POSE, projection }, SIZE).trace([-1, 0, 4], [1.1, 0, 4]);
  expect(pieces).toHaveLength(11);
  expect(pieces[0][0][0]).toBeCloseTo(lensMapping(projection, SIZE).pixelOf([-1, 0, 4])![0] + 0.5);
});

test.each([
  [['a.jpg'], ['scan/masks/a.jpg', 'scan/images/A.JPG'], ['scan/images/A.JPG']],
  [['./train/r.png'], ['test/r.png', 'train/r.png'], ['train/r.png']],
  [['images/a.jpg', 'images/b.jpg'], ['b.jpg'], [undefined, 'b.jpg']],
  [['left/1.jpg', 'right/1.jpg'], ['x/right/1.jpg'], [undefined, 'x/right/1.jpg']],
  [['left/1.jpg', 'right/1.jpg'], ['1.jpg'], [undefined, undefined]],
])('the cameras %j among %j get the photographs %j', (names, paths, expected) => {
  expect(matchPhotographs(names, paths)).toEqual(expected);
});
