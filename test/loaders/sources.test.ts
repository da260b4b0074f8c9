import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { loadModel, type LoadProgress, type ModelSource } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { serve, serveFiles } from './file-server.ts';
import { writeFolder } from './folder.ts';
import { load, loadGlb, PNG_BYTES, quad, texturedQuad, toFiles, toGlb } from './gltf/fixtures.ts';

const expected = { ...(await load(texturedQuad())), name: expect.any(String) };
const glb = await toGlb(texturedQuad());
const files = await toFiles(texturedQuad());
const inFolder = new Map([...files].map(([path, bytes]) => [`models/${path}`, bytes]));

describe('given files', () => {
  test('a map resolves side files from the folder of the model', async () => {
    const decoy = ['my map.png', Uint8Array.of(1)] as const;
    expect(await loadModel(new Map([decoy, ...inFolder]))).toEqual(expected);
  });

  test('dropped files, which have lost their folders, are found by name', async () => {
    const dropped = [...files].map(([path, bytes]) => new File([bytes], path.split('/').pop()!));
    expect(await loadModel(dropped.toReversed())).toEqual(expected);
  });

  test('data URIs need no side file', async () => {
    const embedded = await toFiles(texturedQuad(), (json) => {
      for (const resource of [...json.buffers!, ...json.images!]) {
        const bytes = files.get(decodeURIComponent(resource.uri!))!;
        resource.uri = `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;
      }
    });
    expect(await loadModel([new File([embedded.get('quad.gltf')!], 'quad.gltf')])).toEqual(
      expected,
    );
  });

  test('a GLB may start at any byte of its buffer', async () => {
    expect(await loadGlb(Uint8Array.of(0, ...glb).subarray(1))).toEqual(expected);
  });

  test('entry chooses among models', async () => {
    const both = new Map([
      ['plain.glb', await toGlb(quad())],
      ['textured.glb', glb],
    ]);
    expect(await loadModel(both, { entry: './textured.glb' })).toEqual(expected);
    await expect(loadModel(both, { entry: 'other.glb' })).rejects.toMatchObject({
      code: 'invalid-option',
    });
  });

  test('a URL that they name is never fetched', async () => {
    const { origin, requests } = await serveFiles(
      new Map([
        ['far.png', PNG_BYTES],
        ['far.bin', glb],
      ]),
    );
    const { scene, warnings } = await loadModel(
      await toFiles(texturedQuad(), (json) => (json.images![0].uri = `${origin}/far.png`)),
    );
    expect(scene.materials![0].texture).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('far.png')]);
    await expect(
      loadModel(await toFiles(quad(), (json) => (json.buffers![0].uri = `${origin}/far.bin`))),
    ).rejects.toMatchObject({ code: 'invalid-file' });
    expect(requests).toEqual([]);
  });

  test('no model, or no source, is an error', async () => {
    await expect(loadModel([])).rejects.toMatchObject({ code: 'unsupported-file' });
    await expect(loadModel(7 as unknown as ModelSource)).rejects.toMatchObject({
      code: 'invalid-option',
    });
  });
});

describe('a URL', () => {
  test('reports progress up to its size', async () => {
    const { origin } = await serveFiles(new Map([['quad.glb', glb]]));
    const reports: LoadProgress[] = [];
    const model = await loadModel(new URL('quad.glb', origin), {
      onProgress: (report) => reports.push(report),
    });
    expect(model).toEqual(expected);
    expect(reports).toContainEqual({
      phase: 'read',
      file: 'quad.glb',
      loadedBytes: glb.length,
      totalBytes: glb.length,
    });
  });

  test('needs no stated size, and may be compressed on its way', async () => {
    const chunked = await serve((_, response) => {
      response.write(glb.subarray(0, 100), () => response.end(glb.subarray(100)));
    });
    const encoded = await serve((_, response) => {
      response.setHeader('content-encoding', 'gzip').end(gzipSync(glb));
    });
    expect(await loadModel(chunked)).toEqual(expected);
    expect(await loadModel(encoded)).toEqual(expected);
  });

  test('is refused for its stated size before the body arrives', async () => {
    const origin = await serve((_, response) => {
      response.writeHead(200, { 'content-length': 5e9 }).flushHeaders();
    });
    await expect(loadModel(`${origin}/a.glb`)).rejects.toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringContaining('a.glb has 5000000000 bytes'),
    });
  });

  test('fails if the connection breaks', async () => {
    const origin = await serve((_, response) => {
      response.writeHead(200, { 'content-length': glb.length });
      response.write(glb.subarray(0, 100), () => response.destroy());
    });
    await expect(loadModel(`${origin}/a.glb`)).rejects.toMatchObject({ code: 'fetch-failed' });
  });

  test('finds side files beside the place that it redirects to', async () => {
    const { origin } = await serveFiles(
      new Map<string, Uint8Array | string>([...inFolder, ['latest', '/models/quad.gltf']]),
    );
    expect(await loadModel(`${origin}/latest`)).toEqual(expected);
  });

  test('does not lead to a second server', async () => {
    const other = await serveFiles(new Map([['far.png', PNG_BYTES]]));
    const { origin } = await serveFiles(
      await toFiles(texturedQuad(), (json) => (json.images![0].uri = `${other.origin}/far.png`)),
    );
    const { warnings } = await loadModel(`${origin}/quad.gltf`);
    expect(warnings).toEqual([expect.stringContaining("not on the model's server")]);
    expect(other.requests).toEqual([]);
  });

  test.each([
    ['gone.glb', 'gone.glb: the server answered 404'],
    ['page.glb', 'page.glb: the server sent a web page'],
  ])('%s fails with its cause', async (path, text) => {
    const { origin } = await serveFiles(new Map([['page.glb', Buffer.from('<!doctype html>')]]));
    await expect(loadModel(`${origin}/${path}`)).rejects.toMatchObject({
      name: 'RastrumError',
      code: 'fetch-failed',
      message: expect.stringContaining(text),
    });
  });

  test.each(['quad.gltf', 'quad.bin', 'my map.png'])(
    'is cancelled while reading %s',
    async (name) => {
      const { origin } = await serveFiles(files);
      const controller = new AbortController();
      const onProgress = ({ file }: LoadProgress): void => {
        if (file === name) controller.abort();
      };
      await expect(
        loadModel(`${origin}/quad.gltf`, { signal: controller.signal, onProgress }),
      ).rejects.toMatchObject({
        name: 'AbortError',
      });
    },
  );

  test('in Node may be a file URL or a path', async () => {
    const folder = await writeFolder(new Map([['quad.glb', glb]]));
    const path = join(folder, 'quad.glb');
    expect(await loadModel(pathToFileURL(path))).toEqual(expected);
    expect(await loadModel(relative('.', path))).toEqual(expected);
    await expect(loadModel(folder)).rejects.toMatchObject({ code: 'fetch-failed' });
  });
});
