import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { preview } from 'vite';
import { expect, inject, onTestFinished, test } from 'vitest';
import { chromiumLaunchOptions } from '../../tools/browser.ts';
import { filesIn, folderOf, launch } from '../cli/render-support.ts';
import { IMAGES, SIDE, texturedSquares } from './textures.ts';

const project = inject('projects').tarball;
const names = Object.keys(IMAGES);

/** The same text runs in both places. A texel is a pixel. */
const DRAW = `async ({ createRasterizer }, { loadModel }, base64) => {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const { scene, warnings } = await loadModel(new Map([['a.glb', bytes]]));
  const rasterizer = await createRasterizer();
  await rasterizer.setScene(scene);
  const projection = { kind: 'orthographic', left: 0, right: 1, bottom: ${-names.length}, top: 0, near: 1, far: 3 };
  const camera = { eye: [0, 0, 2], gaze: [0, 0, -1], up: [0, 1, 0], projection };
  rasterizer.render({ camera, width: ${SIDE}, height: ${SIDE * names.length} });
  const { color, triangle, instance } = await rasterizer.read(['color', 'triangle', 'instance']);
  return { warnings, color: [...color], triangle: [...triangle], instance: [...instance] };
}`;

async function inBrowser(base64: string) {
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    build: { outDir: join(project, 'node_modules/rastrum/dist/lib') },
    preview: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  const browser = await chromium.launch(await chromiumLaunchOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${server.resolvedUrls!.local[0]}THIRD-PARTY-NOTICES.txt`);
  return page.evaluate(
    `(async () => (${DRAW})(await import('/index.js'), await import('/loaders.js'), '${base64}'))()`,
  );
}

async function inNode(script: string, env = {}) {
  const path = join(project, 'script.js');
  await writeFile(path, script);
  const { status, stdout, stderr } = await launch(project, ['node', '--expose-gc', path], env)
    .ended;
  expect(status, stderr).toBe(0);
  return { printed: JSON.parse(stdout), stderr };
}

test('Node draws the ids and colours that the browser does, and exits by itself', async () => {
  const base64 = Buffer.from(await texturedSquares()).toString('base64');
  const script = `const draw = ${DRAW};
    const drawn = await draw(await import('rastrum/node'), await import('rastrum/loaders'), '${base64}');
    console.log(JSON.stringify(drawn));`;
  const [browser, { printed: node }] = await Promise.all([inBrowser(base64), inNode(script)]);
  expect([browser.warnings, node.warnings]).toEqual([[], []]);
  for (const [i, name] of names.entries()) {
    const square = (values: number[]) =>
      values.slice((i * values.length) / names.length, ((i + 1) * values.length) / names.length);
    // A JPEG has no alpha, and so no hole.
    expect(new Set(square(browser.instance)), name).toEqual(
      new Set(/JPEG/.test(name) ? [i] : [i, 0xffffffff]),
    );
    for (const channel of ['instance', 'triangle']) {
      expect.soft(square(node[channel]), `${name}: ${channel}`).toEqual(square(browser[channel]));
    }
    const theirs = square(browser.color);
    const errors = square(node.color).map((value, k) => Math.abs(value - theirs[k]));
    // Two JPEG decoders, or two devices, may round differently.
    expect.soft(Math.max(...errors), `${name}: color`).toBeLessThanOrEqual(1);
  }
});

test('with drivers hidden, it unpacks its own once, says so, and owns its device', async () => {
  const cache = await folderOf({});
  const script = `
    import { createRasterizer, RastrumError } from 'rastrum/node';
    const notices = [];
    const [first, second] = await Promise.all([
      createRasterizer({ onSoftware: (notice) => notices.push(notice) }),
      createRasterizer(),
    ]);
    gc();
    const guest = await createRasterizer({ device: first.device });
    guest.destroy();
    second.destroy();
    const image = { bytes: Uint8Array.of(1, 2, 3), mimeType: 'image/png' };
    const mesh = { positions: new Float32Array(9), uvs: new Float32Array(6), material: 0 };
    const error = await first.setScene({ meshes: [mesh], materials: [{ texture: { image } }] }).catch((error) => error);
    console.log(JSON.stringify({
      notices,
      lost: (await second.device.lost).reason,
      code: error instanceof RastrumError && error.code,
      drivers: process.env.VK_ICD_FILENAMES,
    }));`;
  const drivers = join(cache, 'none.json');
  const env = { XDG_CACHE_HOME: cache, VK_DRIVER_FILES: drivers, VK_ICD_FILENAMES: drivers };
  const { printed, stderr } = await inNode(script, env);
  const notices = [expect.stringContaining('in software (SwiftShader')];
  expect(printed).toEqual({ notices, lost: 'destroyed', code: 'invalid-image', drivers });
  expect(stderr).toBe(`rastrum: ${printed.notices[0]}\n`);
  expect(await filesIn(cache)).toHaveLength(3);
});
