// The probe's descriptions and saving at a chosen size, on one page. The model is two squares of
// side 2 that face the eye at (0, 0, 2): a textured one at z = 0, and a plain one at z = -1.
import type { Page } from 'playwright';
import { beforeAll, expect, test } from 'vitest';
import { texturedQuad, toGlb } from '../loaders/gltf/fixtures.ts';
import { readNpy } from './npy-reader.ts';
import {
  channelsAt,
  decodePng,
  outcome,
  press,
  savedBy,
  quartersPng,
  settled,
  useSite,
} from './site.ts';

const visit = useSite();
const PATIENT = { timeout: 60_000 };
const CAMERA = `camera=0,0,2,0,0,-1,0,1,0,2&projection=perspective,${Math.PI / 2},1,9`;

let page: Page;
beforeAll(async () => {
  // Any document will do for making the PNG.
  page = await visit({ query: 'src/viewer/ui/icon.svg' });
  const fixture = texturedQuad(await quartersPng(page));
  const { document, primitive, accessor } = fixture;
  // The image repeats twice across.
  primitive.setAttribute('TEXCOORD_0', accessor('VEC2', Float32Array.of(0, 1, 2, 1, 2, 0, 0, 0)));
  const plain = document.createMesh().addPrimitive(primitive.clone().setMaterial(null));
  const behind = document.createNode('<i>back</i>').setMesh(plain).setTranslation([0, 0, -1]);
  document.getRoot().listScenes()[0].addChild(behind);
  const body = Buffer.from(await toGlb(fixture));
  await page.route('**/squares.glb', (route) => route.fulfill({ body }));
  await page.setViewportSize({ width: 320, height: 480 });
  await page.goto(new URL(`/?model=/squares.glb&samples=1&${CAMERA}`, page.url()).href);
  expect(await outcome(page)).toBe('ready');
});

const value = (name: string) => page.locator(`#probe dt:text-is("${name}") + dd`).innerText();
const numbers = (text: string) => text.split(/[,×]/).map(Number);
const near = (values: number[], digits: number) => values.map((x) => expect.closeTo(x, digits));
const canvasBox = async () => (await page.locator('#canvas').boundingBox())!;

/** x and y in the world where the pinned pixel's ray is at `distance`. */
async function pinnedAt(distance: number): Promise<number[]> {
  const [{ width, height }, [x, y]] = [await canvasBox(), numbers(await value('Pixel'))];
  return [2 * x + 1 - width, height - 2 * y - 1].map((each) => (each * distance) / height);
}

test('a click counts while the probe’s code is still on its way', async () => {
  let arrive!: () => void;
  const held = new Promise<void>((resolve) => (arrive = resolve));
  await page.route('**/probe/panel.ts*', (route) => held.then(() => route.continue()));
  await page.keyboard.press('p');
  const { x, y, width, height } = await canvasBox();
  await page.mouse.click(x + width / 2 + height / 16, y + height / 2 + height / 16);
  arrive();
  const position = numbers(await value('World position'));
  expect(position).toEqual(near([0.25, -0.25, 0], 1));
  expect(position).toEqual(near([...(await pinnedAt(2)), 0], 4));
  expect(await value('World normal')).toBe('0, 0, 1');
});

test('the texture shows the wrapped place, the footprint and the texel', async () => {
  const { height } = await canvasBox();
  const sides = page.locator('.footprints td:text-is("Footprint, texels") + td');
  // A unit is a quarter of the frame's height, and 64 texels across or 32 down.
  expect(numbers(await sides.innerText())).toEqual(near([256 / height, 128 / height], 2));
  // u is 1.25 and v 0.625: the blue quarter.
  const texel = await page
    .locator('.correct canvas')
    .evaluate((canvas: HTMLCanvasElement) => [
      ...canvas.getContext('2d')!.getImageData(50, 50, 20, 20).data,
    ]);
  expect(texel.join()).toContain('0,0,255,255,0,0,255,255');
});

test('a history row is outlined and described, by click or by key', async () => {
  const outlinedPart = async () => {
    const width = await page
      .locator('#probe-outline .drawn')
      .evaluate((path: SVGPathElement) => path.getBBox().width);
    return width / Math.round((await canvasBox()).height);
  };
  expect(await outlinedPart()).toBeCloseTo(1 / 2, 3);
  await page.getByRole('cell', { name: 'behind', exact: true }).click();
  expect(await outlinedPart()).toBeCloseTo(1 / 3, 3);
  expect(numbers(await value('World position'))).toEqual(near([...(await pinnedAt(3)), -1], 4));
  expect(await value('Node')).toBe('<i>back</i>');
  expect(await value('Mesh')).toMatch(/^1$|\(1\)$/);
  expect(await page.locator('#probe-texture').isVisible()).toBe(false);

  const pixel = await value('Pixel');
  await page.getByRole('radio', { checked: true }).press('ArrowUp');
  expect(await outlinedPart()).toBeCloseTo(1 / 2, 3);
  expect(await value('Pixel')).toBe(pixel);
  await page.getByRole('radio', { checked: true }).blur();
  await page.keyboard.press('Escape');
  await expect.poll(() => page.locator('#probe-outline path').count(), PATIENT).toBe(0);
});

test('files are saved at a chosen size, and a bad size is refused', async () => {
  await press(page, 'Save');
  await settled(page);
  await page.getByLabel('Width', { exact: true }).fill('16');
  await page.getByLabel('Height', { exact: true }).fill('0');
  await press(page, 'PNG');
  expect(await page.locator('#save-status').innerText()).toContain('from 1 to 8192');
  await page.getByLabel('Height', { exact: true }).fill('8');

  const png = await decodePng(page, await savedBy(page, 'PNG'));
  expect([png.width, png.height, channelsAt(png, 0, 0)]).toEqual([16, 8, '']);
  // The squares cover the middle 4 × 4 pixels.
  expect(png.colors.filter((color) => color !== png.colors[0]).length).toBe(16);
  const at = 3 * 16 + 9;
  const position = readNpy(await savedBy(page, 'Position'));
  expect(position.shape).toEqual([8, 16, 3]);
  expect(position.values.slice(3 * at, 3 * at + 3)).toEqual(near([0.75, 0.25, 0], 4));
  expect(readNpy(await savedBy(page, 'Ray length')).values[at]).toBeCloseTo(
    Math.hypot(0.75, 0.25, 2),
    4,
  );
  expect(readNpy(await savedBy(page, 'Normal')).values.slice(3 * at, 3 * at + 3)).toEqual(
    near([0, 0, 1], 4),
  );
  expect(JSON.parse(String(await savedBy(page, 'JSON')))).toMatchObject({
    width: 16,
    intrinsics: { fx: expect.closeTo(4), cx: 7.5, cy: 3.5 },
  });
  expect(await page.getByRole('button', { name: 'Labels' }).count()).toBe(0);
});
