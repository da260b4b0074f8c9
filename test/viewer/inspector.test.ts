// One page for all, on the chequered floor: the square |x|, |z| ≤ 4 at y = 0.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from 'playwright';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { quad, toGlb } from '../loaders/gltf/fixtures.ts';
import { readNpy } from './npy-reader.ts';
import {
  decodePng,
  differingFraction,
  drop,
  message,
  outcome,
  type Picture,
  picture,
  press,
  savedBy,
  settled,
  submissionsAfterPause,
  useSite,
  VIEWPORT,
} from './site.ts';

const visit = useSite();

const PATIENT = { timeout: 30_000 };
const SIDE = VIEWPORT.height;
const [NEAR, FAR] = [1, 20];
/** From (0, 3, 3) down at 45°, with a field of view of 1 radian. */
const QUERY = `?scene=floor&view=shaded&samples=1&camera=0,3,3,0,-1,-1,0,1,0,4&projection=perspective,1,${NEAR},${FAR}`;

/** Where the ray through a row's centre meets the floor. */
function distanceInRow(y: number): number {
  return (3 * Math.SQRT2) / (1 - Math.tan(0.5) * (1 - (2 * y + 1) / SIDE));
}

let page: Page;
let home: Picture;
beforeAll(async () => {
  page = await visit({ query: QUERY });
  expect(await outcome(page)).toBe('ready');
  home = await picture(page);
  await page.getByRole('button', { name: 'Explanation and options' }).click();
});

const chooseView = (view: string) => page.getByLabel('View', { exact: true }).selectOption(view);
const value = (within: string, name: string) =>
  page.locator(`${within} dt:text-is("${name}") + dd`).innerText();
const column = ({ colors }: Picture, x: number) => colors.filter((_, i) => i % SIDE === x);

async function pointAt(x: number, y: number): Promise<void> {
  const box = (await page.locator('#canvas').boundingBox())!;
  await page.mouse.move(box.x + x + 0.5, box.y + y + 0.5);
}

test('the legend gives the range in its unit, and a range can be set by hand', async () => {
  await chooseView('depth');
  await page.locator('select[name=depthAs]').first().selectOption('distance');
  const fitted = await picture(page);
  const legend = page.locator('.legend').first();
  const [low, high] = await legend.locator('input').all();
  expect(Number(await low.inputValue())).toBeCloseTo(distanceInRow(SIDE - 1), 2);
  expect(await legend.innerText()).toContain('world units');

  await high.fill('1');
  await high.press('Enter');
  expect(await legend.innerText()).toContain('the lower one on the left');
  await high.fill('100');
  await high.press('Enter');
  await page.waitForURL(/depthAs=distance&range=[\d.]+,100&/);
  expect(differingFraction(fitted, await picture(page))).toBeGreaterThan(0.5);
  await press(page, 'Fit to the frame');
  expect(differingFraction(fitted, await picture(page))).toBe(0);

  await high.fill('100');
  await high.press('Enter');
  await press(page, 'Trim outliers');
  await settled(page);
  expect(Number(await high.inputValue())).toBeLessThan(distanceInRow(0));
});

test('one click sets correct against affine, and the divider moves without a frame', async () => {
  await chooseView('affine');
  const affine = await picture(page);
  await page.getByRole('button', { name: 'Explanation and options' }).click();
  await press(page, 'vs affine');
  const split = await picture(page);
  expect(column(home, 100)).not.toEqual(column(affine, 100));
  expect([column(split, 159), column(split, 160)]).toEqual([
    column(home, 159),
    column(affine, 160),
  ]);

  const before = await submissionsAfterPause(page);
  await page.mouse.move(160, 80);
  await page.mouse.down();
  await page.mouse.move(80, 80);
  await page.mouse.up();
  expect(column(await picture(page), 100)).toEqual(column(affine, 100));
  await page.getByRole('slider').press('End');
  expect(differingFraction(home, await picture(page))).toBe(0);
  expect(await submissionsAfterPause(page)).toBe(before);

  await page.getByRole('slider').press('ArrowLeft');
  const seen = await picture(page);
  await press(page, 'Save');
  const png = await decodePng(page, await savedBy(page, 'PNG'));
  expect([column(png, 100), column(png, 318)]).toEqual([column(seen, 100), column(affine, 318)]);
  await page.keyboard.press('a');
});

test('the numbers are saved unrounded, with their camera', async () => {
  const distance = readNpy(await savedBy(page, 'Distance'));
  expect(distance.shape).toEqual([SIDE, SIDE]);
  expect(distance.values[200 * SIDE + 160]).toBeCloseTo(distanceInRow(200), 3);
  expect(distance.values[0]).toBe(Infinity);
  expect(readNpy(await savedBy(page, 'UV')).shape).toEqual([SIDE, SIDE, 2]);
  expect(new Set(readNpy(await savedBy(page, 'Triangle ids')).values)).toEqual(
    new Set([0, 1, 0xffffffff]),
  );
  expect(JSON.parse(String(await savedBy(page, 'JSON')))).toMatchObject({
    width: SIDE,
    camera: { eye: [0, 3, 3], projection: { near: NEAR, far: FAR } },
  });
});

test('the probe follows the pointer, a click pins it, and the arrows move the pin', async () => {
  await press(page, 'Probe');
  await page.getByText('Pin the centre').waitFor();
  await pointAt(100, 160);
  expect(Number(await value('#probe-tip', 'z'))).toBeCloseTo(-distanceInRow(160), 3);
  await page.mouse.down();
  await page.mouse.up();
  expect(await value('#probe', 'Pixel')).toBe('100, 160');
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect.poll(() => value('#probe', 'Pixel'), PATIENT).toBe('101, 170');

  const z = -distanceInRow(170);
  expect(Number(await value('#probe', 'zₛ'))).toBeCloseTo(-NEAR - FAR - (NEAR * FAR) / z, 3);
  const color = home.colors[170 * SIDE + 101];
  expect(await value('#probe', 'sRGB')).toBe(
    [16, 8, 0].map((shift) => (color >> shift) & 255).join(', '),
  );
  // The page works out the footprint's level, and the GPU the one that it samples.
  const level = page.locator('.footprints td:text-is("Mip level") + td');
  const sampled = Number(await value('#probe', 'Mip level'));
  expect(sampled).toBeGreaterThan(0);
  await expect.poll(async () => Number(await level.innerText()), PATIENT).toBeCloseTo(sampled, 1);
  expect(await page.locator('.history').innerText()).toContain('nearest');
  expect(await page.locator('.vertices').innerText()).toMatch(
    /Object.*World.*Camera.*Clip.*Canonical.*Screen/s,
  );
  expect(await page.locator('#probe .uplot canvas:visible').count()).toBe(2);
  expect(differingFraction(home, await picture(page))).toBe(0);
});

test('a link reproduces the picture and the pin, and says what was damaged', async () => {
  await page.keyboard.press('-');
  await page.keyboard.press('s');
  await page.waitForURL(/split=depth/);
  const seen = await picture(page);
  const other = await visit({ query: `${new URL(page.url()).search}&lineWidth=<b>` });
  onTestFinished(() => other.close());
  expect(await outcome(other)).toBe('ready');
  expect(await message(other)).toContain('lineWidth “<b>”');
  expect(differingFraction(home, seen)).toBeGreaterThan(0.5);
  expect(differingFraction(seen, await picture(other))).toBe(0);
  // The probe answers some time after the picture is final.
  const z = await other.locator('#probe dt:text-is("z") + dd').innerText();
  await expect.poll(() => value('#probe', 'z'), PATIENT).toBe(z);
});

test('the probe reads the view on its side of the divider', async () => {
  await page.getByLabel('Right view', { exact: true }).selectOption('overdraw', { force: true });
  await pointAt(200, 160);
  expect(await value('#probe-tip', 'Overdraw')).toBe('1 fragments a pixel');
  await press(page, 'Close the panel');
  await page.keyboard.press('s');
});

test('compare counts the pixels that its difference image marks', async () => {
  await chooseView('compare');
  await page.locator('select[name=compareAs]').first().selectOption('difference', { force: true });
  await page.getByRole('slider').press('Home');
  const { colors } = await picture(page);
  const pink = colors.filter((color) => color === 0xff40a0).length;
  expect(await page.locator('.comparison').first().innerText()).toContain(
    `${pink.toLocaleString('en')} of 102,400 pixels`,
  );
  expect(colors.filter((color) => color === (color & 255) * 0x010101).length + pink).toBe(
    SIDE ** 2,
  );
  expect(pink).toBeLessThan(0.1 * SIDE ** 2);
  await chooseView('shaded');
});

test('anti-aliasing comes at rest, with its time apart from a plain frame’s', async () => {
  const plain = await picture(page);
  await press(page, 'Options');
  await page.getByLabel('Anti-aliasing').check();
  expect(differingFraction(plain, await picture(page))).toBeGreaterThan(0);
  expect(await page.locator('#statistics').textContent()).toMatch(
    /ms a frame · [\d.]+ ms anti-aliased$/,
  );
  await page.getByLabel('Anti-aliasing').uncheck();
  await press(page, 'Close the panel');
});

test('after a lost device the page comes back with the same picture', async () => {
  const before = await picture(page);
  await page.evaluate(async () => {
    const lost = device;
    lost.destroy();
    while (device === lost) await new Promise(requestAnimationFrame);
  });
  await page.locator('#restarting').waitFor({ state: 'hidden' });
  expect(differingFraction(before, await picture(page))).toBe(0);
  expect(await outcome(page)).toBe('ready');
});

test('a canvas of no size draws nothing, and one past the device’s limit still draws', async () => {
  const resize = (style: string) =>
    page.locator('#canvas').evaluate(async (canvas, style) => {
      canvas.setAttribute('style', style);
      for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    }, style);
  const before = await submissionsAfterPause(page);
  await resize('height: 0');
  expect(await submissionsAfterPause(page)).toBe(before);
  await resize('width: 40960px; height: 20px');
  await settled(page);
  expect(
    await page
      .locator('#canvas')
      .evaluate(({ width, height }: HTMLCanvasElement) => [width, height]),
  ).toEqual([8192, 4]);
  await resize('');
  expect(await outcome(page)).toBe('ready');
});

test('a download can be cancelled, which opens the built-in scene', async () => {
  const silent = createServer();
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => silent.close().closeAllConnections());
  const asked = once(silent, 'request');
  const { port } = silent.address() as AddressInfo;
  const other = await visit({ query: `?model=http://127.0.0.1:${port}/slow.glb` });
  onTestFinished(() => other.close());
  const [request] = await asked;
  const hungUp = once(request.socket, 'close');
  await press(other, 'Cancel');
  await hungUp;
  expect(await outcome(other)).toBe('ready');
  expect(await other.locator('#model-name').innerText()).toBe('Showcase');
  expect(other.url()).not.toContain('slow.glb');
});

test('an OBJ shows its lines, points and origin, and can be made one-sided', async () => {
  const corners = ['4999999 -1', '5000000 1', '5000001 -1'].map((xy) => `v ${xy} 0\n`).join('');
  await drop(page, 'back.obj', Buffer.from(`${corners}f 1 2 3\nl 1 2 3\np 1\n`));
  expect(await outcome(page)).toBe('ready');
  const centre = async () => {
    const { colors } = await picture(page);
    return colors[170 * SIDE + 160] !== colors[0];
  };
  expect(await centre()).toBe(true);
  expect(await page.locator('#statistics').innerText()).toMatch(/^1 triangle, 2 lines, 1 point ·/);
  expect(await page.locator('#caption').textContent()).toContain('relative to (5000000, 0, 0)');
  await press(page, 'Options');
  await page.getByLabel('Two-sided').uncheck();
  expect(await outcome(page)).toBe('ready');
  expect(await centre()).toBe(false);
});

test('the page says when a pixel has more translucent layers than are drawn', async () => {
  const fixture = quad();
  const { document, primitive } = fixture;
  primitive.setMaterial(
    document.createMaterial().setAlphaMode('BLEND').setBaseColorFactor([1, 1, 1, 0.1]),
  );
  const [[scene], [mesh]] = [document.getRoot().listScenes(), document.getRoot().listMeshes()];
  for (let i = 1; i < 9; i++)
    scene.addChild(
      document
        .createNode()
        .setMesh(mesh)
        .setTranslation([0, 0, i / 50]),
    );
  expect(await page.locator('#too-many-layers').isVisible()).toBe(false);
  await drop(page, 'stack.glb', await toGlb(fixture));
  await page.getByText('Only the nearest 8 translucent layers').waitFor();
});
