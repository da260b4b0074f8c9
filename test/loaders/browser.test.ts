// What only a browser has: the worker, image decoders, and dropped folders.
import { zipSync } from 'fflate';
import { type Browser, chromium, type Page } from 'playwright';
import sharp from 'sharp';
import { createServer, type ViteDevServer } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { withoutExif } from '../../src/scene/exif.ts';
import { chromiumLaunchOptions } from '../../tools/browser.ts';
import { writeFolder } from './folder.ts';
import { IMAGES, tga } from './images.ts';
import { TETRAHEDRON, writeBinaryStl } from './parse/writers.ts';
import { filesOf, gltf, OBJ, png, TRIANGLE } from './samples.ts';

declare const { loadModel }: typeof import('rastrum/loaders');
declare const { RastrumError }: typeof import('rastrum');
/** The kinds of message that workers have sent, and `terminate` for each that was ended. */
declare const events: string[];
declare const chosen: Promise<File[]>;

const HTML = `<button id="open">Open</button><input id="picker" type="file" multiple hidden>
<div id="drop-target" hidden></div>
<script type="module">
  import { RastrumError } from '/src/errors.ts';
  import { loadModel } from '/src/loaders/index.ts';
  import { bindFileInput } from '/src/viewer/ui/file-input.ts';
  Object.assign(window, { loadModel, RastrumError, events: [], chosen: new Promise(bindFileInput) });
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => events.push(data.kind));
    }
    terminate() {
      events.push('terminate');
      super.terminate();
    }
  };
</script>`;

let server: ViteDevServer;
let browser: Browser;
let page: Page;
let problems: string[];

beforeAll(async () => {
  server = await createServer({
    logLevel: 'error',
    cacheDir: 'node_modules/.vite/loaders-test',
    optimizeDeps: { entries: ['src/loaders/index.ts', 'src/viewer/ui/file-input.ts'] },
    server: { host: '127.0.0.1', port: 0, watch: null, hmr: false },
    plugins: [
      {
        name: 'test-page',
        configureServer({ middlewares }) {
          middlewares.use('/deep/page.html', (_, response) => {
            response.setHeader('content-type', 'text/html').end(HTML);
          });
          middlewares.use('/deep/a.obj', (_, response) => response.end(OBJ));
        },
      },
    ],
  });
  await server.listen();
  browser = await chromium.launch(await chromiumLaunchOptions());
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
});
beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 200, height: 200 } });
  problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(`${server.resolvedUrls!.local[0]}deep/page.html`);
});
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

const loadRelative = () =>
  page.evaluate(async () => [...(await loadModel('a.obj')).scene.meshes[0].positions]);

describe('the worker', () => {
  test("takes a URL relative to the page's, and is ended afterwards", async () => {
    expect(await loadRelative()).toEqual(TRIANGLE);
    expect((await page.evaluate(() => events)).slice(-2)).toEqual(['model', 'terminate']);
  });

  test("takes a PLY's data and labels", async () => {
    const result = await page.evaluate(async () => {
      const properties = [...'xyzq'].map((name) => `property int ${name}\n`).join('');
      const text = `ply\nformat ascii 1.0\nelement vertex 1\n${properties}end_header\n1 2 3 16777217\n`;
      const { scene } = await loadModel([new File([text], 'a.ply')], {
        data: ['z', 'x'],
        labels: 'q',
      });
      return [[...scene.meshes[0].data!], [...scene.meshes[0].vertexLabels!], events.slice(-2)];
    });
    expect(result).toEqual([[3, 1], [16777217], ['model', 'terminate']]);
  });

  test("reports progress, and leaves the caller's arrays whole", async () => {
    const result = await page.evaluate(async (obj) => {
      const bytes = new TextEncoder().encode(obj + 'f 1 2 3\n'.repeat(99_999));
      const { length } = bytes;
      const phases = new Set<string>();
      const { scene } = await loadModel(new Map([['a.obj', bytes]]), {
        onProgress: ({ phase }) => phases.add(phase),
      });
      return [bytes.length === length, scene.meshes[0].indices!.length, ...phases, events.at(-2)];
    }, OBJ);
    expect(result).toEqual([true, 300_000, 'read', 'parse', 'model']);
  });

  test('passes on a RastrumError as one', async () => {
    const result = await page.evaluate(async () => {
      const error = await loadModel([new File([], 'a.obj')]).catch((error) => error);
      return [error instanceof RastrumError, error.code, error.message, events.at(-2)];
    });
    expect(result).toEqual([true, 'invalid-file', 'a.obj: the file is empty', 'refused']);
  });

  test("is ended by a cancel, at once or midway, and the caller's own reason comes back", async () => {
    const result = await page.evaluate(async () => {
      const reason = { not: () => 'cloneable' };
      const [early, late] = [new AbortController(), new AbortController()];
      const loads = [
        loadModel('a.obj', { signal: early.signal }),
        loadModel('a.obj', { signal: late.signal, onProgress: () => late.abort(reason) }),
      ].map((load) => load.catch((error) => error === reason));
      early.abort(reason);
      return [...(await Promise.all(loads)), events.filter((each) => each === 'terminate').length];
    });
    expect(result).toEqual([true, true, 2]);
  });

  test.each<[string, () => Promise<unknown>]>([
    ['there is no Worker', () => page.evaluate('delete window.Worker')],
    [
      'making one throws',
      () => page.evaluate('void (window.Worker = function () { throw new Error() })'),
    ],
    [
      'its script is missing',
      () => page.route('**/load-worker*', (route) => route.fulfill({ status: 404 })),
    ],
  ])('is done without where %s', async (_, prepare) => {
    await prepare();
    expect(await loadRelative()).toEqual(TRIANGLE);
    expect(await page.evaluate(() => events)).not.toContain('model');
  });
});

test.each([
  ["'self'", false],
  ["'self' 'wasm-unsafe-eval'", true],
])('a security policy of %s lets an STL and a glTF load', async (sources, allowsWebAssembly) => {
  const files = { 'a.stl': [...writeBinaryStl(TETRAHEDRON)], 'a.gltf': [...gltf()] };
  const result = await page.evaluate(
    async ({ files, content }) => {
      const policy = { httpEquiv: 'Content-Security-Policy', content };
      document.head.append(Object.assign(document.createElement('meta'), policy));
      // A worker would have a policy of its own.
      delete window.Worker;
      const load = async (name) =>
        (await loadModel(new Map([[name, Uint8Array.from(files[name])]]))).scene.meshes[0];
      const counts = [
        (await load('a.stl')).positions.length,
        (await load('a.gltf')).positions.length,
      ];
      const empty = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
      return [...counts, await WebAssembly.compile(empty).then(Boolean, () => false)];
    },
    { files, content: `script-src ${sources}` },
  );
  expect(result).toEqual([3 * TETRAHEDRON.points.length, TRIANGLE.length, allowsWebAssembly]);
});

/** Through a zip, which also shows that unpacking works in the worker. */
function withImage(image: Uint8Array, material?: object) {
  const zip = zipSync({ 'a.gltf': gltf({ image: 'wood.png', material }), 'wood.png': image });
  return page.evaluate(
    async (bytes) => {
      const { scene, warnings } = await loadModel([new File([Uint8Array.from(bytes)], 'a.zip')]);
      const image = scene.materials![0].texture?.image;
      const kept = image && ('bytes' in image ? image.mimeType : `${image.width}×${image.height}`);
      return { kept, warnings };
    },
    [...zip],
  );
}

describe('an image', () => {
  test('of each type is kept', async () => {
    for (const { bytes, mimeType } of IMAGES) {
      expect(await withImage(bytes)).toEqual({ kept: mimeType, warnings: [] });
    }
  });

  test('takes an opacity map as stored, whether it is a TGA or has EXIF data', async () => {
    const grey = { raw: { width: 2, height: 1, channels: 1 } } as const;
    const map = sharp(Uint8Array.of(64, 255), grey).withMetadata({ orientation: 3 });
    const zip = zipSync(
      Object.fromEntries(
        filesOf({
          'a.obj': 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1',
          'a.mtl': 'newmtl a\nmap_Kd t.tga\nmap_d a.png',
          't.tga': tga(1, 1, [30, 20, 10]),
          'a.png': await map.png().toBuffer(),
        }),
      ),
    );
    const result = await page.evaluate(
      async (bytes) => {
        const { scene, warnings } = await loadModel([new File([Uint8Array.from(bytes)], 'a.zip')]);
        return { warnings, rgba: [...scene.materials[0].texture.image.data] };
      },
      [...zip],
    );
    expect(result).toEqual({ warnings: [], rgba: [10, 20, 30, 64, 10, 20, 30, 255] });
  });

  test('is not turned by a browser once its EXIF data is out', async () => {
    for (const format of ['jpeg', 'png', 'webp'] as const) {
      const turned = await sharp(png(4, 2)).withMetadata({ orientation: 6 })[format]().toBuffer();
      const size = await page.evaluate(
        async (bytes) => {
          const { width, height } = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
          return [width, height];
        },
        [...Buffer.concat(withoutExif(turned))],
      );
      expect(size, format).toEqual([4, 2]);
    }
  });

  test('that does not decode is left out', async () => {
    expect(await withImage(png(4, 4, undefined, Uint8Array.of(1, 2, 3)))).toEqual({
      warnings: [expect.stringContaining('wood.png: the browser cannot decode it')],
    });
  });

  test('that is too large is scaled down', async () => {
    expect(await withImage(png(16384, 8))).toEqual({
      kept: '8192×4',
      warnings: [expect.stringContaining('wood.png: it is 16384×8')],
    });
  });

  test('that is all black or all clear is remarked on', async () => {
    const [black, clear] = [png(4, 4, [0, 0, 0, 255]), png(4, 4, [255, 255, 255, 0])];
    expect((await withImage(black)).warnings).toEqual([expect.stringContaining('black')]);
    expect((await withImage(clear, { alphaMode: 'BLEND' })).warnings).toEqual([
      expect.stringContaining('invisible'),
    ]);
    expect((await withImage(clear)).warnings).toEqual([]);
  });
});

describe('a folder keeps its paths', () => {
  // More files than a directory reader gives at once, and a namesake that only paths tell apart.
  const files = filesOf({
    ...Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`m/${i}.txt`, ''])),
    'm/a.gltf': gltf({ image: '../oak/d.png' }),
    'oak/d.png': png(),
    'pine/d.png': 'not an image',
  });
  const expectLoaded = async () => {
    const result = await page.evaluate(async () => {
      const { name, warnings } = await loadModel(await chosen);
      return { count: (await chosen).length, name, warnings };
    });
    expect(result).toEqual({
      count: 123,
      name: expect.stringMatching(/\/m\/a.gltf$/),
      warnings: [],
    });
  };

  test('when it is dropped', async () => {
    const data = { items: [], files: [await writeFolder(files)], dragOperationsMask: 1 };
    const session = await page.context().newCDPSession(page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 50, y: 50, data });
    }
    await expectLoaded();
  });

  test('when it is picked', async () => {
    const chooser = page.waitForEvent('filechooser');
    await page.click('#open-folder');
    await (await chooser).setFiles(await writeFolder(files));
    await expectLoaded();
  });
});
