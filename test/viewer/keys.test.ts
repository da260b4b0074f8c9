// Who gets a key, a click and the focus, where several could.
import type { Page } from 'playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { choose, colmapFiles, wallPly } from './camera-files.ts';
import { outcome, press, settled, useSite } from './site.ts';

const visit = useSite();

let page: Page;
const key = (name: string) => page.locator('#canvas').press(name);
const focused = () =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
const gizmo = () => page.getByLabel('Look from +X').getAttribute('style');

beforeAll(async () => {
  page = await visit({ query: '?scene=fill-rule&view=shaded&samples=1' });
  await page.setViewportSize({ width: 760, height: 320 });
  await outcome(page);
  await choose(page, { 'wall.ply': wallPly(), ...colmapFiles() });
  await page.getByLabel('Look through').waitFor();
  await key('o');
  await page.getByLabel('Anti-aliasing').uncheck();
  await press(page, 'Close the panel');
  // While the model opens, Cancel is in the focus order.
  expect(await outcome(page)).toBe('ready');
  await settled(page);
});
afterAll(() => page.close());

test('the focus goes from the picture through the bars to the panel, and back to its button', async () => {
  await key('l');
  await page.getByLabel('Lighting').waitFor();
  const order = [
    ...['Built-in scene', 'Open…', 'Folder…', 'Frame', 'Help'],
    ...['+X', '+Y', '+Z', '−X', '−Y', '−Z'].map((side) => `Look from ${side}`),
    ...['Up axis', 'Grid', 'Walk', 'Previous camera', 'Look through', 'Next camera', 'Frusta'],
    ...['Show all', 'View', 'Split', 'vs affine', 'Explanation and options'],
    ...['Probe', 'Model', 'Camera', 'Light', 'Options', 'Save', 'Benchmark'],
    ...['Close the panel', 'Lighting'],
  ];
  for (const name of order) {
    await page.keyboard.press('Tab');
    expect(await focused()).toBe(name);
  }
  // A menu keeps its keys.
  await page.keyboard.press('Escape');
  expect(await focused()).toBe('Lighting');
  await press(page, 'Close the panel');
  expect(await focused()).toBe('Light');
});

test.each([
  ['p', 'Pin the centre', '.probe-marker'],
  ['m', 'Measure', '.parts-measure [aria-pressed=true]'],
])(
  'Escape ends a walk, then what "%s" began, the panel and the camera',
  async (tool, name, own) => {
    await key('.');
    await page.getByLabel('Leave this camera').waitFor();
    await key(tool);
    await press(page, name);
    await page.locator('#walk').dispatchEvent('click');
    const selectors = ['#walking', own, '#panel', '[aria-label="Leave this camera"]'];
    for (let ended = 0; ended <= selectors.length; ended++) {
      const shown = await Promise.all(selectors.map((each) => page.locator(each).isVisible()));
      expect(shown).toEqual(selectors.map((_, i) => i >= ended));
      await key('Escape');
    }
  },
);

test('a double click frames the model, unless a tool takes the clicks', async () => {
  const framed = await gizmo();
  await key('ArrowLeft');
  const turned = await gizmo();
  expect(turned).not.toBe(framed);
  await key('p');
  await page.mouse.dblclick(200, 190);
  expect(await gizmo()).toBe(turned);
  await press(page, 'Close the panel');
  await press(page, 'Frusta');
  await page.mouse.dblclick(450, 150);
  expect(await gizmo()).toBe(framed);
});

test('an open dialog keeps every key, even with the focus outside it', async () => {
  await press(page, 'Benchmark');
  await page.locator('#benchmark').waitFor();
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press('s');
  expect(await page.locator('#divider').isVisible()).toBe(false);
  await page.keyboard.press('Escape');
  await page.locator('#benchmark').waitFor({ state: 'hidden' });
});
