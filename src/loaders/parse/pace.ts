import type { ModelFile } from '../source.ts';

const STRETCH_BYTES = 1 << 20;

interface Cursor {
  at: number;
  readonly bytes: Uint8Array;
}

/** Apart from its caller for speed: V8 optimizes a loop best outside an async function. */
function runStretch(cursor: Cursor, step: () => boolean): boolean {
  const end = cursor.at + STRETCH_BYTES;
  while (cursor.at < end) if (!step()) return false;
  return true;
}

/**
 * Calls `step`, which moves the cursor, until it returns false, with pauses for progress and
 * cancelling. `share` is the part of the progress bar that a walk over all bytes fills.
 */
export async function repeatPaced(
  file: ModelFile,
  cursor: Cursor,
  step: () => boolean,
  share: readonly [from: number, to: number] = [0, 1],
): Promise<void> {
  const [from, to] = share;
  while (runStretch(cursor, step)) {
    const fraction = from + ((to - from) * cursor.at) / cursor.bytes.length;
    await file.pace(Math.floor(Math.min(fraction, 1) * file.bytes.length));
  }
}
