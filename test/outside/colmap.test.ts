import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { loadCameras } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { near, pixelOf, toMap } from '../loaders/cameras/support.ts';
import { writeFolder } from '../loaders/folder.ts';
import { projectPoints, spiral } from './opencv.ts';

const ONE = [500, 321, 242];
const TWO = [500, 510, 321, 242];
const MODELS: [name: string, intrinsics: number[], terms: number[]][] = [
  ['SIMPLE_PINHOLE', ONE, []],
  ['PINHOLE', TWO, []],
  ['SIMPLE_RADIAL', ONE, [0.1]],
  ['RADIAL', ONE, [0.1, -0.02]],
  ['OPENCV', TWO, [0.1, -0.02, 0.003, -0.004]],
  ['FULL_OPENCV', TWO, [0.1, -0.02, 0.003, -0.004, 0.05, 0.2, 0.03, 0.01]],
  ['OPENCV_FISHEYE', TWO, [0.1, -0.02, 0.003, -0.004]],
  ['SIMPLE_RADIAL_FISHEYE', ONE, [0.1]],
  ['RADIAL_FISHEYE', ONE, [0.1, -0.02]],
];
const AXIS = [2 / 7, -3 / 7, 6 / 7];
const MOVE = [0.2, -0.1, 4];
const POINTS = spiral(180, 20);
const radiansOf = (i: number): number => 0.3 + 0.6 * i;

function convert(input: string, type: 'BIN' | 'TXT'): string {
  const output = join(input, type);
  mkdirSync(output);
  execFileSync(
    'colmap',
    ['model_converter', '--input_path', input, '--output_path', output, '--output_type', type],
    { stdio: 'pipe' },
  );
  return output;
}

function writeModel(cameras: string[]): Promise<string> {
  const images = cameras.map((_, i) => {
    const half = radiansOf(i) / 2;
    const pose = [Math.cos(half), ...AXIS.map((value) => value * Math.sin(half)), ...MOVE];
    return `${20 - i} ${pose.join(' ')} ${i + 1} rig/${i}.jpg\n${'1.5 2.5 -1 '.repeat(i % 3).trim()}\n`;
  });
  return writeFolder(
    toMap({
      'cameras.txt': cameras.map((line, i) => `${i + 1} ${line}\n`).join(''),
      'images.txt': images.join(''),
      'points3D.txt': '',
    }),
  );
}

test("COLMAP's own binary and text put points where OpenCV does", async () => {
  const written = await writeModel(
    MODELS.map(([name, ...numbers]) => `${name} 640 480 ${numbers.flat().join(' ')}`),
  );
  const binary = convert(written, 'BIN');
  const pixels = projectPoints(
    MODELS.map(([name, intrinsics, terms], i) => ({
      isFisheye: name.endsWith('FISHEYE'),
      intrinsics: [500, intrinsics === ONE ? 500 : 510, 320.5, 241.5],
      distortion: [...terms, 0, 0, 0, 0].slice(0, Math.max(terms.length, 4)),
      turn: AXIS.map((value) => value * radiansOf(i)),
      move: MOVE,
      points: POINTS,
    })),
  );
  for (const folder of [written, binary, convert(binary, 'TXT')]) {
    const { frames, warnings } = await loadCameras(folder);
    expect(warnings).toEqual([]);
    expect(frames.map(({ name }) => name)).toEqual(MODELS.map((_, i) => `rig/${i}.jpg`));
    expect(frames.map((frame) => POINTS.map((point) => pixelOf(frame, point)))).toEqual(
      pixels.map((each) => each.map((pixel) => near(pixel, 8))),
    );
  }
});

test.each([
  ['FOV', '0.9'],
  ['THIN_PRISM_FISHEYE', '0 0 0 0 0 0 0 0'],
])("%s in COLMAP's binary is refused by its name", async (name, terms) => {
  const binary = convert(await writeModel([`${name} 640 480 ${TWO.join(' ')} ${terms}`]), 'BIN');
  await expect(loadCameras(binary)).rejects.toThrow(`model ${name} is not supported`);
});
