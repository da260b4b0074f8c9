import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { corpusPlugins, corpusTests } from './test/corpus/serve.ts';
import { chromiumLaunchOptions } from './tools/browser.ts';

// A software adapter compiles shaders slowly, and the first test to draw pays for it.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // One browser at a time: a software adapter already takes every core.
    fileParallelism: false,
    projects: [
      {
        extends: './vite.config.ts',
        test: {
          name: 'node',
          include: ['test/{camera,loaders,viewer,benchmark/node}/**/*.test.ts'],
          setupFiles: ['test/support/seed.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          ...timeouts,
        },
      },
      {
        extends: './vite.config.ts',
        plugins: corpusPlugins,
        test: {
          name: 'gpu',
          include: ['test/{gpu,benchmark/gpu}/**/*.test.ts', ...corpusTests],
          setupFiles: ['test/support/seed.ts', 'test/support/gpu-errors.ts'],
          // All files share one device and its compiled pipelines.
          isolate: false,
          fileParallelism: false,
          sequence: { groupOrder: 2 },
          ...timeouts,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: await chromiumLaunchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
