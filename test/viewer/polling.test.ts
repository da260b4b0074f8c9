import { expect, onTestFinished, test } from 'vitest';
import { outcome, press, settled, submissionsAfterPause, useSite } from './site.ts';

const visit = useSite();

/** Firefox without its 100 ms timer: finished work is noticed at the next submission, or never. */
function noticeOnlyAtSubmissions(): void {
  const unnoticed: (() => void)[] = [];
  globalThis.waits = 0;
  for (const [owner, name] of [
    [GPUQueue.prototype, 'onSubmittedWorkDone'],
    [GPUBuffer.prototype, 'mapAsync'],
  ] as const) {
    const original = owner[name];
    owner[name] = async function (...parameters) {
      globalThis.waits++;
      await original.apply(this, parameters);
      await new Promise<void>((notice) => unnoticed.push(notice));
      globalThis.waits--;
    };
  }
  const { submit } = GPUQueue.prototype;
  GPUQueue.prototype.submit = function (buffers): undefined {
    submit.call(this, buffers);
    for (const notice of unnoticed.splice(0)) notice();
  };
}

test('no frame or readback waits for the browser to poll, and polling stops at rest', async () => {
  const page = await visit({
    query: '?scene=glass&samples=1',
    beforeLoad: noticeOnlyAtSubmissions,
  });
  onTestFinished(() => page.close());
  // Checked after each step, since a later step's submissions would end a forgotten wait.
  const expectNoWaits = async (step: string): Promise<void> => {
    await settled(page);
    const waits = (): Promise<number> => page.evaluate(() => globalThis.waits);
    await expect.poll(waits, { timeout: 30_000, message: step }).toBe(0);
  };
  expect(await outcome(page)).toBe('ready');
  await expectNoWaits('the statistics of a translucent scene');

  await page.getByLabel('Built-in scene').selectOption('fill-rule');
  await page.locator('#model-name', { hasText: 'Fill rule' }).waitFor();
  for (const view of ['depth', 'compare', 'shaded']) {
    await page.getByLabel('View', { exact: true }).selectOption(view);
    await expectNoWaits(view);
  }

  await press(page, 'Save');
  await Promise.all([page.waitForEvent('download'), press(page, 'Depth')]);
  await page.keyboard.press('c');
  await page.locator('.camera-outside[aria-busy=false]').waitFor();
  await expectNoWaits('the outside view');

  await page.keyboard.press('p');
  await press(page, 'Pin the centre');
  await page.locator('#probe').waitFor();
  await page.keyboard.press('p');
  await expectNoWaits('the probe');

  const before = await submissionsAfterPause(page);
  expect(await submissionsAfterPause(page)).toBe(before);
});
