import { loadModel } from 'rastrum/loaders';

export function loadBytes(name, bytes, options?) {
  return loadModel(new Map([[name, bytes]]), options);
}

/** `toEqual` takes seconds on long arrays. */
export function firstDifference(actual, expected) {
  const length = Math.max(actual.length, expected.length);
  for (let i = 0; i < length; i++) {
    if (!Object.is(actual[i], expected[i])) return { i, actual: actual[i], expected: expected[i] };
  }
}
