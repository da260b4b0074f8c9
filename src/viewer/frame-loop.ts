/**
 * Gives a function that asks for a frame, and resolves once a frame begun after the request is
 * finished. Requests merge, and one frame is in flight at most: on a slow adapter, a queue of
 * frames would leave the picture seconds behind the pointer.
 */
export function createFrameLoop(draw: () => Promise<void>): () => Promise<void> {
  let previous: Promise<unknown> = Promise.resolve();
  let waiting: Promise<void> | undefined;

  const drawNext = async (): Promise<void> => {
    await previous;
    await new Promise(requestAnimationFrame);
    waiting = undefined;
    const frame = draw();
    previous = Promise.allSettled([frame]);
    return frame;
  };
  return () => (waiting ??= drawNext());
}
