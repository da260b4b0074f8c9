import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { inject, onTestFinished } from 'vitest';
import { writeFolder } from '../loaders/folder.ts';
import { filesOf } from '../loaders/samples.ts';
import { run, USER_ENV } from '../package/run.ts';

export const RASTRUM = join(inject('projects').tarball, 'node_modules/.bin/rastrum');

export const folderOf = (files: Parameters<typeof filesOf>[0]) => writeFolder(filesOf(files));

export function launch(cwd: string, [command, ...args]: string[], env = {}) {
  const child = spawn(command, args, { cwd, env: { ...USER_ENV, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]).then(
    ([[status], stdout, stderr]) => ({ status, stdout, stderr }),
  );
  return { child, ended };
}

/** The arguments are split at spaces. */
export const render = (cwd: string, args: string, env = {}) =>
  launch(cwd, [RASTRUM, 'render', ...args.split(' ')], env).ended;

export async function renderWell(cwd: string, args: string, env = {}): Promise<string> {
  const { status, stderr } = await render(cwd, args, env);
  if (status !== 0) throw new Error(`status ${status}: ${stderr}`);
  return stderr;
}

/** Hidden ones too. */
export async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  const files = entries.filter((entry) => entry.isFile());
  return files.map(({ parentPath, name }) => relative(folder, join(parentPath, name))).sort();
}

export const bytesOf = (...path: string[]) => readFile(join(...path));

/** Debian's Python, which has NumPy and OpenCV. It fails if an assertion does. */
export function python(cwd: string, script: string): Promise<string> {
  const start = `import cv2, json, numpy as np
from numpy.testing import assert_allclose as close, assert_array_equal as equal
png = lambda path: cv2.imread(path, cv2.IMREAD_UNCHANGED)
`;
  return run(cwd, '/usr/bin/python3', '-c', start + script.replace(/^ {4}/gm, ''));
}

/**
 * A box as a PLY, with two triangles on each of the sides -x, +x, -y, +y, -z, +z. A side's `label`
 * is its number less 3, and a vertex's `across` and `above` are its x and y from the centre.
 */
export function boxPly(halves = [2, 2, 2], centre = [0, 0, 0]): string {
  const vertices = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => {
    const offset = halves.map((half, k) => ((i >> k) & 1 ? half : -half));
    return [...offset.map((value, k) => value + centre[k]), offset[0], offset[1]].join(' ');
  });
  const sides = ['0462', '1375', '0154', '2673', '0231', '4576'];
  const faces = sides.flatMap(([a, b, c, d], side) => [
    `3 ${a} ${b} ${c} ${side - 3}`,
    `3 ${a} ${c} ${d} ${side - 3}`,
  ]);
  const properties = ['x', 'y', 'z', 'across', 'above'].map((name) => `property double ${name}`);
  return [
    ...['ply', 'format ascii 1.0', 'element vertex 8', ...properties, 'element face 12'],
    ...['property list uchar int vertex_indices', 'property int label', 'end_header'],
    ...[...vertices, ...faces, ''],
  ].join('\n');
}

/** nerfstudio's cameras by name and eye, all looking along -z. */
export function transforms(eyes: Record<string, number[]>, w = 16, h = 12): string {
  const frames = Object.entries(eyes).map(([file_path, [x, y, z]]) => ({
    file_path,
    transform_matrix: [
      [1, 0, 0, x],
      [0, 1, 0, y],
      [0, 0, 1, z],
      [0, 0, 0, 1],
    ],
  }));
  return JSON.stringify({ w, h, fl_x: w, fl_y: w, cx: w / 2, cy: h / 2, frames });
}
