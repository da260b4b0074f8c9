import { text } from 'node:stream/consumers';
import type { Page } from 'playwright';
import { beforeAll, expect, test } from 'vitest';
import { quad, toGlb } from '../loaders/gltf/fixtures.ts';
import { drop, outcome, useSite } from './site.ts';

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

test('a sweep draws its chart as it goes, and cancelling keeps the finished sizes', async () => {
  await press('Run triangle sizes');
  await page.locator('#benchmark-chart canvas').waitFor();
  const progress = await page.evaluate(() => {
    document.getElementById('benchmark-cancel')!.click();
    return document.querySelector<HTMLProgressElement>('#benchmark[data-state=running] progress')
      ?.value;
  });
  expect(progress).toBeGreaterThan(0);
  expect(await endOfRun()).toBe('cancelled');

  const { environment, sweep } = JSON.parse(await exported('JSON'));
  expect(sweep[0].pixelsEach).toBeCloseTo(0.1, 2);
  expect(sweep[0].contenders[1].picture.same).toBe(true);
  expect(environment.browser).toContain('Chrome');
  const adapter = await page.locator('#benchmark-adapter').innerText();
  expect(adapter).toContain(environment.adapter);
  expect(adapter.includes('software adapter')).toBe(environment.software);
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
  expect(await page.locator('#benchmark b').count()).toBe(0);
  expect(await exported('CSV')).toContain(`,"'${name}",320,180,triangle,2,`);
});
