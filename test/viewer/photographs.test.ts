import { zipSync } from 'fflate';
import type { Page } from 'playwright';
import { beforeAll, expect, test } from 'vitest';
import {
  decodePng,
  message,
  outcome,
  picture,
  type Picture,
  press,
  savedBy,
  settled,
  useSite,
} from './site.ts';
import {
  choose,
  colmapFiles,
  type Files,
  IMAGE,
  NAMES,
  photograph,
  seenAt,
  turnedByExif,
  wallPly,
} from './camera-files.ts';

const visit = useSite();
const PATIENT = { timeout: 60_000 };

let page: Page;
let png: Uint8Array;
const list = () => page.getByLabel('Look through');
const control = (name: string) => page.locator('#panel').getByLabel(name, { exact: true });
const frameSize = () => page.locator('#canvas').evaluate((c) => [c.clientWidth, c.clientHeight]);

beforeAll(async () => {
  page = await visit({ query: '?scene=fill-rule&view=shaded&samples=1' });
  await outcome(page);
  png = await photograph(page);
});

async function open(files: Files): Promise<void> {
  await choose(page, files);
  expect(await outcome(page)).toBe('ready');
  await settled(page);
}

async function lookThrough(index: number): Promise<void> {
  await list().selectOption({ index: index + 1 });
  await page.getByLabel('Leave this camera').waitFor();
  await settled(page);
}

async function saved(name: string): Promise<Buffer> {
  await page.keyboard.press('e');
  const file = await savedBy(page, name);
  await press(page, 'Close the panel');
  return file;
}

/** Which of red, green and blue outweighs the others, if any. */
function hue(color: number): string {
  const levels = [color >> 16, (color >> 8) & 255, color & 255];
  const sum = levels[0] + levels[1] + levels[2];
  return 'rgb'[levels.findIndex((level) => level > 0.7 * sum)] ?? '';
}

/** For each half of the first camera's frame, how many pixels differ from the closed form. */
function countWrong({ colors, height }: Picture): number[] {
  const top = (height - IMAGE.height) / 2;
  const wrong = [0, 0];
  for (let y = 0; y < IMAGE.height; y++) {
    for (let x = 0; x < IMAGE.width; x++) {
      const side = Number(x >= IMAGE.width / 2);
      const expected = seenAt(x, y) || ['', 'b'][side];
      if (hue(colors[(top + y) * IMAGE.width + x]) !== expected) wrong[side]++;
    }
  }
  return wrong;
}

test('through a distorted camera, the picture and the photograph agree across the divider', async () => {
  await open({ 'wall.ply': wallPly(), ...colmapFiles(), [NAMES[0]]: png });
  expect(await page.getByRole('alert').isVisible()).toBe(false);
  expect(await list().locator('option').allTextContents()).toEqual(['2 cameras', ...NAMES]);
  await page.keyboard.press('o');
  await page.locator('#panel').getByLabel('Anti-aliasing').uncheck();
  await press(page, 'Close the panel');
  await lookThrough(0);
  expect(await frameSize()).toEqual([IMAGE.width, IMAGE.height]);
  expect(await page.locator('#divider span').allTextContents()).toEqual(['Shaded', 'Photograph']);
  expect(await page.locator('.frusta').count()).toBe(0);
  // The left half has 1,100 pixels of edges, and 1 in 32 of those may be within 1/64 of a centre.
  for (const shown of [await picture(page), await decodePng(page, await saved('PNG'))]) {
    const [ours, theirs] = countWrong(shown);
    expect(ours).toBeLessThan(35);
    expect(theirs).toBe(0);
  }
});

test('keys step through the cameras, each at its own aspect, and a move leaves them', async () => {
  await page.keyboard.press('.');
  await expect.poll(() => list().inputValue(), PATIENT).toBe(NAMES[1]);
  expect(await frameSize()).toEqual([320, 320]);
  expect(await page.locator('#camera-note').innerText()).toContain('Drop this camera’s photograph');
  expect(await page.locator('#divider').isVisible()).toBe(false);
  await page.keyboard.press(',');
  await expect.poll(frameSize, PATIENT).toEqual([320, 200]);
  await page.keyboard.press('ArrowLeft');
  expect(await frameSize()).toEqual([320, 320]);
  expect(await list().inputValue()).toBe('2 cameras');
});

test('cameras that come later change no framing, export or count, and a click enters one', async () => {
  await open({ 'wall.ply': wallPly() });
  expect(await list().isVisible()).toBe(false);
  const framed = await saved('Triangle ids');
  await open(colmapFiles());
  expect((await saved('Triangle ids')).equals(framed)).toBe(true);
  expect(await page.locator('#statistics').textContent()).toMatch(/^32 triangles ·/);

  await press(page, 'Show all');
  const [shown, exported] = [await picture(page), await decodePng(page, await saved('PNG'))];
  await press(page, 'Frusta');
  const bare = await picture(page);
  expect(exported.colors).toEqual(bare.colors);
  const drawn = [...shown.colors.keys()].filter((i) => shown.colors[i] !== bare.colors[i]);
  expect(drawn.length).toBeGreaterThan(100);
  await press(page, 'Frusta');

  // In so small a window the controls cover the frusta.
  const style = await page.addStyleTag({ content: 'header, footer, .notices { display: none }' });
  // The second camera is the higher one.
  await page.mouse.click(drawn[0] % shown.width, Math.floor(drawn[0] / shown.width));
  await style.evaluate((element: Element) => element.remove());
  await expect.poll(() => list().inputValue(), PATIENT).toBe(NAMES[1]);
  await page.keyboard.press('Escape');
  expect((await picture(page)).colors).toEqual(shown.colors);
});

test('a photograph that comes last is shown as it is stored, or says what is wrong', async () => {
  await lookThrough(0);
  await open({ [NAMES[0]]: 'not an image' });
  await page.getByText('cannot read the photograph').waitFor();
  await open({ [NAMES[0]]: turnedByExif(await photograph(page, 'image/jpeg')), [NAMES[1]]: png });
  await page.locator('#divider').waitFor();
  expect(await page.locator('#camera-note').textContent()).toBe('');
  await press(page, 'Next camera');
  await page.getByText('stretched to the camera’s 100 × 100').waitFor();
  await open({ 'stranger.png': png });
  expect(await message(page)).toContain('has a camera’s name, such as front.png');
});

test('damaged cameras get a message and leave the model, and a zip may hold everything', async () => {
  const damaged = { ...colmapFiles(), 'cameras.txt': '1 BANANA 4 4 1\n' };
  await open({ 'wall.ply': wallPly(), ...damaged });
  expect(await message(page)).toMatch(/The cameras were left out.*BANANA/);
  await choose(page, damaged);
  expect(await outcome(page)).toBe('error');
  expect(await message(page)).toMatch(/The cameras could not be opened.*BANANA/s);

  const files = Object.entries({
    'wall.ply': wallPly(),
    ...colmapFiles(),
    'images/front.png': png,
  });
  await open({
    'scan.zip': zipSync(Object.fromEntries(files.map(([name, data]) => [name, Buffer.from(data)]))),
  });
  await lookThrough(0);
  expect(countWrong(await picture(page))[1]).toBe(0);
});

test('the panel makes a fisheye, under which every tool works or says why not', async () => {
  await page.keyboard.press('Escape');
  await page.locator('#scenes').selectOption('fill-rule');
  await outcome(page);
  await page.locator('#canvas').press('c');
  await control('Projection').selectOption('fisheye');
  await control('k1').fill('0.05');
  await control('k1').press('Enter');
  await control('fx').fill('0');
  await control('fx').press('Enter');
  const text = await page.locator('#panel').innerText();
  for (const words of ['it must be positive', 'has no view volume', 'no matrix takes']) {
    expect(text).toContain(words);
  }
  await expect.poll(() => page.url(), PATIENT).toMatch(/projection=fisheye,.*,0\.05,0,0,0/);
  await control('Projection').selectOption('equirectangular');
  expect(await frameSize()).toEqual([320, 160]);
  await control('Projection').selectOption('fisheye');
  await press(page, 'Close the panel');

  const before = await picture(page);
  await page.keyboard.press('Shift+ArrowLeft');
  expect((await picture(page)).colors).not.toEqual(before.colors);
  await page.keyboard.press('Shift+ArrowRight');
  await page.getByLabel('View', { exact: true }).selectOption('compare');
  await page.getByText('The render pipeline cannot draw').waitFor();
  await page.locator('#canvas').press('p');
  await press(page, 'Pin the centre');
  await page.getByText('zₛ is no function of z').waitFor();
  await press(page, 'Close the panel');
  expect(JSON.parse(String(await saved('JSON'))).camera.projection.kind).toBe('fisheye');
  expect(await outcome(page)).toBe('ready');
});
