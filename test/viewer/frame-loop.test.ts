import { setImmediate as nextTask } from 'node:timers/promises';
import { afterAll, expect, test, vi } from 'vitest';
import { createFrameLoop } from '../../src/viewer/frame-loop.ts';

vi.stubGlobal('requestAnimationFrame', queueMicrotask);
afterAll(() => vi.unstubAllGlobals());

test('requests during a frame merge into one that starts after it', async () => {
  const finishers: (() => void)[] = [];
  const request = createFrameLoop(() => new Promise((finish) => finishers.push(finish)));
  const first = request();
  await nextTask();
  const onLater = vi.fn();
  void Promise.race([request(), request()]).then(onLater);
  await nextTask();
  expect(finishers).toHaveLength(1);

  finishers[0]();
  await first;
  await nextTask();
  expect(onLater).not.toHaveBeenCalled();

  finishers[1]();
  await nextTask();
  expect(onLater).toHaveBeenCalled();
  expect(finishers).toHaveLength(2);
});

test('a failed frame does not stop the next', async () => {
  const draw = vi
    .fn<() => Promise<void>>()
    .mockRejectedValueOnce(new Error('too large'))
    .mockResolvedValue();
  const request = createFrameLoop(draw);
  await expect(request()).rejects.toThrow('too large');
  await request();
  expect(draw).toHaveBeenCalledTimes(2);
});
