// Checks against other programs: Debian's colmap, python3-opencv and python3-numpy.
import { mergeConfig } from 'vitest/config';
import base from '../../vite.config.ts';

export default mergeConfig(base, {
  test: {
    include: ['test/outside/*.test.ts'],
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
