// The real page, served by Vite and driven in Chromium.
import { buffer } from 'node:stream/consumers';
import { type BrowserContext, chromium, type Page } from 'playwright';
import { createServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { chromiumLaunchOptions } from '../../tools/browser.ts';

/** Small, because a software adapter pays for every pixel. */
export const VIEWPORT = { width: 320, height: 320 };

export interface Visit {
  query?: string;
  /** Runs before the page's own scripts. */
  beforeLoad?: () => void;
  /** The test breaks shaders on purpose, so WebGPU's complaints about them are no failure. */
  spoilsShaders?: boolean;
}

export interface Picture {
  width: number;
  height: number;
  /** sRGB, one 0xrrggbb a pixel. */
  colors: number[];
}

declare global {
  var submissions: number;
  var readbacks: number;
  /** The last one that the page requested. */
  var device: GPUDevice;
}

function watchGpu(): void {
  const { mapAsync } = GPUBuffer.prototype;
  globalThis.readbacks = 0;
  performance.setResourceTimingBufferSize(10_000);
  GPUBuffer.prototype.mapAsync = function (...parameters) {
    globalThis.readbacks++;
    return mapAsync.apply(this, parameters);
  };
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    return (globalThis.device = await requestDevice.call(this, descriptor));
  };
  const { submit } = GPUQueue.prototype;
  globalThis.submissions = 0;
  GPUQueue.prototype.submit = function (buffers): undefined {
    globalThis.submissions++;
    submit.call(this, buffers);
  };
}

async function startSite(): Promise<{ url: string; context: BrowserContext }> {
  const server = await createServer({
    logLevel: 'error',
    // Apart from the cache of a development server that may be running.
    cacheDir: 'node_modules/.vite/viewer-test',
    server: { host: '127.0.0.1', port: 0, watch: null, hmr: false },
  });
  await server.listen();
  const browser = await chromium.launch(await chromiumLaunchOptions());
  const context = await browser.newContext({ viewport: VIEWPORT, hasTouch: true });
  return { url: server.resolvedUrls!.local[0], context };
}

/** One for all files, since pages of one context share compiled shaders. It ends with the process. */
let site: ReturnType<typeof startSite> | undefined;

/** Gives a file's tests the page. A test fails if a page throws. */
export function useSite(): (visit?: Visit) => Promise<Page> {
  const problems: string[] = [];
  let url: string;
  let context: BrowserContext;
  beforeAll(async () => void ({ url, context } = await (site ??= startSite())));
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(async () => {
    for (const page of context?.pages() ?? []) await page.close();
  });

  return async ({ query = '', beforeLoad, spoilsShaders } = {}) => {
    const page = await context.newPage();
    page.setDefaultTimeout(100_000);
    page.on('pageerror', (error) => problems.push(error.message));
    // Chromium reports WebGPU's validation errors as warnings.
    page.on('console', (message) => {
      if (spoilsShaders && /CreateShaderModule|Invalid ShaderModule/.test(message.text())) return;
      if (/While (calling|encoding|validating)|^Rastrum: /.test(message.text()))
        problems.push(message.text());
    });
    await page.addInitScript(watchGpu);
    if (beforeLoad) await page.addInitScript(beforeLoad);
    await page.goto(url + query);
    return page;
  };
}

/** The state that the page comes to after loading. */
export async function outcome(page: Page): Promise<string | null> {
  return page.locator('body:not([data-state=loading])').getAttribute('data-state');
}

export async function message(page: Page): Promise<string> {
  return page.getByRole('alert').innerText();
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole('button', { name, exact: true }).click();
}

/** The file that a button saves. */
export async function savedBy(page: Page, name: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return buffer(await download.createReadStream());
}

/** Waits until the picture is final. */
export function settled(page: Page): Promise<void> {
  return page.locator('#canvas[aria-busy=false]').waitFor({ state: 'attached' });
}

/** Waits out several chances to draw, then gives the number of GPU submissions so far. */
export function submissionsAfterPause(page: Page): Promise<number> {
  return page.evaluate(async () => {
    for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame);
    return globalThis.submissions;
  });
}

/** What the user sees of the canvas, without the panels. */
export async function picture(page: Page): Promise<Picture> {
  await settled(page);
  const png = await page.screenshot({
    scale: 'css',
    style:
      'body > :not(canvas) { display: none !important } canvas { outline: none !important; translate: none !important }',
  });
  return decodePng(page, png);
}

export async function decodePng(page: Page, png: Buffer): Promise<Picture> {
  const { width, height, json } = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d', {
      willReadFrequently: true,
    })!;
    context.drawImage(image, 0, 0);
    const rgba = new DataView(context.getImageData(0, 0, width, height).data.buffer);
    const colors = Array.from({ length: width * height }, (_, i) => rgba.getUint32(4 * i) >>> 8);
    // Playwright carries one string much faster than an array.
    return { width, height, json: JSON.stringify(colors) };
  }, png.toString('base64'));
  return { width, height, colors: JSON.parse(json) };
}

export function differingFraction(a: Picture, b: Picture): number {
  return a.colors.filter((color, i) => color !== b.colors[i]).length / a.colors.length;
}

/** Which of red, green and blue are lit at a place given in fractions of the picture, as in "rg". */
export function channelsAt({ width, height, colors }: Picture, x: number, y: number): string {
  const color = colors[Math.floor(y * height) * width + Math.floor(x * width)];
  return [...'rgb'].filter((_, i) => ((color >> (16 - 8 * i)) & 255) > 127).join('');
}

export async function drop(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await page.dispatchEvent('canvas', 'drop', { dataTransfer });
}

/** A PNG whose quarters are red and green above, blue and yellow below. */
export async function quartersPng(page: Page): Promise<Uint8Array> {
  const bytes = await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(64, 64);
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    ['#f00', '#0f0', '#00f', '#ff0'].forEach((color, i) => {
      context.fillStyle = color;
      context.fillRect(32 * (i % 2), 32 * (i >> 1), 32, 32);
    });
    return [...new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())];
  });
  return Uint8Array.from(bytes);
}
