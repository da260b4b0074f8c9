import { RastrumError } from '../errors.ts';
import { isGltf } from './gltf/container.ts';
import { readGltf } from './gltf/read.ts';
import { openSource } from './source.ts';
import type { LoadOptions, Model, ModelSource } from './types.ts';

export type * from './types.ts';

const MODEL_EXTENSIONS = ['.glb', '.gltf'];

/** Reads a model file into a scene. Needs no GPU and no DOM. */
export async function loadModel(source: ModelSource, options: LoadOptions = {}): Promise<Model> {
  options.signal?.throwIfAborted();
  const file = await openSource(source, MODEL_EXTENSIONS, options);
  options.signal?.throwIfAborted();
  if (file.bytes.length === 0) {
    throw new RastrumError('invalid-file', `${file.name}: the file is empty`);
  }
  if (!isGltf(file.bytes)) {
    throw new RastrumError(
      'unsupported-file',
      `${file.name}: the content is not glTF; the formats are ${MODEL_EXTENSIONS.join(' and ')}`,
    );
  }
  const model = await readGltf(file);
  options.signal?.throwIfAborted();
  return model;
}
