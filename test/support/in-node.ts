// The projects of tests that Node runs, some of which drive a browser.
import type { TestProjectInlineConfiguration } from 'vitest/config';

export const NODE_TESTS = 'test/{camera,loaders,shaders,null-device,*/node}/**/*.test.ts';
export const VIEWER_TESTS = 'test/viewer/**/*.test.ts';

/** A software adapter compiles shaders slowly, and the first test to draw pays for it. */
export const TIMEOUTS = { testTimeout: 120_000, hookTimeout: 120_000 };

export function inNode(
  name: string,
  include: string[],
  more: TestProjectInlineConfiguration['test'] = {},
): TestProjectInlineConfiguration {
  return {
    extends: './vite.config.ts',
    test: {
      name,
      include,
      // Loading the source again for each file would take as long as the tests do.
      isolate: false,
      maxWorkers: '100%',
      setupFiles: ['test/support/seed.ts'],
      ...TIMEOUTS,
      ...more,
    },
  };
}
