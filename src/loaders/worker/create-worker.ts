// The package has tools/build/shipped/create-worker.ts in place of this file.

export function createWorker(): Worker {
  return new Worker(new URL('./load-worker.ts', import.meta.url), { type: 'module' });
}
