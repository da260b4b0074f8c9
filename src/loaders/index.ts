/** @module rastrum/loaders */
import { warnOfUnknownKeys } from '../mistakes.ts';
import type { Environment } from '../scene/types.ts';
import { awaitImport } from './failures.ts';
import { load } from './load.ts';
import { refuse, toRequest, toSource } from './request.ts';
import type {
  CameraOptions,
  Cameras,
  EnvironmentOptions,
  LoadOptions,
  Model,
  ModelSource,
} from './types.ts';
import { loadInWorker } from './worker/client.ts';

export { isCameraFile } from './cameras/names.ts';
export { isEnvironmentFile } from './environment/names.ts';
export type * from './types.ts';

/**
 * Reads a glTF, GLB, OBJ, PLY, STL or Draco file, zipped or not, into a scene. Needs no GPU and no DOM.
 * In a browser window the work is done in a worker.
 */
export async function loadModel(source: ModelSource, options: LoadOptions = {}): Promise<Model> {
  options.signal?.throwIfAborted();
  const request = toRequest(source, options);
  return (await loadInWorker(request, options)) ?? load(request, options);
}

/**
 * Reads a COLMAP model, a `transforms.json` or a camera that the viewer saved. `source` may also
 * be a folder's URL that ends in `/`, for COLMAP, or in Node a folder's path. Of several in one
 * place, COLMAP's is taken first and binary before text, and a warning names the others.
 */
export async function loadCameras(
  source: ModelSource,
  options: CameraOptions = {},
): Promise<Cameras> {
  warnOfUnknownKeys("loadCameras's options", options, 'signal undoAppliedTransform');
  const { signal, undoAppliedTransform } = options;
  signal?.throwIfAborted();
  if (typeof (undoAppliedTransform ?? false) !== 'boolean') {
    refuse('undoAppliedTransform', undoAppliedTransform, 'true or false');
  }
  const checked = toSource(source, 'cameras');
  const { readCameras } = await awaitImport('The camera file', import('./cameras/read.ts'));
  return readCameras(checked, { signal, undoAppliedTransform });
}

/**
 * Reads a Radiance `.hdr` panorama for `setEnvironment`, on the calling thread. Among several files,
 * or in a zip, exactly one must have a name that {@link isEnvironmentFile} accepts.
 */
export async function loadEnvironment(
  source: ModelSource,
  options: EnvironmentOptions = {},
): Promise<Environment> {
  warnOfUnknownKeys("loadEnvironment's options", options, 'signal');
  const { signal } = options;
  signal?.throwIfAborted();
  const checked = toSource(source, 'environment');
  const { readEnvironment } = await awaitImport('The environment', import('./environment/read.ts'));
  return readEnvironment(checked, signal);
}
