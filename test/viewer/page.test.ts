import type { Page } from 'playwright';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serveFiles } from '../loaders/file-server.ts';
import { quad, texturedQuad, toFiles, toGlb } from '../loaders/gltf/fixtures.ts';
import {
  channelsAt,
  differingFraction,
  drop,
  message,
  outcome,
  type Picture,
  picture,
  quartersPng,
  submissionsAfterPause,
  useSite,
  VIEWPORT,
} from './site.ts';

const visit = useSite();

const PATIENT = { timeout: 30_000 };

/** Red, green, blue and yellow for an upright `quartersPng`. */
function quarters(seen: Picture): string[] {
  return [0.35, 0.65].flatMap((y) => [0.35, 0.65].map((x) => channelsAt(seen, x, y)));
}

describe('with the built-in scene', () => {
  let page: Page;
  let home: Picture;
  const changeFromHome = async (): Promise<number> => differingFraction(home, await picture(page));

  beforeAll(async () => {
    page = await visit({ query: '?samples=1' });
    expect(await outcome(page)).toBe('ready');
    home = await picture(page);
  });
  afterAll(() => page.close());

  test('the page shows a picture and its figures', async () => {
    expect(new Set(home.colors).size).toBeGreaterThan(1000);
    expect(await page.locator('#statistics').innerText()).toMatch(
      /^[\d,]{5,} triangles · [\d.]+ ms/,
    );
  });

  test('nothing is drawn while nothing changes, and no later frame reads anything back', async () => {
    // The first picture has asked which stages have work.
    await page.evaluate(() => (readbacks = 0));
    await page.keyboard.press('ArrowLeft');
    await expect.poll(changeFromHome, PATIENT).toBeGreaterThan(0.2);
    await page.keyboard.press('f');
    await expect.poll(changeFromHome, PATIENT).toBe(0);
    const before = await submissionsAfterPause(page);
    expect(before).toBeGreaterThan(0);
    await page.mouse.move(100, 150);
    await page.keyboard.press('j');
    expect(await submissionsAfterPause(page)).toBe(before);
    expect(await page.evaluate(() => readbacks)).toBe(0);
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    expect(loaded.filter((name) => /uplot|panel\.ts|comparer/.test(name))).toEqual([]);
    expect(loaded.join()).toContain('viewer.ts');
  });

  const drag = async (button: 'left' | 'right'): Promise<void> => {
    await page.mouse.move(160, 160);
    await page.mouse.down({ button });
    await page.mouse.move(220, 180);
    await page.mouse.up({ button });
  };
  const touch = async (from: number[], to: number[]): Promise<void> => {
    const session = await page.context().newCDPSession(page);
    for (const [type, xs] of [
      ['touchStart', from],
      ['touchMove', to],
      ['touchEnd', []],
    ] as const) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: xs.map((x, id) => ({ x, y: 160, id })),
      });
    }
  };

  test.each<[string, () => Promise<void>]>([
    ['a drag', () => drag('left')],
    ['a right-drag', () => drag('right')],
    ['the wheel', () => page.mouse.wheel(0, -200)],
    ['an arrow key', () => page.keyboard.press('ArrowLeft')],
    ['one finger', () => touch([160], [220])],
    ['a pinch', () => touch([130, 190], [100, 220])],
  ])('%s moves the picture, and F brings it back', async (_, act) => {
    await page.mouse.move(160, 160);
    await act();
    await expect.poll(changeFromHome, PATIENT).toBeGreaterThan(0.2);
    await page.keyboard.press('f');
    await expect.poll(changeFromHome, PATIENT).toBe(0);
  });

  test('the view switch changes the picture and the address', async () => {
    await page.getByLabel('View', { exact: true }).selectOption('depth');
    await expect.poll(changeFromHome, PATIENT).toBeGreaterThan(0.2);
    await page.waitForURL(/\?scene=showcase&view=depth&samples=1$/);
    await page.getByLabel('View', { exact: true }).selectOption('shaded');
    await expect.poll(changeFromHome, PATIENT).toBe(0);
  });

  test('a bad file keeps the picture, and its name stays text', async () => {
    await drop(page, '<img src=x>.glb', (await toGlb(quad())).subarray(0, 100));
    expect(await outcome(page)).toBe('error');
    expect(await message(page)).toContain('<img src=x>.glb: the file is truncated');
    expect(await page.locator('img').count()).toBe(0);
    await page.getByRole('button', { name: 'Dismiss' }).click();
    expect(await outcome(page)).toBe('ready');
    expect(await changeFromHome()).toBe(0);
  });

  test('a dropped model is framed with its texture upright', async () => {
    await drop(page, 'quad.glb', await toGlb(texturedQuad(await quartersPng(page))));
    expect(await outcome(page)).toBe('ready');
    expect(quarters(await picture(page))).toEqual(['r', 'g', 'b', 'rg']);
    expect(await page.locator('#model-name').innerText()).toBe('quad.glb');
    expect(await page.locator('#statistics').innerText()).toMatch(/^2 triangles/);
  });

  test('chosen files open, with a warning in place of a fetch', async () => {
    const { origin, requests } = await serveFiles(new Map());
    const files = await toFiles(
      texturedQuad(),
      (json) => (json.images![0].uri = `${origin}/far.png`),
    );
    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Open' }).click();
    await (
      await chooser
    ).setFiles(
      [...files].map(([path, bytes]) => ({
        name: path.split('/').pop()!,
        mimeType: '',
        buffer: Buffer.from(bytes),
      })),
    );
    expect(await message(page)).toContain('far.png');
    expect(await outcome(page)).toBe('ready');
    expect(requests).toEqual([]);
  });
});

test('?model= opens in ?view=, on a canvas that follows the window and the pixel ratio', async () => {
  const { origin } = await serveFiles(new Map([['quad.glb', await toGlb(quad())]]));
  const page = await visit({ query: `?model=${origin}/quad.glb&view=uv` });
  onTestFinished(() => page.close());
  expect(await outcome(page)).toBe('ready');
  // u grows to the right in red, and v downwards in green.
  const seen = await picture(page);
  expect(channelsAt(seen, 0.75, 0.3)).toMatch(/^rb?$/);
  expect(channelsAt(seen, 0.25, 0.7)).toMatch(/^gb?$/);

  const size = (): Promise<number[]> =>
    page.locator('canvas').evaluate(({ width, height }: HTMLCanvasElement) => [width, height]);
  expect(await size()).toEqual([VIEWPORT.width, VIEWPORT.height]);
  await page.setViewportSize({ width: 300, height: 200 });
  await expect.poll(size, PATIENT).toEqual([300, 200]);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDeviceMetricsOverride', {
    width: 300,
    height: 200,
    deviceScaleFactor: 1.5,
    mobile: false,
  });
  // An emulated ratio, unlike a real one, reaches media queries only with the next change of media.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(size, PATIENT).toEqual([450, 300]);
});

test('a dead ?model= is an error over the built-in scene', async () => {
  const { origin } = await serveFiles(new Map());
  const page = await visit({ query: `?model=${origin}/gone.glb` });
  onTestFinished(() => page.close());
  expect(await outcome(page)).toBe('error');
  expect(await message(page)).toContain('gone.glb: the server answered 404');
  expect(new Set((await picture(page)).colors).size).toBeGreaterThan(1000);
});

test('without WebGPU the page says what to do', async () => {
  const page = await visit({
    beforeLoad: () => Reflect.deleteProperty(Navigator.prototype, 'gpu'),
  });
  onTestFinished(() => page.close());
  expect(await outcome(page)).toBe('error');
  expect(await message(page)).toMatch(/needs WebGPU.*Open the page in a current Chrome/s);
  expect(await page.getByRole('button').count()).toBe(0);
});
