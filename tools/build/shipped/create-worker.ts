// Starts the worker that is already built. library.config.ts defines the URL.
declare const LOAD_WORKER_URL: URL;

export function createWorker(): Worker {
  return new Worker(LOAD_WORKER_URL, { type: 'module' });
}
