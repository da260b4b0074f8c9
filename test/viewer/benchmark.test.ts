import { text } from 'node:stream/consumers';
import type { Page } from 'playwright';
import { beforeAll, expect, test } from 'vitest';
import { quad, toGlb } from '../loaders/gltf/fixtures.ts';
import { drop, outcome, picture, settled, useSite } from './site.ts';

const visit = useSite();

let page: Page;
beforeAll(async () => {
  page = await visit({ query: '?mode=benchmark&samples=1' });
  await page.getByLabel('Frame size').selectOption('320×180');
});

const press = (name: string): Promise<void> => page.getByRole('button', { name }).click();

function endOfRun(): Promise<string | null> {
  return page.locator('#benchmark:not([data-state=running])').getAttribute('data-state');
}

async function exported(format: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), press(`Export ${format}`)]);
  return text(await download.createReadStream());
}

test('the headline comes first, then the sweep, and cancelling keeps what is finished', async () => {
  await press('Run benchmark');
  await page.locator('#benchmark-chart canvas').waitFor();
  const progress = await page.evaluate(() => {
    document.getElementById('benchmark-cancel')!.click();
    return document.querySelector<HTMLProgressElement>('#benchmark[data-state=running] progress')
      ?.value;
  });
  expect(progress).toBeGreaterThan(0);
  expect(await endOfRun()).toBe('cancelled');

  const { environment, headline, sweep, workShapes } = JSON.parse(await exported('JSON'));
  expect(headline).toMatchObject({ sceneVersion: 1, submitted: 4 * 960 * 540 * 2 });
  const { culled } = headline.contenders[0].profile.statistics;
  expect(culled).toMatchObject({ frustum: 0, cone: 0, occlusion: 0, backFacing: 0 });
  // Each pixel centre lies in a triangle of each sheet, and in the boxes of a few neighbours.
  const fragments = 4 * 320 * 180;
  expect(headline.rasterized).toBeGreaterThanOrEqual(fragments);
  expect(headline.rasterized).toBeLessThan(4 * fragments);
  const shown = await page.locator('.benchmark-rates strong').allInnerTexts();
  for (const [i, { frameMs }] of headline.contenders.entries()) {
    const perSecond = (1000 * headline.rasterized) / frameMs.median;
    expect((1e6 * Number(shown[i].replaceAll(',', ''))) / perSecond).toBeCloseTo(1, 1);
  }
  expect(await page.locator('#benchmark-check').innerText()).toBe('Exact on all 9 raster paths.');
  const workShape = environment.software ? 'software' : 'hardware';
  const time = { frameMs: headline.contenders[0].frameMs };
  expect(workShapes).toMatchObject([{ workShape, isDefault: true, exact: true, time }]);
  expect(await page.locator('#benchmark-shapes').innerText()).toMatch(
    /ware \(default\)\s+exact\s+[\d.,]+\s+[\d.]+×/,
  );
  expect(sweep[0].pixelsEach).toBeCloseTo(0.1, 2);
  expect(sweep[0].contenders[1].picture.same).toBe(true);
  expect(environment.browser).toContain('Chrome');
  const adapter = await page.locator('#benchmark-adapter').innerText();
  expect(adapter).toContain(environment.adapter);
  expect(adapter.includes('software adapter')).toBe(environment.software);
});

test('a saved result is compared and copied, and outlasts a bad file', async () => {
  const load = (name: string, json: string): Promise<void> =>
    page.setInputFiles('#benchmark-picker', { name, mimeType: '', buffer: Buffer.from(json) });
  const saved = JSON.parse(await exported('JSON'));
  saved.environment.adapter = '<b>Acme';
  await load('<b>.json', JSON.stringify(saved));
  await page
    .locator('#benchmark-saved tr', { hasText: /headline.*another adapter.*1.00×/ })
    .waitFor();
  await load('bad.json', '{');
  await page.getByText('bad.json could not be loaded. It is not JSON').waitFor();
  expect(await page.locator('#benchmark-saved').innerText()).toContain('<b>.json, on <b>Acme');

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press('Copy as Markdown');
  await page.getByText('Copied.').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /\*\*Rastrum rasterizes [\d.,]+ million[^]*\*\*Exact on all[^]*Work shapes[^]*Saved check: Exact/,
  );
});

test('the open model is benchmarked, and its name stays text', async () => {
  const name = '=<b>quad.glb';
  await press('Close');
  await page.waitForURL((url) => !url.searchParams.has('mode'));
  await drop(page, name, await toGlb(quad()));
  await page.locator('#model-name', { hasText: name }).waitFor();
  expect(await outcome(page)).toBe('ready');

  await press('Benchmark');
  await press('Run the open model');
  expect(await endOfRun()).toBe('done');
  expect(await page.locator('#benchmark-tables').innerText()).toContain(
    `${name}: 320×180, 2 triangles`,
  );
  expect(await page.locator('#benchmark-tables').innerText()).toMatch(/model\s+.*× as fast/);
  expect(await page.locator('#benchmark b').count()).toBe(0);
  expect(await exported('CSV')).toContain(`,"'${name}",320,180,triangle,2,`);
});

test('the live mode turns and follows its slider, and leaving gives back what was open', async () => {
  await press('Close');
  await page.locator('#canvas').press('ArrowLeft');
  await settled(page);
  const before = await picture(page);
  await page.waitForURL((url) => !url.searchParams.has('mode'));
  const address = page.url();

  await press('Benchmark');
  await press('Live mode');
  await page.getByRole('slider', { name: 'Triangles' }).press('Home');
  await page.locator('#live-facts', { hasText: 'of 1,000 rasterized' }).waitFor();
  // Back faces are not rasterized, so the count changes as the camera goes round.
  const facts = await page.locator('#live-facts').innerText();
  await page.locator('#live-facts', { hasNotText: facts }).waitFor();
  await page.locator('#live-legend', { hasText: /Frame[\d.]+ ms.*Raster[\d.]+ ms/ }).waitFor();
  await page.keyboard.press('ArrowRight');
  await page.locator('#live-facts', { hasText: 'of 3,000 rasterized' }).waitFor();
  expect(page.url()).toContain('mode=live');

  await page.keyboard.press('Escape');
  await page.waitForURL(address);
  expect(await page.locator('dialog[open]').count()).toBe(0);
  expect(await picture(page)).toEqual(before);
});
