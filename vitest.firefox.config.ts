// The exactness tests again, through a second WGSL compiler and a second driver.
import { defineBrowserProvider } from '@vitest/browser';
import { mergeConfig } from 'vitest/config';
import { EXACTNESS_TESTS } from './test/support/exactness.ts';
import { openFirefox } from './tools/firefox.ts';
import base from './vite.config.ts';

/** The tests need no automation, only an open page. */
const provider = defineBrowserProvider({
  name: 'installed-firefox',
  providerFactory() {
    let close: (() => Promise<void>) | undefined;
    return {
      name: 'installed-firefox',
      supportsParallelism: false,
      getCommandsContext: () => ({}),
      async openPage(_session, url) {
        close = await openFirefox(url, (error) => {
          throw error;
        });
      },
      close: () => close?.(),
    };
  },
});

export default mergeConfig(base, {
  cacheDir: 'node_modules/.vite-firefox',
  test: {
    include: [
      ...EXACTNESS_TESTS,
      'test/firefox/*.test.ts',
      'test/gpu/{environment,material-maps,physical,relief}.test.ts',
    ],
    setupFiles: [
      'test/support/seed.ts',
      'test/support/gpu-errors.ts',
      'test/support/keep-polling.ts',
    ],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider,
      instances: [{ browser: 'firefox' }],
    },
  },
});
