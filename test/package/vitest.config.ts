import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{cli,node,package}/*.test.ts'],
    globalSetup: 'test/package/install.ts',
    fileParallelism: false,
    testTimeout: 170_000,
    hookTimeout: 170_000,
  },
});
