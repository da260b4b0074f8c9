import type { Page } from 'playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { drop, outcome, picture, type Picture, press, settled, useSite } from './site.ts';

const visit = useSite();

const PATIENT = { timeout: 30_000 };
const SIZE = { width: 760, height: 300 };
const TAN_HALF_FOV_Y = Math.tan(Math.PI / 9);
const closeTo = (values: number[]) => values.map((x) => expect.closeTo(x, 3));

/** A wall in the plane y = 0, from z = 0 to 2, that faces -y. */
const WALL = `solid wall
facet normal 0 -1 0 outer loop vertex -1 0 0 vertex 1 0 0 vertex 1 0 2 endloop endfacet
facet normal 0 -1 0 outer loop vertex -1 0 0 vertex 1 0 2 vertex -1 0 2 endloop endfacet
endsolid`.replace(/ (?=outer|vertex|end)/g, '\n');
const MODEL = `?model=${encodeURIComponent(`data:;base64,${btoa(WALL)}`)}&samples=1`;

let page: Page;
const parameter = (name: string) => new URL(page.url()).searchParams.get(name);
/** Eye, gaze, up and the pivot's depth. */
const camera = (from: number, to: number) =>
  parameter('camera')?.split(',').map(Number).slice(from, to);
const upAxis = () => page.getByLabel('Up axis');
const changedAt = (a: Picture, b: Picture) =>
  [...a.colors.keys()].filter((i) => a.colors[i] !== b.colors[i]);

beforeAll(async () => {
  // 4 from the wall, with a pivot far behind it.
  page = await visit({ query: `${MODEL}&up=z&camera=0,-4,1,0,1,0,0,0,1,40` });
  await page.setViewportSize(SIZE);
  expect(await outcome(page)).toBe('ready');
  await settled(page);
});
afterAll(() => page.close());

test('a pan and a zoom go by the surface under the pointer', async () => {
  // A gesture has no depth until the probe's shaders are compiled.
  await press(page, 'Probe');
  await press(page, 'Pin the centre');
  await page.locator('#probe').waitFor();
  await press(page, 'Close the panel');
  await settled(page);

  await page.mouse.move(380, 150);
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(420, 150, { steps: 2 });
  await page.mouse.up({ button: 'right' });
  const x = (-40 / 150) * 4 * TAN_HALF_FOV_Y;
  await expect.poll(() => camera(0, 3), PATIENT).toEqual(closeTo([x, -4, 1]));

  // Towards (0, 0, 1), by a factor of √2.
  await page.mouse.wheel(0, -250);
  const eye = [x * Math.SQRT1_2, -4 * Math.SQRT1_2, 1];
  await expect.poll(() => camera(0, 3), PATIENT).toEqual(closeTo(eye));
});

test('a walk takes its keys from the shortcuts, and gives them back', async () => {
  const [x, y, z] = camera(0, 3)!;
  await press(page, 'Walk');
  await page.keyboard.press('s');
  await expect.poll(() => camera(1, 2)![0], PATIENT).toBeLessThan(y - 1e-3);
  expect([camera(0, 1)![0], camera(2, 3)![0]]).toEqual(closeTo([x, z]));
  expect(parameter('split')).toBeNull();
  await page.keyboard.press('Escape');
  await page.keyboard.press('s');
  await expect.poll(() => parameter('split'), PATIENT).toBe('depth');
  await page.keyboard.press('s');
});

test('the grid is hidden by the model, and kept in the link', async () => {
  await press(page, 'Frame');
  const without = await picture(page);
  await press(page, 'Grid');
  const changed = changedAt(without, await picture(page));
  expect(changed.length).toBeGreaterThan(500);
  expect(changed.filter((i) => without.colors[i] !== without.colors[0]).length).toBeLessThan(50);
  await expect.poll(() => parameter('grid'), PATIENT).toBe('true');
  await press(page, 'Grid');
});

test('an open panel slides the picture to the middle of what is left', async () => {
  await press(page, 'Options');
  const { x, width } = (await page.locator('#canvas').boundingBox())!;
  const panel = (await page.locator('#panel').boundingBox())!;
  expect(width).toBe(SIZE.width);
  expect(Math.abs(x + width / 2 - panel.x / 2)).toBeLessThan(10);
  await press(page, 'Close the panel');
});

test('Frame and the axis views keep the up axis, and the next STL has z up', async () => {
  await upAxis().selectOption('-y');
  await press(page, 'Frame');
  await page.keyboard.press('x');
  await expect.poll(() => camera(3, 9), PATIENT).toEqual(closeTo([-1, 0, 0, 0, -1, 0]));
  expect(parameter('up')).toBe('-y');
  await press(page, 'Look from +X');
  await expect.poll(() => camera(3, 6), PATIENT).toEqual(closeTo([1, 0, 0]));

  await drop(page, 'wall.stl', new TextEncoder().encode(WALL));
  await expect.poll(() => upAxis().inputValue(), PATIENT).toBe('z');
});
