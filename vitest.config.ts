import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { EXACTNESS_TESTS } from './test/support/exactness.ts';
import { corpus, fidelity } from './test/support/outside-files.ts';
import { chromiumLaunchOptions } from './tools/browser.ts';

// A software adapter compiles shaders slowly, and the first test to draw pays for it.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

const launchOptions = await chromiumLaunchOptions();

function inNode(name: string, groupOrder: number, include: string, isolate = true) {
  return {
    extends: './vite.config.ts',
    test: {
      name,
      include: [include],
      isolate,
      setupFiles: ['test/support/seed.ts'],
      fileParallelism: false,
      sequence: { groupOrder },
      ...timeouts,
    },
  };
}

function inBrowser(
  name: string,
  groupOrder: number,
  workShape: string,
  include: string[],
  more: string[] = [],
) {
  return {
    extends: './vite.config.ts',
    plugins: [...corpus.plugins, ...fidelity.plugins],
    // Projects may run side by side, and each bundles its own dependencies.
    cacheDir: `node_modules/.vite-${name}`,
    // Found late, it would reload the page under the tests.
    optimizeDeps: { include: ['three'] },
    test: {
      name,
      include,
      provide: { workShape },
      setupFiles: ['test/support/seed.ts', 'test/support/gpu-errors.ts', ...more],
      // All files share one device and its compiled pipelines.
      isolate: false,
      fileParallelism: false,
      sequence: { groupOrder },
      ...timeouts,
      browser: {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        provider: playwright({ launchOptions }),
        instances: [{ browser: 'chromium' as const }],
      },
    },
  };
}

export default defineConfig({
  test: {
    // One browser at a time: a software adapter already takes every core.
    fileParallelism: false,
    projects: [
      inNode('node', 1, 'test/{camera,loaders,shaders,null-device,benchmark/node}/**/*.test.ts'),
      // All files share one browser.
      inNode('viewer', 4, 'test/viewer/**/*.test.ts', false),
      inBrowser('gpu', 2, 'software', ['test/{gpu,benchmark/gpu}/**/*.test.ts']),
      inBrowser(
        'hardware-shape',
        3,
        'hardware',
        [...EXACTNESS_TESTS, 'test/gpu/{own-channels,relief}.test.ts'],
        ['test/support/bounds.ts'],
      ),
      inBrowser('models', 5, 'software', [...corpus.tests, ...fidelity.tests]),
    ],
  },
});
