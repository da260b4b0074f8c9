import { onTestFinished, vi } from 'vitest';

/** A spy that ends with the test. */
export function spyOn(target, name: string) {
  const spy = vi.spyOn(target, name);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Counts calls of the real methods. */
export function countCalls(target, ...names: string[]) {
  const spies = names.map((name) => spyOn(target, name));
  return () => spies.reduce((calls, spy) => calls + spy.mock.calls.length, 0);
}
