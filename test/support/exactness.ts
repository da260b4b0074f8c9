/** The tests that run again under the other work shape, and in a second browser. */
export const EXACTNESS_TESTS = [
  'clipping',
  'composite',
  'coverage',
  'culling',
  'instances',
  'interpolation',
  'layer-bands',
  'lenses',
  'lines-and-points',
  'probe',
  'repeatability',
  'samples',
  'slivers',
  'transparency',
  'views',
  'wireframe',
].map((name) => `test/gpu/${name}.test.ts`);
