// The worker's entry. It serves one request; its owner then ends it, which frees all its memory.
import { RastrumError } from '../../errors.ts';
import { load } from '../load.ts';
import type { LoadRequest } from '../request.ts';
import type { LoadProgress } from '../types.ts';
import { transferables, type WorkerMessage } from './messages.ts';

const REPORT_INTERVAL_MS = 30;

function send(message: WorkerMessage): void {
  postMessage(message, { transfer: [...transferables(message)] });
}

let last = { step: '', timeMs: 0 };

function onProgress(progress: LoadProgress): void {
  const now = { step: progress.phase + progress.file, timeMs: performance.now() };
  const due = now.step !== last.step || now.timeMs - last.timeMs >= REPORT_INTERVAL_MS;
  if (!due && progress.loadedBytes !== progress.totalBytes) return;
  last = now;
  send({ kind: 'progress', progress });
}

/** A cause may be any object, and not all can be cloned. */
function cloneable(value: unknown): unknown {
  try {
    return structuredClone(value);
  } catch {
    return String(value);
  }
}

async function serve(request: LoadRequest): Promise<void> {
  try {
    send({ kind: 'model', model: await load(request, { onProgress }) });
  } catch (error) {
    if (error instanceof RastrumError) {
      const { code, message, cause } = error;
      send({ kind: 'refused', code, message, cause: cloneable(cause) });
    } else {
      send({ kind: 'failed', error: cloneable(error) });
    }
  }
}

addEventListener('message', ({ data }) => void serve(data));
send({ kind: 'ready' });
