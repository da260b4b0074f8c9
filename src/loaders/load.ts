import { failOption, RastrumError } from '../errors.ts';
import { isOutOfMemory } from './failures.ts';
import { chooseFormat, loadReader } from './formats.ts';
import type { LoadRequest, Watcher } from './request.ts';
import { reviewImages } from './review/images.ts';
import { reviewVisibility } from './review/visibility.ts';
import { openSource } from './source.ts';
import type { Model } from './types.ts';

/** All of `loadModel`'s work, on this thread. */
export async function load(request: LoadRequest, watcher: Watcher): Promise<Model> {
  const warnings: string[] = [];
  const file = await openSource(request, watcher, warnings);
  const format = chooseFormat(file);
  if (format !== 'ply' && (request.data?.length || request.labels !== undefined)) {
    const option = request.data?.length ? 'data' : 'labels';
    failOption(`${file.name}: ${option} picks properties of a PLY file, and this is ${format}`);
  }
  const read = await loadReader(format, file.name);
  await file.pace(0);
  const model = await read(file, request).catch((cause: unknown) => {
    watcher.signal?.throwIfAborted();
    if (!isOutOfMemory(cause)) throw cause;
    const message = `${file.name}: there is not enough memory to read it`;
    throw new RastrumError('out-of-memory', message, { cause });
  });
  const { scene } = model;
  if (request.twoSided === false && format !== 'gltf') {
    for (const material of scene.materials ?? []) material.doubleSided = false;
  }
  const images = await reviewImages(scene, watcher.signal);
  warnings.push(
    ...model.warnings,
    ...images.warnings,
    ...reviewVisibility(scene, images.summaries),
  );
  await file.pace(file.bytes.length);
  return { ...model, name: file.name, format, warnings: [...new Set(warnings)] };
}
