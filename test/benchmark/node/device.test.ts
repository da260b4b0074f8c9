import { afterEach, expect, it, vi } from 'vitest';
import { requestAdapter } from '../../../src/adapter.ts';

function offer(adapters: { core?: string; compatibility?: string }): void {
  const requestAdapter = async ({ featureLevel = 'core' }) => adapters[featureLevel] ?? null;
  vi.stubGlobal('navigator', { gpu: { requestAdapter } });
}
afterEach(() => vi.unstubAllGlobals());

it('takes a compatibility-mode adapter only when there is no other', async () => {
  offer({ core: 'full', compatibility: 'reduced' });
  expect(await requestAdapter()).toBe('full');
  offer({ compatibility: 'reduced' });
  expect(await requestAdapter()).toBe('reduced');
  offer({});
  await expect(requestAdapter()).rejects.toThrow('no WebGPU adapter');
});
