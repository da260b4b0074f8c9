import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Browser, type BrowserContext, chromium } from 'playwright';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { chromiumLaunchOptions } from '../../tools/browser.ts';
import { start } from '../cli/command.ts';
import { writeFolder } from '../loaders/folder.ts';
import { filesOf, STL } from '../loaders/samples.ts';
import { channelsAt, outcome, picture } from '../viewer/site.ts';
import { dracoSquare } from './draco-square.ts';
import { examplesOf } from './examples.ts';

const projects = inject('projects');
const square = await dracoSquare();
const LOCAL = { host: '127.0.0.1', port: 0 };

let browser: Browser;
let context: BrowserContext;
beforeAll(async () => {
  browser = await chromium.launch(await chromiumLaunchOptions());
  // Pages of one context share compiled shaders.
  context = await browser.newContext({ viewport: { width: 320, height: 180 } });
  context.setDefaultTimeout(100_000);
});
afterAll(() => browser?.close());

async function visit(url: string) {
  const page = await context.newPage();
  onTestFinished(() => page.close());
  const requests: string[] = [];
  const failures: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
  page.on('pageerror', (error) => failures.push(error.message));
  // The loaders would also work if the worker failed, on the page's own thread.
  await page.addInitScript(() => {
    const answers: string[] = [];
    Object.assign(globalThis, { answers });
    globalThis.Worker = class extends Worker {
      constructor(...args: ConstructorParameters<typeof Worker>) {
        super(...args);
        this.addEventListener('message', ({ data }) => answers.push(data.kind));
      }
    };
  });
  await page.goto(url);
  const expectWorkerLoaded = async () => {
    expect(await page.evaluate('answers')).toContain('model');
    expect(failures).toEqual([]);
    expect(
      requests.filter((each) => /^http/.test(each) && !each.startsWith(new URL(url).origin)),
    ).toEqual([]);
  };
  return { page, requests, failures, expectWorkerLoaded };
}

async function writeApp(project: string, name: string, manualPage = 'README.md') {
  const root = join(project, name);
  await mkdir(join(root, 'public'), { recursive: true });
  const [{ code }] = examplesOf(manualPage);
  await writeFile(join(root, 'main.ts'), `${code}\ndocument.body.dataset.state = 'ready';`);
  await writeFile(join(root, 'public/model.glb'), square);
  await writeFile(
    join(root, 'index.html'),
    `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0" data-state="loading">
    <canvas id="canvas" aria-busy="false" style="width: 100vw; height: 100vh; display: block"></canvas>
    <script>onerror = () => (document.body.dataset.state = 'error')</script>
    <script type="module" src="/main.ts"></script>`,
  );
  return { root, configFile: false, logLevel: 'error' } as const;
}

async function expectSquare(url: string) {
  const { page, requests, failures, expectWorkerLoaded } = await visit(url);
  expect([await outcome(page), ...failures]).toEqual(['ready']);
  await expectWorkerLoaded();
  const drawn = await picture(page);
  expect([channelsAt(drawn, 0.5, 0.5), channelsAt(drawn, 0.02, 0.5)]).toEqual(['r', '']);
  expect(requests.join()).toContain('draco');
  expect(requests.join()).not.toMatch(/basis|meshopt/);
}

describe.each(Object.entries(projects))('installed from %s', (_, project) => {
  test("the README's example, built with Vite, draws a Draco model", async () => {
    const config = await writeApp(project, 'built');
    await build(config);
    const server = await preview({ ...config, preview: LOCAL });
    onTestFinished(() => server.close());
    await expectSquare(server.resolvedUrls!.local[0]);
  });

  test('npx rastrum prints a URL that shows the model', async () => {
    const model = join(await writeFolder(filesOf({ 'a #1.glb': square })), 'a #1.glb');
    const url = await start(project, ['npx', '--no', '--', 'rastrum', model, '--no-open']);
    const { page, expectWorkerLoaded } = await visit(url.href);
    expect(await outcome(page)).toBe('ready');
    await expectWorkerLoaded();
    expect(channelsAt(await picture(page), 0.5, 0.5)).toBe('r');
  });
});

test("the README's example runs in Vite's development server", async () => {
  const config = await writeApp(projects.tarball, 'served');
  const server = await createServer({
    ...config,
    // The default, had the app been at the top of its project.
    server: { ...LOCAL, watch: null, fs: { allow: [projects.tarball] } },
  });
  onTestFinished(() => server.close());
  await expectSquare((await server.listen()).resolvedUrls!.local[0]);
});

test('the example of the controls follows a drag', async () => {
  const config = await writeApp(projects.tarball, 'controls', 'docs/controls.md');
  await build(config);
  const server = await preview({ ...config, preview: LOCAL });
  onTestFinished(() => server.close());
  const { page, failures } = await visit(server.resolvedUrls!.local[0]);
  expect(await outcome(page)).toBe('ready');
  const middleAndRight = async () => {
    const drawn = await picture(page);
    return [channelsAt(drawn, 0.5, 0.5), channelsAt(drawn, 0.9, 0.5)];
  };
  await expect.poll(middleAndRight, { timeout: 30_000 }).toEqual(['r', '']);
  await page.mouse.move(160, 90);
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(288, 90);
  await page.mouse.up({ button: 'right' });
  await expect.poll(middleAndRight, { timeout: 30_000 }).toEqual(['', 'r']);
  expect(failures).toEqual([]);
});

test('the site works under a sub-path, and fetches no decoder that it does not need', async () => {
  const outDir = join(projects.tarball, 'node_modules/rastrum/dist/site');
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    base: '/some/where/',
    appType: 'mpa',
    build: { outDir },
    preview: LOCAL,
  });
  onTestFinished(() => server.close());
  const model = encodeURIComponent(`data:;base64,${btoa(STL)}`);
  const { page, requests, expectWorkerLoaded } = await visit(
    `${server.resolvedUrls!.local[0]}?model=${model}`,
  );
  expect(await outcome(page)).toBe('ready');
  await expectWorkerLoaded();
  expect(requests.join()).not.toMatch(/draco|basis|meshopt/);
});
