import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { EXACTNESS_TESTS } from './test/support/exactness.ts';
import { inNode, NODE_TESTS, TIMEOUTS, VIEWER_TESTS } from './test/support/in-node.ts';
import { corpus, fidelity } from './test/support/outside-files.ts';
import { chromiumLaunchOptions } from './tools/browser.ts';

const launchOptions = await chromiumLaunchOptions();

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
      // All files share one device and its compiled pipelines. A software adapter takes every core.
      isolate: false,
      fileParallelism: false,
      sequence: { groupOrder },
      ...TIMEOUTS,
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
    projects: [
      inNode('node', [NODE_TESTS], { sequence: { groupOrder: 1 } }),
      // All files share one browser.
      inNode('viewer', [VIEWER_TESTS], { fileParallelism: false, sequence: { groupOrder: 4 } }),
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
