import { once } from 'node:events';
import { chmod, readFile, symlink, writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { writeFolder } from '../loaders/folder.ts';
import { filesOf, gltf, PLY, png } from '../loaders/samples.ts';
import { run } from '../package/run.ts';
import { request, start } from './command.ts';

const OBJ = 'mtllib Wood Set.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n';
const TEXTURED_PLY = PLY.replace('element v', 'comment TextureFile wood.png\nelement v')
  .replace('element f', 'property float s\nproperty float t\nelement f')
  .replace(/^\d \d \d$/gm, '$& 0 0');

describe.each(Object.entries(inject('projects')))('installed from %s', (_, project) => {
  const rastrum = join(project, 'node_modules/.bin/rastrum');
  const serve = async (files: Parameters<typeof filesOf>[0], model: string) => {
    const folder = await writeFolder(filesOf(files));
    return { folder, url: await start(folder, [rastrum, model, '--no-open']) };
  };
  /** Loads the model as the page does. */
  const load = async (url: URL) => {
    const loaders = pathToFileURL(join(project, 'node_modules/rastrum/dist/lib/loaders.js'));
    const { loadModel } = await import(loaders.href);
    return loadModel(new URL(url.searchParams.get('model')!, url));
  };

  test('--version and --help', async () => {
    expect(await run(project, 'npx', '--no', '--', 'rastrum', '--version')).toBe(`${version}\n`);
    expect(await run(project, rastrum, '--help')).toMatch(/--port.*--no-open.*--help.*--version/s);
  });

  test.each([
    [['gone.glb'], 'gone.glb: the file does not exist'],
    [['node_modules'], 'node_modules: it is a folder'],
    [['a.glb', 'b.glb'], '2 files are given'],
    [['--port', '70000'], '--port is "70000"'],
    [['--port'], '--port'],
    [['--colour'], "Unknown option '--colour'"],
  ])('%j fails in one line', async (args, text) => {
    const { status, stderr } = await run(project, rastrum, ...args).catch((error) => error);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^rastrum: .*\n$/);
    expect(stderr).toContain(text);
  });

  test('--port is refused while it is busy, and then used', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void other.close());
    await once(other, 'listening');
    const port = String((other.address() as AddressInfo).port);
    await expect(run(project, rastrum, '--port', port, '--no-open')).rejects.toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`port ${port} is already in use`),
    });
    await once(other.close(), 'close');
    const url = await start(project, [rastrum, '--port', port, '--no-open']);
    expect(url.href).toBe(`http://127.0.0.1:${port}/`);
    expect(String((await request(url, '/')).body)).toContain('<canvas');
  });

  test('the browser is opened at the printed URL, unless --no-open is given', async () => {
    const opener = '#!/bin/sh\necho "$1" >> "$(dirname "$0")/opened"\n';
    const folder = await writeFolder(filesOf({ 'xdg-open': opener, open: opener, 'a.ply': PLY }));
    for (const name of ['xdg-open', 'open']) await chmod(join(folder, name), 0o755);
    const env = { PATH: folder + delimiter + process.env.PATH };
    await start(folder, [rastrum, 'a.ply', '--no-open'], env);
    const url = await start(folder, [rastrum, 'a.ply'], env);
    await expect
      .poll(() => readFile(join(folder, 'opened'), 'utf8'), { timeout: 60_000 })
      .toBe(`${url.href}\n`);
  });

  test.each<[string, Parameters<typeof filesOf>[0]]>([
    [
      'm/50% #1 & ü?.gltf',
      { 'm/50% #1 & ü?.gltf': gltf({ image: 'a%20b.png' }), 'm/a b.png': png() },
    ],
    ['m/a.gltf', { 'm/a.gltf': gltf({ image: '../../maps/a.png' }), 'm/textures/a.png': png() }],
    ['m/up.gltf', { 'm/up.gltf': gltf({ image: '../maps/a.png' }), 'maps/a.png': png() }],
    [
      'a.obj.gz',
      {
        'a.obj.gz': gzipSync(OBJ),
        'wood set.MTL': 'newmtl a\nmap_Kd -s 1 1 1 C:\\art\\Maps\\OAK.png\n',
        'maps/Oak.png': png(),
      },
    ],
    ['a.ply', { 'a.ply': TEXTURED_PLY, 'wood.png': png() }],
    ['a.zip', { 'a.zip': zipSync({ 'a.gltf': gltf({ image: 'a.png' }), 'a.png': png() }) }],
  ])('%s comes with its texture', async (model, files) => {
    const { scene, warnings } = await load((await serve(files, model)).url);
    expect(warnings).toEqual([]);
    expect(scene.materials[scene.meshes[0].material].texture.image.bytes).toEqual(png());
  });

  test('an edited model gets its new side files when it is loaded again', async () => {
    const files = { 'a.gltf': gltf({ image: 'a.png' }), 'a.png': png(), 'b.png': png() };
    const { url, folder } = await serve(files, 'a.gltf');
    await load(url);
    await writeFile(join(folder, 'a.gltf'), gltf({ image: 'b.png' }));
    expect((await load(url)).warnings).toEqual([]);
    expect((await request(url, '/model/a.png')).status).toBe(404);
  });

  test('files that the model does not name are refused, however they are spelt', async () => {
    const files = {
      'm/a.gltf': gltf({ image: 'a.png' }),
      'm/a.png': png(),
      'm/b.png': png(),
      'c.png': png(),
    };
    const { url, folder } = await serve(files, 'm/a.gltf');
    expect((await request(url, '/model/a.png')).status).toBe(200);
    for (const path of [
      '/model/b.png',
      '/model/',
      '/model/../c.png',
      '/model/..%2fc.png',
      '/model/%2e%2e%5cc.png',
      '/model/a.png%00',
      '/%',
      `/${folder}/c.png`,
      '/../lib/cli.js',
      '/assets/..%2f..%2f..%2fpackage.json',
    ]) {
      expect([path, (await request(url, path)).status]).toEqual([path, 404]);
    }
    expect((await request(url, '/model/a.png', { method: 'PUT' })).status).toBe(405);
  });

  test('a model cannot name its way out of its folder', async () => {
    const files = { 'm/a.gltf': '', 'notes.txt': 'private', 'm2/photo.png': png() };
    const { url, folder } = await serve(files, 'm/a.gltf');
    await symlink(join(folder, 'm2/photo.png'), join(folder, 'm/link.png'));
    await symlink(join(folder, 'm2'), join(folder, 'm/door'));
    for (const image of ['../notes.txt', `${folder}/m2/photo.png`, 'link.png', 'door/photo.png']) {
      await writeFile(join(folder, 'm/a.gltf'), gltf({ image }));
      expect((await request(url, '/model/a.gltf')).status).toBe(200);
      const { pathname } = new URL(image, new URL('/model/', url));
      expect([image, (await request(url, pathname)).status]).toEqual([image, 404]);
    }
  });

  test('a foreign Host header is refused', async () => {
    const { url } = await serve({ 'a.ply': PLY }, 'a.ply');
    const statuses = (host: string) =>
      Promise.all(
        ['/', '/model/a.ply'].map(
          async (path) => (await request(url, path, { headers: { host } })).status,
        ),
      );
    expect(await statuses(`localhost:${url.port}`)).toEqual([200, 200]);
    for (const name of ['example.test', 'localhost.example.test', '127.0.0.1.example.test']) {
      expect(await statuses(`${name}:${url.port}`)).toEqual([403, 403]);
    }
    expect(await statuses('localhost:1')).toEqual([403, 403]);
  });
});
