import type { Page } from 'playwright';
import { beforeAll, expect, test } from 'vitest';
import {
  channelsAt,
  decodePng,
  outcome,
  picture,
  press,
  savedBy,
  settled,
  useSite,
} from './site.ts';
import { choose } from './camera-files.ts';

const visit = useSite();
const PATIENT = { timeout: 60_000 };

// A red rectangle of 3 by 4, and a larger green one behind it. The last line causes a warning.
const FILES = {
  'a.obj': `mtllib a.mtl
v -1.5 -2 0\nv 1.5 -2 0\nv 1.5 2 0\nv -1.5 2 0\nv -3 -3 -1\nv 3 -3 -1\nv 3 3 -1\nv -3 3 -1
o <b>door</b>\nusemtl red\nf 1 2 3 4\no wall\nusemtl green\nf 5 6 7 8\nbogus\n`,
  'a.mtl': 'newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\n',
};

let page: Page;
const panel = () => page.locator('#panel');
const summary = () => panel().locator('dd').allInnerTexts();
const middle = async () => channelsAt(await picture(page), 0.5, 0.5);

beforeAll(async () => {
  page = await visit({ query: '?scene=fill-rule&view=shaded&samples=1' });
  await page.setViewportSize({ width: 1280, height: 320 });
  await outcome(page);
  await choose(page, FILES);
  await page.getByText('Opened with a warning').waitFor();
  await press(page, 'Dismiss');
  await page.keyboard.press('o');
  await page.getByLabel('Anti-aliasing').uncheck();
  await page.locator('#canvas').press('m');
  await panel().getByText('wall').waitFor();
});

test('parts are hidden, isolated and shown, with no new upload and no old warning', async () => {
  expect(await summary()).toEqual(['6 × 6 × 1', 'all', '4', '2']);
  expect(await middle()).toBe('r');
  await page.evaluate(() => {
    const { writeBuffer } = GPUQueue.prototype;
    globalThis.labels = [];
    GPUQueue.prototype.writeBuffer = function (buffer, ...rest) {
      globalThis.labels.push(buffer.label);
      return writeBuffer.call(this, buffer, ...rest);
    };
  });
  await panel().getByRole('checkbox', { name: '<b>door</b>' }).uncheck();
  expect(await middle()).toBe('g');
  await press(page, 'Materials 2');
  await press(page, 'Only red');
  expect(await middle()).toBe('r');
  expect(await summary()).toEqual(['6 × 6 × 1', '3 × 4 × 0', '2 of 4', '1 of 2']);
  await panel().getByRole('checkbox', { name: 'red' }).uncheck();
  expect(await middle()).toBe('');
  await press(page, 'Show all');
  expect(await middle()).toBe('r');
  const labels = await page.evaluate(() => globalThis.labels);
  expect(labels.length).toBeGreaterThan(0);
  expect(labels).not.toContain('draws and materials');
  expect(labels).not.toContain('geometry');
  expect(await page.locator('#message').isHidden()).toBe(true);
});

test('a hidden part stays hidden wherever the scene is drawn or uploaded again', async () => {
  await press(page, 'Only green');
  expect(await middle()).toBe('g');

  await press(page, 'Options');
  await page.getByLabel('Anisotropic filtering').check();
  expect([await outcome(page), await middle()]).toEqual(['ready', 'g']);

  const lost = await page.evaluateHandle(() => (device.destroy(), device));
  await page.waitForFunction((lost) => device !== lost, lost);
  await page.locator('#restarting').waitFor({ state: 'hidden' });
  expect(await middle()).toBe('g');

  // A second rasterizer draws the left half of this file, and the render pipeline the right.
  await page.getByLabel('View', { exact: true }).selectOption('compare');
  await settled(page);
  await press(page, 'Save');
  await panel().getByLabel('Width').fill('100');
  await panel().getByLabel('Height').fill('100');
  const saved = await decodePng(page, await savedBy(page, 'PNG'));
  expect([0.48, 0.52].map((x) => channelsAt(saved, x, 0.5))).toEqual(['g', 'g']);

  await page.getByLabel('View', { exact: true }).selectOption('shaded');
  await press(page, 'Model');
  await press(page, 'Materials 2');
});

test('two clicks near corners give their distance, drawn where the camera sees them', async () => {
  await press(page, 'Only red');
  const corners = async () => {
    const { width, colors } = await picture(page);
    const red = [...colors.keys()].filter(
      (i) => colors[i] >> 16 > 127 && (colors[i] & 0xffff) < 0x2020,
    );
    // The open panel has moved the picture aside.
    const { x } = (await page.locator('#canvas').boundingBox())!;
    const places = red.map((i) => ({ x: x + (i % width), y: Math.floor(i / width) }));
    places.sort((a, b) => a.x - a.y - (b.x - b.y));
    return [places[0], places.at(-1)!];
  };
  const [lowerLeft, upperRight] = await corners();
  await press(page, 'Measure');
  await page.mouse.click(lowerLeft.x + 2, lowerLeft.y - 2);
  // Just outside the outline.
  await page.mouse.click(upperRight.x + 2, upperRight.y + 2);
  await expect
    .poll(() => page.locator('#measurement').textContent(), PATIENT)
    .toBe('5 Δx\u00a03, Δy\u00a04, Δz\u00a00');

  for (const key of ['-', '-', 'ArrowLeft']) await page.keyboard.press(key);
  await settled(page);
  const unseen = await page.addStyleTag({ content: '.ruler { visibility: hidden }' });
  const moved = await corners();
  await unseen.evaluate((style) => style.remove());
  const inked = (places) =>
    page.locator('.ruler').evaluate((ruler: HTMLCanvasElement, places) => {
      const { left, top } = ruler.getBoundingClientRect();
      const context = ruler.getContext('2d')!;
      return places.map(({ x, y }) =>
        context.getImageData(x - left - 2, y - top - 2, 5, 5).data.some(Boolean),
      );
    }, places);
  expect(await inked([...moved, lowerLeft, upperRight])).toEqual([true, true, false, false]);
});

test('another model clears both, and a long list is filtered and paged', async () => {
  const faces = Array.from({ length: 1200 }, (_, i) => `g part${i}\nusemtl m${i}\nf 1 2 3\n`);
  await choose(page, { 'b.obj': `v 0 0 0\nv 1 0 0\nv 0 0.001 0\n${faces.join('')}` });
  await panel().getByText('1–50 of 1,200').waitFor();
  await press(page, 'Dismiss');
  expect(await summary()).toEqual(['1 × 0.001 × 0', 'all', '1,200', '1,200']);
  expect(await page.locator('.ruler').count()).toBe(0);
  expect(await panel().getByRole('listitem').count()).toBe(50);
  await page.getByLabel('Filter by name').fill('PART11');
  await press(page, 'Next page');
  await panel().getByText('51–100 of 111').waitFor();
  await press(page, 'Only these');
  await expect
    .poll(() => page.locator('#statistics').textContent(), PATIENT)
    .toMatch(/^111 triangles/);
});
