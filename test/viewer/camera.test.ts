import type { Page } from 'playwright';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { drop, outcome, useSite } from './site.ts';

const visit = useSite();

const PATIENT = { timeout: 60_000 };
const SIZE = { width: 320, height: 200 };
const CORNERS = Float32Array.of(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0);
/** A one-sided green square of side 2. It fills half the height of the first camera's picture. */
const SQUARE = {
  asset: { version: '2.0' },
  extensionsUsed: ['KHR_materials_unlit'],
  scenes: [{ nodes: [0, 1] }],
  nodes: [{ mesh: 0 }, { camera: 0, translation: [0, 0, 4] }],
  cameras: [
    {
      name: '<b>Front</b>',
      type: 'perspective',
      perspective: { yfov: 2 * Math.atan(0.5), znear: 1, zfar: 9 },
    },
  ],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
  materials: [
    {
      pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 1] },
      extensions: { KHR_materials_unlit: {} },
    },
  ],
  accessors: [
    {
      bufferView: 0,
      componentType: 5126,
      count: 6,
      type: 'VEC3',
      min: [-1, -1, 0],
      max: [1, 1, 0],
    },
  ],
  bufferViews: [{ buffer: 0, byteLength: CORNERS.byteLength }],
  buffers: [
    {
      byteLength: CORNERS.byteLength,
      uri: `data:application/octet-stream;base64,${Buffer.from(CORNERS.buffer).toString('base64')}`,
    },
  ],
};

let page: Page;
const control = (name: string) => page.locator('#panel').getByLabel(name, { exact: true });
const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
const numberIn = async (name: string) => Number(await control(name).inputValue());

async function type(name: string, text: string) {
  await control(name).fill(text);
  await control(name).press('Enter');
}

async function matrix(name: string) {
  const cells = await control(name).locator('td').allTextContents();
  return cells.map((text) => Number(text.replaceAll('−', '-')));
}

/** The square's area in the middle of the picture. */
async function greenPixels() {
  await page.locator('#canvas[aria-busy=false]').waitFor();
  const png = await page.screenshot({
    clip: { x: SIZE.width / 2 - 60, y: SIZE.height / 2 - 60, width: 120, height: 120 },
    style: 'body > :not(canvas) { visibility: hidden } #canvas { translate: none !important }',
  });
  return (await measure(png)).green;
}

/** What the second rasterizer drew, without the labels. */
async function outside() {
  // Room for all of it.
  await page.setViewportSize({ ...SIZE, height: 500 });
  const png = await page.locator('.camera-outside[aria-busy=false]').screenshot({
    style: '.camera-outside canvas + canvas { display: none } .camera-outside { outline: none }',
  });
  return measure(png);
}

/** The areas of the square and of the amber lines, and the lines' bounds. */
function measure(png: Buffer) {
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:;base64,${base64}`)).blob());
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d', {
      willReadFrequently: true,
    })!;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    const [xs, ys]: number[][] = [[], []];
    let green = 0;
    for (let i = 0; i < width * height; i++) {
      const [r, g, b] = [data[4 * i], data[4 * i + 1], data[4 * i + 2]];
      if (g > 200 && r < 50) green++;
      if (r > 150 && b < 100) {
        xs.push(i % width);
        ys.push(Math.floor(i / width));
      }
    }
    const spread = (values: number[]) => Math.max(...values) - Math.min(...values);
    return { green, lines: xs.length, width: spread(xs), height: spread(ys) };
  }, png.toString('base64'));
}

function keepDevices() {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (options) {
    return (globalThis.lastDevice = await requestDevice.call(this, options));
  };
}

beforeAll(async () => {
  page = await visit({ query: '?scene=fill-rule&samples=1', beforeLoad: keepDevices });
  expect(await outcome(page)).toBe('ready');
  await drop(page, 'square.gltf', Buffer.from(JSON.stringify(SQUARE)));
  await page.locator('#model-name', { hasText: 'square' }).waitFor();
  expect(await outcome(page)).toBe('ready');
  await page.locator('#tools').getByText('Camera').click();
});
beforeEach(async () => {
  await page.setViewportSize(SIZE);
  await page.getByLabel('File’s cameras').selectOption({ label: '<b>Front</b>' });
});
afterAll(() => page.close());

test('a file’s camera gives the textbook’s matrices', async () => {
  expect(await matrix('M_cam')).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -4, 0, 0, 0, 1]);
  expect(await matrix('P')).toEqual([-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -10, -9, 0, 0, 1, 0]);
  expect((await matrix('M_orth')).slice(4, 12)).toEqual([0, 2, 0, 0, 0, 0, 0.25, 1.25]);
  expect((await matrix('M_per')).slice(4)).toEqual([0, -2, 0, 0, 0, 0, -1.25, -2.25, 0, 0, 1, 0]);
  expect((await matrix('M_vp')).slice(0, 8)).toEqual([160, 0, 0, 159.5, 0, 100, 0, 99.5]);
});

test('every projection shows the subject at the same size', async () => {
  for (const kind of ['frustum', 'orthographic', 'oblique', 'reference-point', 'matrix']) {
    await control('Projection').selectOption(kind);
    expect(await greenPixels(), kind).toBe(100 * 100);
  }
});

test('the fields move the camera, and a dolly zoom holds the subject', async () => {
  await type('Eye z', '8');
  expect(await greenPixels()).toBe(50 * 50);
  await control('Eye z').press('ArrowDown');
  expect((await matrix('M_cam'))[11]).toBe(-7.9);
  await type('Eye z', '8');
  await page.getByLabel('Dolly zoom').fill('90');
  expect([await numberIn('Eye z'), await numberIn('Field of view, °')]).toEqual([4, 90]);
  expect(await greenPixels()).toBe(50 * 50);
});

test('a near plane cuts the subject off until it is fitted again', async () => {
  await type('Near', '5');
  expect(await greenPixels()).toBe(0);
  await page.getByLabel('Fit near and far').check();
  await type('Eye z', '20');
  expect(await greenPixels()).toBe(20 * 20);
});

test.each([
  ['Near', '0', /greater than 0/],
  ['Far', '0.5', /less than far/],
  ['Field of view, °', '180', /between 0° and 180°/],
  ['Eye x', '<i>1', /“<i>1” is not a number/],
  ['Gaze z', '0', /not be zero/],
])('%s = %s gets a message beside its field and changes nothing', async (name, text, words) => {
  const before = [await matrix('M_cam'), await matrix('M_per')];
  const valid = await control(name).inputValue();
  await type(name, text);
  const message = page.locator(`#${await control(name).getAttribute('aria-describedby')}`);
  expect(await message.isVisible()).toBe(true);
  expect(await message.innerText()).toMatch(words);
  expect([await matrix('M_cam'), await matrix('M_per')]).toEqual(before);
  await control(name).press('Escape');
  expect([await message.isVisible(), await control(name).inputValue()]).toEqual([false, valid]);
});

test('the outside view shows the scene at each stop, and one cube for any projection', async () => {
  const seen = [];
  for (const stop of ['World', 'Box', 'Cube']) {
    await press(stop);
    seen.push(await outside());
    expect(Math.min(seen.at(-1).green, seen.at(-1).lines), stop).toBeGreaterThan(30);
  }
  const [, box, cube] = seen;
  expect(box.height).toBeLessThan(0.8 * cube.height);
  const expectCube = async () => {
    const { green, width, height } = await outside();
    expect(green).toBeGreaterThan(30);
    expect(Math.hypot(width - cube.width, height - cube.height)).toBeLessThan(2);
  };
  await type('Far', 'inf');
  await expectCube();
  await control('Projection').selectOption('orthographic');
  await expectCube();
  // A mirrored window must not turn the square's face away.
  await control('left').fill('7');
  await type('right', '-7');
  await expectCube();

  await page.locator('.camera-outside').press('ArrowRight');
  await expect.poll(async () => (await outside()).width, PATIENT).not.toBe(cube.width);
  expect(await numberIn('Eye z')).toBe(4);
});

test('the outside view comes back after the device is lost', async () => {
  await press('World');
  const before = await outside();
  await page.evaluate(() => globalThis.lastDevice.destroy());
  await press('Cube');
  await expect.poll(async () => (await outside()).height, PATIENT).not.toBe(before.height);
  await press('World');
  await expect.poll(outside, PATIENT).toEqual(before);
});

test('a folded outside view draws nothing', async () => {
  await page.evaluate(() => {
    const { getCurrentTexture } = GPUCanvasContext.prototype;
    GPUCanvasContext.prototype.getCurrentTexture = function () {
      if (this.canvas.closest('.camera-outside')) globalThis.outsideFrames++;
      return getCurrentTexture.call(this);
    };
  });
  const framesOf = async (act: () => Promise<unknown>) => {
    await page.evaluate(() => (globalThis.outsideFrames = 0));
    await act();
    await page.locator('#canvas[aria-busy=false]').waitFor();
    await page.locator('.camera-outside[aria-busy=false]').waitFor({ state: 'attached' });
    return page.evaluate(() => globalThis.outsideFrames);
  };
  const move = () => control('Eye x').press('ArrowUp');
  const summary = page.getByText('From outside');
  expect(await framesOf(move)).toBeGreaterThan(0);
  // The browser reports a fold in a later task, so a frame can come between the two.
  const foldJustBeforeAFrame = () =>
    summary.evaluate((summary: HTMLElement) => {
      requestAnimationFrame(() => summary.click());
      summary.parentElement.querySelector<HTMLElement>('[aria-pressed=false]').click();
    });
  expect(await framesOf(foldJustBeforeAFrame)).toBe(0);
  expect(await framesOf(move)).toBe(0);
  await summary.click();
  await expect.poll(() => page.evaluate('outsideFrames'), PATIENT).toBeGreaterThan(0);
});
