import { load } from './load.ts';
import { toRequest } from './request.ts';
import type { LoadOptions, Model, ModelSource } from './types.ts';
import { loadInWorker } from './worker/client.ts';

export type * from './types.ts';

/**
 * Reads a glTF, GLB, OBJ, PLY or STL file, zipped or not, into a scene. Needs no GPU and no DOM.
 * In a browser window the work is done in a worker.
 */
export async function loadModel(source: ModelSource, options: LoadOptions = {}): Promise<Model> {
  options.signal?.throwIfAborted();
  const request = toRequest(source, options);
  return (await loadInWorker(request, options)) ?? load(request, options);
}
