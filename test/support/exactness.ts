/** The tests that run again under the other work shape, and in a second browser. */
export const EXACTNESS_TESTS = [
  'check',
  'clipping',
  'composite',
  'coverage',
  'culling',
  'instances',
  'interpolation',
  'lenses',
  'lines-and-points',
  'probe',
  'repeatability',
  'samples',
  'transparency',
  'views',
  'wireframe',
].map((name) => `test/gpu/${name}.test.ts`);
