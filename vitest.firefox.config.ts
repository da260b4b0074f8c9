// The exactness tests again, through a second WGSL compiler and a second driver.
import { defineBrowserProvider } from '@vitest/browser';
import { mergeConfig } from 'vitest/config';
import { openFirefox } from './tools/firefox.ts';
import base from './vite.config.ts';

const EXACTNESS = [
  'clipping',
  'coverage',
  'culling',
  'interpolation',
  'lines-and-points',
  'probe',
  'repeatability',
  'samples',
  'transparency',
  'views',
  'wireframe',
];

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
    include: [`test/gpu/{${EXACTNESS}}.test.ts`, 'test/firefox/*.test.ts'],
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
