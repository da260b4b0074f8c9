import { RastrumError } from '../../errors.ts';
import { Pacer } from '../../pacer.ts';
import type { GivenFiles, LoadRequest, Watcher } from '../request.ts';
import type { Model } from '../types.ts';
import { createWorker } from './create-worker.ts';
import { transferables, type WorkerMessage } from './messages.ts';

const COPY_STEP_BYTES = 1 << 22;

function startWorker(): Worker | undefined {
  // Without a document, this is Node or already a worker.
  if (!globalThis.document || !globalThis.Worker) return undefined;
  try {
    return createWorker();
  } catch {
    // The script is on another origin, or the page's security policy forbids workers.
    return undefined;
  }
}

/** The caller keeps its arrays. Cloning would copy the whole buffer behind each, in one long task. */
async function copyArrays(files: GivenFiles, signal: AbortSignal): Promise<GivenFiles> {
  const pacer = new Pacer(0, signal);
  const copies = new Map(files);
  for (const [path, data] of files) {
    if (data instanceof Blob) continue;
    const copy = new Uint8Array(data.length);
    for (let start = 0; start < data.length; start += COPY_STEP_BYTES) {
      copy.set(data.subarray(start, start + COPY_STEP_BYTES), start);
      if (pacer.due) await pacer.rest();
    }
    copies.set(path, copy);
  }
  return copies;
}

/** Gives undefined where no worker can do the work. */
export async function loadInWorker(
  request: LoadRequest,
  watcher: Watcher,
): Promise<Model | undefined> {
  const worker = startWorker();
  if (!worker) return undefined;
  const { signal = new AbortController().signal, onProgress } = watcher;
  const listening = new AbortController();
  try {
    return await new Promise<Model | undefined>((resolve, reject) => {
      const receive = async (message: WorkerMessage): Promise<void> => {
        if (message.kind === 'ready') {
          let { source } = request;
          if (typeof source !== 'string') source = await copyArrays(source, signal);
          worker.postMessage({ ...request, source }, [...transferables(source)]);
        } else if (message.kind === 'progress') {
          onProgress?.(message.progress);
        } else if (message.kind === 'model') {
          resolve(message.model);
        } else if (message.kind === 'refused') {
          throw new RastrumError(message.code, message.message, { cause: message.cause });
        } else {
          throw message.error;
        }
      };
      const giveUp = (event: Event): void => {
        // Otherwise the page would see it as its own uncaught error.
        event.preventDefault();
        resolve(undefined);
      };
      const until = { signal: listening.signal };
      signal.addEventListener('abort', () => reject(signal.reason), until);
      worker.addEventListener('message', ({ data }) => void receive(data).catch(reject), until);
      worker.addEventListener('error', giveUp, until);
      worker.addEventListener('messageerror', giveUp, until);
    });
  } finally {
    listening.abort();
    worker.terminate();
  }
}
