import type { RastrumErrorCode } from '../../errors.ts';
import type { LoadProgress, Model } from '../types.ts';

/** The worker says `ready`, gets one `LoadRequest`, and ends with one of the last three. */
export type WorkerMessage =
  | { kind: 'ready' }
  | { kind: 'progress'; progress: LoadProgress }
  | { kind: 'model'; model: Model }
  // Cloning an error loses its class and its code.
  | { kind: 'refused'; code: RastrumErrorCode; message: string; cause: unknown }
  | { kind: 'failed'; error: unknown };

/** Transferring has a cost for each buffer, which small ones do not repay. */
const SMALLEST_TRANSFER_BYTES = 1 << 16;

/** The large buffers and the bitmaps that `value` holds. */
export function transferables(value: unknown, found = new Set<Transferable>()): Set<Transferable> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer.byteLength >= SMALLEST_TRANSFER_BYTES) found.add(value.buffer as ArrayBuffer);
  } else if (globalThis.ImageBitmap && value instanceof ImageBitmap) {
    found.add(value);
  } else if (typeof value === 'object' && value !== null) {
    const parts = value instanceof Map ? value.values() : Object.values(value);
    for (const part of parts) transferables(part, found);
  }
  return found;
}
