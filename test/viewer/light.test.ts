// Physical lighting on one page. The model is a mirror that faces the eye on +z, so its middle shows
// what lies at +z, and the backdrop beside it shows what lies at -z.
import type { Page } from 'playwright';
import { beforeAll, expect, test } from 'vitest';
import { quad, toGlb } from '../loaders/gltf/fixtures.ts';
import {
  channelsAt,
  decodePng,
  differingFraction,
  drop,
  message,
  outcome,
  type Picture,
  picture,
  press,
  savedBy,
  useSite,
} from './site.ts';

const visit = useSite();
const PATIENT = { timeout: 60_000 };
const MIRROR = 'model=/mirror.glb&samples=1&camera=0,0,6,0,0,-1,0,1,0,6';
const [RED, GREEN, BLUE] = [0, 1, 2];

/** A Radiance file whose every pixel is 0.9 in one channel. */
function hdr(channelAt: (u: number, v: number) => number): Buffer {
  const [width, height] = [32, 16];
  const pixels = Array.from({ length: width * height }, (_, i) => {
    const lit = channelAt((i % width) / width, Math.floor(i / width) / height);
    return [RED, GREEN, BLUE].map((channel) => (channel === lit ? 230 : 0)).concat(128);
  });
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(pixels.flat())]);
}
/** Blue overhead, red towards -z and green towards +z. */
const ROOM = hdr((u, v) => (v < 0.25 ? BLUE : u < 0.5 ? RED : GREEN));

let page: Page;
let mirror: Buffer;
beforeAll(async () => {
  const fixture = quad();
  const material = fixture.document.createMaterial().setMetallicFactor(1).setRoughnessFactor(0);
  fixture.primitive.setMaterial(material);
  mirror = Buffer.from(await toGlb(fixture));
  page = await visit({ query: 'src/viewer/ui/icon.svg' });
  await page.route('**/mirror.glb', (route) => route.fulfill({ body: mirror }));
  await page.route(
    ({ pathname }) => pathname === '/room.hdr',
    (route) => route.fulfill({ body: ROOM }),
  );
  const query = `${MIRROR}&environment=/room.hdr&lighting=eye&up=z&pixel=160,160,320,320`;
  await page.goto(new URL(`/?${query}`, page.url()).href);
  expect(await outcome(page)).toBe('ready');
});

const mirrorAndBackdrop = (seen: Picture) => [0.5, 0.02].map((x) => channelsAt(seen, x, 0.5));
const seen = async () => mirrorAndBackdrop(await picture(page));
const control = (name: string) => page.locator('#panel').getByLabel(name, { exact: true });
const probed = (name: string) => page.locator(`#probe dt:text-is("${name}") + dd`);

test('no environment is set until a view needs one, and then the probe gives the material', async () => {
  await probed('World position').waitFor();
  expect(await probed('Metallic').count()).toBe(0);
  expect(await seen()).toEqual(['rgb', '']);
  await page.getByLabel('View', { exact: true }).selectOption('roughness', { force: true });
  expect(await probed('Metallic').innerText()).toBe('1');
  expect(await probed('Roughness').innerText()).toBe('0');
  expect(await probed('Mapped normal').innerText()).toBe('0, 0, 1');
  expect(await seen()).toEqual(['', '']);
  await page.waitForURL(/view=roughness.*lighting=eye/);
});

test('the environment’s top follows the up axis', async () => {
  await page.getByLabel('View', { exact: true }).selectOption('shaded', { force: true });
  await press(page, 'Close the panel');
  await press(page, 'Light');
  await control('Lighting').selectOption('physical');
  expect(await seen()).toEqual(['b', '']);
  await page.getByLabel('Up axis').selectOption('y', { force: true });
  await page.locator('#canvas').press('z');
  expect(await seen()).toEqual(['g', '']);
});

test('the controls change the picture, and the address brings it back', async () => {
  await control('Backdrop').check();
  expect(await seen()).toEqual(['g', 'r']);
  await control('Rotation').fill('180');
  expect(await seen()).toEqual(['r', 'g']);
  await control('Tone mapping').selectOption('none');
  await control('Intensity').fill('2');
  await control('Exposure').fill('-2');
  const before = await picture(page);
  // 0.9 × 2 / 4 in sRGB.
  expect(Math.abs((before.colors[160 * 320 + 160] >> 16) - 179)).toBeLessThanOrEqual(2);
  await page.waitForURL(/exposure=0.25/);
  await page.reload();
  expect(await outcome(page)).toBe('ready');
  expect(differingFraction(before, await picture(page))).toBe(0);
});

test('a bad .hdr file and a lost device lose nothing', async () => {
  const before = await picture(page);
  await drop(page, '<img src=x>.hdr', ROOM.subarray(0, 100));
  expect(await outcome(page)).toBe('error');
  expect(await message(page)).toMatch(/The environment could not be opened.*<img src=x>\.hdr/s);
  await press(page, 'Dismiss');
  const lost = await page.evaluateHandle(() => (device.destroy(), device));
  await page.waitForFunction((lost) => device !== lost, lost);
  await page.locator('#restarting').waitFor({ state: 'hidden' });
  expect(differingFraction(before, await picture(page))).toBe(0);
});

test('a picture of another size has the same light', async () => {
  await press(page, 'Save');
  await control('Width').fill('64');
  await control('Height').fill('64');
  const saved = await decodePng(page, await savedBy(page, 'PNG'));
  expect([saved.width, ...mirrorAndBackdrop(saved)]).toEqual([64, 'r', 'g']);
});

test('a dropped .hdr file turns physical lighting on, and the studio comes back', async () => {
  await press(page, 'Light');
  await control('Lighting').selectOption('eye');
  expect(await seen()).toEqual(['rgb', '']);
  await drop(
    page,
    'red.hdr',
    hdr(() => RED),
  );
  expect(await outcome(page)).toBe('ready');
  expect(await seen()).toEqual(['r', 'r']);
  await page.waitForURL(({ search }) => !search.includes('environment='));
  await press(page, 'Use the studio');
  await expect.poll(() => page.locator('#environment-name').innerText(), PATIENT).toBe('Studio');
  expect((await picture(page)).colors[160 * 320 + 160] & 0xffff).toBeGreaterThan(0);
});

test('a model and an .hdr file open together, and Compare lights both sides from the eye', async () => {
  const file = (name: string, buffer: Buffer) => ({ name, mimeType: '', buffer });
  const blue = hdr(() => BLUE);
  await page.locator('#picker').setInputFiles([file('blue.hdr', blue), file('own.glb', mirror)]);
  await page.locator('#model-name', { hasText: 'own.glb' }).waitFor();
  expect((await seen())[0]).toBe('b');
  await page.getByLabel('View', { exact: true }).selectOption('compare', { force: true });
  await page.getByText('Both pictures are lit from the eye').waitFor({ state: 'attached' });
  expect(channelsAt(await picture(page), 0.45, 0.5)).toBe('rgb');
});
