import { afterAll, beforeAll, describe, vi } from 'vitest';

/** Runs `body`'s tests with WebAssembly and without. Modules that they import are new in each. */
export function inBothEngines(body) {
  describe.each(['with', 'without'])('%s WebAssembly', (engine) => {
    beforeAll(() => {
      vi.resetModules();
      if (engine === 'without') vi.stubGlobal('WebAssembly', undefined);
    });
    afterAll(() => void vi.unstubAllGlobals());
    body(engine === 'with');
  });
}

export async function loadBytes(name, bytes, options?) {
  const { loadModel } = await import('rastrum/loaders');
  return loadModel(new Map([[name, bytes]]), options);
}

/** `toEqual` takes seconds on long arrays. */
export function firstDifference(actual, expected) {
  const length = Math.max(actual.length, expected.length);
  for (let i = 0; i < length; i++) {
    if (!Object.is(actual[i], expected[i])) return { i, actual: actual[i], expected: expected[i] };
  }
}
