// Fails a test during which the shared device raised any WebGPU error. Error scopes catch what
// would be an `uncapturederror` event, but report it before the test ends.
import { beforeEach, expect } from 'vitest';
import { device } from './device.ts';

const FILTERS: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];

beforeEach(() => {
  for (const filter of FILTERS) device.pushErrorScope(filter);
  return async () => {
    const errors = await Promise.all(FILTERS.map(() => device.popErrorScope()));
    expect(errors.flatMap((error) => error?.message ?? [])).toEqual([]);
  };
});
