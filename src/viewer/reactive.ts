// Two additions to the signals of @preact/signals-core.
import { computed, effect, type ReadonlySignal, untracked } from '@preact/signals-core';
import { atEnd } from './latest.ts';

/** A computed value that counts as changed only if `isSame` says that it is not the same. */
export function stable<T>(
  compute: () => T,
  isSame = (a: T, b: T): boolean => JSON.stringify(a) === JSON.stringify(b),
): ReadonlySignal<T> {
  let last: T | undefined;
  return computed(() => {
    const next = compute();
    return last && next && isSame(last, next) ? last : (last = next);
  });
}

/** Calls `react` now, and whenever one of `sources` changes. What else it reads does not count. */
export function watch(sources: ReadonlySignal[], react: () => unknown, life?: AbortSignal): void {
  const stop = effect(() => {
    for (const source of sources) void source.value;
    untracked(react);
  });
  atEnd(life, stop);
}
