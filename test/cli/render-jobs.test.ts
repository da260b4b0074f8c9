// How `rastrum render` runs a job: stopping, resuming, shards, names, warnings and memory.
import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, inject, test, vi } from 'vitest';
import { gltf, png } from '../loaders/samples.ts';
import { start } from './command.ts';
import {
  boxPly,
  bytesOf,
  filesIn,
  folderOf,
  launch,
  python,
  RASTRUM,
  render,
  renderWell,
  transforms,
} from './render-support.ts';

const JOB = 'box.ply --cameras t.json --channels distance';

/** Frame i is 1 + i/1000 from a wall. */
function job(frames: number, ...size: number[]) {
  const eyes = Array.from({ length: frames }, (_, i) => [`${i}.jpg`, [0, 0, i / 1000 - 1]]);
  return folderOf({ 'box.ply': boxPly(), 't.json': transforms(Object.fromEntries(eyes), ...size) });
}

const namesOf = (frames: number) =>
  Array.from({ length: frames }, (_, i) => `distance/${i}.npy`).sort();

const expectDistances = (folder: string, files: string[]) =>
  python(
    folder,
    `for name in ${JSON.stringify(files)}: close(np.load('o/' + name), 1 + int(name[9:-4]) / 1000, rtol=1e-5)`,
  );

test('a stopped run leaves whole files, and the same command draws only the rest', async () => {
  const folder = await job(200);
  const out = join(folder, 'o');
  const stopAfter = async (files: number, signal: NodeJS.Signals) => {
    const { child, ended } = launch(folder, [RASTRUM, 'render', ...JOB.split(' '), '--out=o']);
    const enough = async () => expect((await filesIn(out)).length).toBeGreaterThan(files);
    await vi.waitFor(enough, { timeout: 150_000, interval: 10 });
    child.kill(signal);
    return ended;
  };
  expect(await stopAfter(3, 'SIGTERM')).toMatchObject({
    status: 143,
    stderr: expect.stringContaining('resumes'),
  });
  const first = await filesIn(out);
  expect(namesOf(200)).toEqual(expect.arrayContaining(first));
  await stopAfter(first.length + 5, 'SIGKILL');
  const done = (await filesIn(out)).filter((name) => name.endsWith('.npy'));
  expect(done.length).toBeLessThan(200);
  await expectDistances(folder, done);

  const identities = () => Promise.all(done.map(async (name) => (await stat(join(out, name))).ino));
  const before = await identities();
  await writeFile(join(out, 'distance/.199.npy.0123abcd.part'), 'cut short');
  expect(await renderWell(folder, `${JOB} --out o`)).toContain(
    `${done.length} of 200 frames are already there`,
  );
  expect(await filesIn(out)).toEqual(namesOf(200));
  expect(await identities()).toEqual(before);
  await expectDistances(folder, namesOf(200));
});

test('a write that fails half way leaves no file', async () => {
  const folder = await job(1, 1800, 1800);
  // 10 MB is less than the frame, and enough for the driver's own files.
  const command = `trap '' XFSZ; ulimit -f 10000; exec "$0" render ${JOB} --out o`;
  const { status, stderr } = await launch(folder, ['bash', '-c', command, RASTRUM]).ended;
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('0.npy: it cannot be written (EFBIG'),
  ]);
  expect(await filesIn(join(folder, 'o'))).toEqual([]);
});

test('shards split a job with no gap or overlap, and --overwrite draws again', async () => {
  const folder = await job(5);
  await renderWell(folder, `${JOB} --out o --shard 1/2`);
  expect(await filesIn(join(folder, 'o'))).toEqual(namesOf(3));
  await writeFile(join(folder, 'o/distance/0.npy'), 'of the other shard');
  await writeFile(join(folder, 'o/distance/4.npy'), 'stale');
  await renderWell(folder, `${JOB} --out o --shard 0/2 --overwrite`);
  expect(String(await bytesOf(folder, 'o/distance/0.npy'))).toBe('of the other shard');
  await expectDistances(folder, namesOf(5).slice(1));
  expect(await renderWell(folder, `${JOB} --out o --shard 2/2`)).toContain(
    '2 of 2 frames are already',
  );
});

test('memory is flat over 1,000 frames', async () => {
  const folder = await job(1000, 256, 192);
  const watcher = `
    const { readdirSync, existsSync } = require('node:fs');
    const count = () => (existsSync('o/distance') ? readdirSync('o/distance').length : 0);
    setInterval(() => console.log(count(), process.memoryUsage.rss()), 50).unref();`;
  await writeFile(join(folder, 'watch.cjs'), watcher);
  const { status, stdout } = await render(folder, `${JOB} --out o`, {
    NODE_OPTIONS: '--require ./watch.cjs',
  });
  expect(status).toBe(0);
  expect(await filesIn(join(folder, 'o'))).toEqual(namesOf(1000));
  const samples = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const peak = (from: number, to: number) => {
    const within = samples.filter(([frames]) => frames > from && frames <= to);
    expect(within.length).toBeGreaterThan(0);
    return Math.max(...within.map(([, bytes]) => bytes));
  };
  // Keeping one buffer of each frame would add four times as much.
  expect(peak(700, 1000) - peak(100, 400)).toBeLessThan((600 * 256 * 192 * 4) / 4);
});

test('names stay inside the folder, and a terminal gets a progress bar', async () => {
  const folder = await job(1);
  const names = [
    '../../../a.jpg',
    `${folder}/b.jpg`,
    '..\\..\\c.jpg',
    'C:\\d.jpg',
    'x/../../e.jpg',
    './f/g.jpg',
  ];
  await writeFile(
    join(folder, 't.json'),
    transforms(Object.fromEntries(names.map((name) => [name, [0, 0, 0]]))),
  );
  const strict = await render(folder, `${JOB} --out deep/o --strict`);
  expect(strict).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('5 of 6 image names lead outside'),
  });
  expect(await filesIn(folder)).toEqual(['box.ply', 't.json']);

  const command = `stty cols 100; '${RASTRUM}' render ${JOB} --out deep/o`;
  const { status, stdout } = await launch(folder, ['script', '-qec', command, '/dev/null']).ended;
  expect([status, stdout]).toEqual([0, expect.stringContaining('6/6 frames')]);
  const written = ['a', `${folder}/b`, 'c', 'd', 'e', 'f/g'].map((name) =>
    join('deep/o/distance', `${name}.npy`),
  );
  expect(await filesIn(folder)).toEqual(['box.ply', 't.json', ...written].sort());
});

test('mostly empty frames and a bad texture are warnings, and with --strict failures', async () => {
  const eyes = { 'a.png': [0, 0, 2], 'b.png': [0, 0, -2], 'c.png': [0, 0, -3] };
  // Whole in its structure, so that only a decoder finds the damage.
  const damaged = png(8, 8).fill(255, 41, 47);
  const folder = await folderOf({
    'a.gltf': gltf({ image: 'a.png' }),
    'a.png': damaged,
    't.json': transforms(eyes),
  });
  const [stderr, strict] = await Promise.all([
    renderWell(folder, 'a.gltf --cameras t.json --out o'),
    render(folder, 'a.gltf --cameras t.json --out strict --channels triangle --strict'),
  ]);
  const empty = /warning: 2 of 3 frames are empty.*units.*axes.*inverted/;
  expect(stderr).toMatch(empty);
  expect(stderr).toMatch(/warning: A texture is left out.*a\.png/);
  expect(await filesIn(join(folder, 'o'))).toEqual(['color/a.png', 'color/b.png', 'color/c.png']);
  expect(strict).toMatchObject({ status: 1, stderr: expect.stringMatching(empty) });
  expect(await filesIn(join(folder, 'strict'))).toEqual(['triangle/a.npy']);
});

test.each([
  ['--out o', 'name the model'],
  ['box.ply', '--out is missing'],
  ['gone.ply --out o', 'gone.ply: the file does not exist'],
  ['box.ply --out a.jpg', 'a .png file or a folder'],
  ['box.ply --out a.png --channels distance', '--channels needs a folder'],
  ['box.ply --out a.png --cameras t.json', 'holds 2 cameras'],
  ['box.ply --out o --cameras gone', 'gone'],
  ['box.ply --out o --cameras t.json', '"a.jpg" and "a.png" would both be written as "a"'],
  ['box.ply --out o --cameras t.json --size 8x8', 'use --scale'],
  ['box.ply --out o --channels colour', '--channels is "colour"'],
  ['box.ply --out o --channels label', '--labels'],
  ['box.ply --out o --data nope', 'nope'],
  ['box.ply --out o --size 0x8', '--size is "0x8"'],
  ['box.ply --out o --shard 3/2', '--shard is "3/2"'],
  ['box.ply --out o --background nope', '--background is "nope"'],
  ['box.ply --out --strict', '--out needs a value'],
  ['box.ply --out o --cameras t.json --up z', 'unless the lighting is physical'],
  ['box.ply --out o --lighting eye --exposure 2', '--exposure does not go with --lighting eye'],
  ['box.ply --out o --environment-rotation left', '--environment-rotation is "left"'],
  // The model is no model, so the environment is read first.
  ['t.json --out o --environment gone.hdr', 'gone.hdr: the file does not exist'],
])('render %s is refused in one line', async (args, message) => {
  const eyes = { 'a.jpg': [0, 0, 0], 'a.png': [0, 0, 0] };
  const folder = await folderOf({ 'box.ply': boxPly(), 't.json': transforms(eyes) });
  const { status, stderr } = await render(folder, args);
  expect(stderr).toMatch(/^rastrum: .*\n$/);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(await filesIn(folder)).toEqual(['box.ply', 't.json']);
});

test('a model named render still opens in the viewer', async () => {
  const folder = await folderOf({ render: boxPly() });
  const url = await start(folder, [RASTRUM, 'render', '--no-open']);
  expect(url.searchParams.get('model')).toBe('model/render');
  expect((await render(folder, '--help')).stdout).toContain('--turntable');
});

test('without the optional dependencies, render says what to install', async () => {
  const rastrum = join(inject('projects').git, 'node_modules/.bin/rastrum');
  const { status, stderr } = await launch(await job(1), [
    rastrum,
    'render',
    'box.ply',
    '--out=a.png',
  ]).ended;
  expect(stderr).toMatch(/^rastrum: .*webgpu, which is not installed.*npm install .*webgpu@.*\n$/);
  expect(status).toBe(1);
});
