// How the page compiles its shaders: never synchronously, visibly when slow, and loudly on failure.
import type { Page } from 'playwright';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  differingFraction,
  message,
  outcome,
  picture,
  press,
  settled,
  submissionsAfterPause,
  useSite,
} from './site.ts';

const visit = useSite();

const PATIENT = { timeout: 60_000 };

/** Counts compilations, holds the asynchronous ones at a gate, and spoils shaders on demand. */
function watchCompilations(): void {
  const { createComputePipeline, createComputePipelineAsync, createShaderModule } =
    GPUDevice.prototype;
  globalThis.compiled = { synchronously: [], asynchronously: 0 };
  globalThis.spoilShaders = location.hash === '#spoil';
  GPUDevice.prototype.createComputePipeline = function (descriptor) {
    globalThis.compiled.synchronously.push(new Error(descriptor.label).stack);
    return createComputePipeline.call(this, descriptor);
  };
  GPUDevice.prototype.createComputePipelineAsync = async function (descriptor) {
    globalThis.compiled.asynchronously++;
    await globalThis.gate;
    return createComputePipelineAsync.call(this, descriptor);
  };
  GPUDevice.prototype.createShaderModule = function (descriptor) {
    const code = globalThis.spoilShaders ? `not wgsl ${descriptor.code}` : descriptor.code;
    return createShaderModule.call(this, { ...descriptor, code });
  };
}

const chooseView = (page: Page, view: string) =>
  page.getByLabel('View', { exact: true }).selectOption(view);

test('the first picture waits for no shader that it does not use', async () => {
  const page = await visit({
    query: '?scene=floor&view=depth&samples=1',
    beforeLoad: () => {
      const { createComputePipelineAsync } = GPUDevice.prototype;
      const { getCurrentTexture } = GPUCanvasContext.prototype;
      const labels = [];
      GPUDevice.prototype.createComputePipelineAsync = function (descriptor) {
        labels.push(descriptor.label);
        return createComputePipelineAsync.call(this, descriptor);
      };
      GPUCanvasContext.prototype.getCurrentTexture = function () {
        globalThis.beforeFirstPicture ??= [...labels];
        return getCurrentTexture.call(this);
      };
    },
  });
  onTestFinished(() => page.close());
  const labels = await (
    await page.waitForFunction(() => globalThis.beforeFirstPicture)
  ).jsonValue();
  expect(labels).toEqual(expect.arrayContaining(['rasterizeTiles', 'paintScale']));
  expect(labels.filter((label) => /Spilled|Slivers|Runs/.test(label))).toEqual([]);
});

test.each([
  ['anti-aliasing is switched off', (page: Page) => page.getByLabel('Anti-aliasing').uncheck()],
  ['the probe is opened', (page: Page) => press(page, 'Probe')],
])('an opening waits for no anti-aliasing shader once %s', async (_, act) => {
  const page = await visit({
    query: '?scene=floor&view=shaded',
    // Whatever is compiled after the first finished picture never arrives.
    beforeLoad: () => {
      const { createComputePipelineAsync } = GPUDevice.prototype;
      GPUDevice.prototype.createComputePipelineAsync = function (descriptor) {
        if (!document.querySelector('#statistics').textContent.includes('triangles'))
          return createComputePipelineAsync.call(this, descriptor);
        globalThis.isHeld = true;
        return new Promise(() => {});
      };
    },
  });
  onTestFinished(() => page.close());
  await page.waitForFunction(() => globalThis.isHeld);
  await page.keyboard.press('o');
  expect(await page.locator('body').getAttribute('data-state')).toBe('loading');
  await act(page);
  expect(await outcome(page)).toBe('ready');
  await settled(page);
});

describe('with working shaders', () => {
  let page: Page;
  const note = () => page.getByRole('status').filter({ hasText: 'Compiling shaders' });
  const closeGate = () =>
    page.evaluate(() => {
      globalThis.gate = new Promise((open) => (globalThis.openGate = open));
    });
  const openGate = () => page.evaluate(() => globalThis.openGate());
  const compiled = () => page.evaluate(() => globalThis.compiled);

  beforeAll(async () => {
    page = await visit({
      query: '?scene=floor&view=shaded&samples=1',
      beforeLoad: watchCompilations,
    });
    expect(await outcome(page)).toBe('ready');
  });
  afterAll(() => page.close());

  test('the camera moves while the first anti-aliased frame compiles', async () => {
    await closeGate();
    await press(page, 'Options');
    await page.getByLabel('Anti-aliasing').check();
    await press(page, 'Close the panel');
    await note().waitFor();
    const before = await submissionsAfterPause(page);
    await page.locator('#canvas').press('ArrowLeft');
    await expect.poll(() => submissionsAfterPause(page), PATIENT).toBeGreaterThan(before);
    await openGate();
    await settled(page);
    expect(await page.locator('#statistics').innerText()).toContain('anti-aliased');
    expect(await note().count()).toBe(0);
  });

  test('a note shows for as long as a new view compiles', async () => {
    const shaded = await picture(page);
    await closeGate();
    await chooseView(page, 'depth');
    await note().waitFor();
    expect(await page.locator('#canvas').getAttribute('aria-busy')).toBe('true');
    await openGate();
    expect(differingFraction(shaded, await picture(page))).toBeGreaterThan(0.2);
    expect(await note().count()).toBe(0);
  });

  test('a note shows for as long as the first probe compiles', async () => {
    await press(page, 'Probe');
    await settled(page);
    await closeGate();
    await press(page, 'Pin the centre');
    await note().waitFor();
    await openGate();
    await page.locator('#probe').waitFor();
    expect(await note().count()).toBe(0);
    await press(page, 'Close the panel');
  });

  test('no view, tool or scene compiles a compute pipeline synchronously', async () => {
    const views = await page
      .getByLabel('View', { exact: true })
      .locator('option')
      .evaluateAll((options: HTMLOptionElement[]) => options.map(({ value }) => value));
    expect(views).toEqual(expect.arrayContaining(['wireframe', 'compare']));
    for (const view of views) {
      await chooseView(page, view);
      await settled(page);
    }
    await press(page, 'Save');
    for (const name of ['Depth', 'UV', 'Triangle ids', 'PNG']) {
      await Promise.all([page.waitForEvent('download'), press(page, name)]);
    }
    await page.keyboard.press('c');
    await page.locator('.camera-outside[aria-busy=false]').waitFor();
    await press(page, 'Close the panel');
    await page.getByLabel('Built-in scene').selectOption('glass');
    await page.locator('#model-name', { hasText: 'glass' }).waitFor();
    expect(await outcome(page)).toBe('ready');
    await press(page, 'Probe');
    await press(page, 'Pin the centre');
    await page.locator('#probe').waitFor();

    expect((await compiled()).asynchronously).toBeGreaterThan(10);
    expect((await compiled()).synchronously).toEqual([]);
  }, 240_000);
});

describe('a pipeline that fails to build', () => {
  const open = async (query: string): Promise<Page> => {
    const page = await visit({ query, beforeLoad: watchCompilations, spoilsShaders: true });
    onTestFinished(() => page.close());
    return page;
  };

  test('is shown at the start', async () => {
    const page = await open('?scene=fill-rule#spoil');
    expect(await outcome(page)).toBe('error');
    expect(await message(page)).toMatch(/pipeline.*rejected a shader/is);
  });

  test('is shown for a new view, and the earlier view still draws', async () => {
    const page = await open('?scene=floor&view=shaded&samples=1');
    expect(await outcome(page)).toBe('ready');
    const shaded = await picture(page);
    await page.evaluate(() => (globalThis.spoilShaders = true));
    await chooseView(page, 'depth');
    expect(await message(page)).toMatch(/could not be drawn.*rejected a shader/s);
    expect(await outcome(page)).toBe('error');
    await settled(page);

    await press(page, 'Dismiss');
    await chooseView(page, 'shaded');
    await page.locator('#canvas').press('ArrowLeft');
    expect(differingFraction(shaded, await picture(page))).toBeGreaterThan(0.1);
    expect(await outcome(page)).toBe('ready');
  });
});
