// Redirects and signed URLs.
import { loadCameras, loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { TEXT_MODEL } from './cameras/support.ts';
import { serve, serveFiles } from './file-server.ts';
import { filesOf, gltf, png, utf8 } from './samples.ts';

const QUERY = '?sig=se%2Bcret~&v=1';
const transform_matrix = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((k) => Number(k === row)));
const FILES = filesOf({
  'm/a.gltf': gltf({ image: 'maps/a.png' }),
  'm/maps/a.png': png(3, 2),
  'm/transforms.json': JSON.stringify({
    fl_x: 5,
    frames: [{ file_path: 'maps/a.png', transform_matrix }],
  }),
  'm/cameras.txt': TEXT_MODEL['cameras.txt'],
  'm/images.txt': TEXT_MODEL['images.txt'],
});

async function expectAllToLoad(origin: string, query = ''): Promise<void> {
  const { scene } = await loadModel(`${origin}/m/a.gltf${query}`);
  expect(scene.materials![0].texture?.image).toMatchObject({ bytes: png(3, 2) });
  const { frames } = await loadCameras(`${origin}/m/transforms.json${query}`);
  expect(frames).toMatchObject([{ width: 3, height: 2 }]);
  for (const part of ['cameras.txt', 'images.txt', '']) {
    expect((await loadCameras(`${origin}/m/${part}${query}`)).frames).toHaveLength(3);
  }
}

/** Refuses what does not end with `query`. A string is a redirect. */
async function serveSigned(files: Map<string, Uint8Array | string>, query: string, status = 403) {
  const requests: string[] = [];
  const origin = await serve(({ url }, response) => {
    requests.push(url!);
    const file = files.get(url!.slice(1).split('?')[0]);
    if (!url!.endsWith(query.slice(1))) response.writeHead(status).end();
    else if (typeof file === 'string') response.writeHead(302, { location: file }).end();
    else response.writeHead(file ? 200 : 404).end(file);
  });
  return { origin, requests };
}

test('side files are found beside the URL that led to a store, and queries stay at home', async () => {
  const blobs = new Map([...FILES.values()].map((bytes, i) => [`blobs/${i}`, bytes]));
  // A guess in the store must not win over the path as written.
  const store = await serveSigned(blobs.set('blobs/a.png', png()), '?key=store');
  const links = [...FILES.keys()].map(
    (path, i) => [path, `${store.origin}/blobs/${i}?key=store`] as const,
  );
  const front = await serveSigned(new Map(links), QUERY);
  await expectAllToLoad(front.origin, QUERY);
  expect(store.requests.join()).not.toContain('sig=');
  expect(front.requests.join()).not.toContain('key=');
  await expectAllToLoad((await serveFiles(new Map(links))).origin);
});

test.each([400, 401, 403, 404])('a side file refused with %i gets the query', async (status) => {
  await expectAllToLoad((await serveSigned(FILES, QUERY, status)).origin, QUERY);
});

test("a side file's own query is kept", async () => {
  const files = new Map([...FILES, ['m/a.gltf', gltf({ image: 'maps/a.png?r=2' })]]);
  const { origin, requests } = await serveSigned(files, QUERY);
  expect((await loadModel(`${origin}/m/a.gltf${QUERY}`)).warnings).toEqual([]);
  expect(requests.slice(1)).toEqual(['/m/maps/a.png?r=2', `/m/maps/a.png?r=2&${QUERY.slice(1)}`]);
});

test('the query shows in no message, and reaches no server that the model names', async () => {
  const other = await serveFiles(filesOf({ 'far.png': png() }));
  const files = filesOf({
    'far.gltf': gltf({ image: `${other.origin}/far.png` }),
    'gone.gltf': gltf({ image: 'gone.png' }),
    'page.glb': utf8('<html>'),
  });
  const { origin } = await serveSigned(files, QUERY);
  for (const path of [...files.keys(), 'gone.glb', 'cameras.bin', '', ':x']) {
    const url = origin + (path === ':x' ? path : `/${path}`) + QUERY;
    for (const load of [loadModel, loadCameras]) {
      const told = await load(url).then(({ warnings }) => warnings.join(), String);
      expect(told).not.toBe('');
      expect(told).not.toMatch(/sig=|cret/);
    }
  }
  expect(other.requests).toEqual([]);
});
