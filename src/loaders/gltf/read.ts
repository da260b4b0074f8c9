import { BufferUtils, GLB_BUFFER, type JSONDocument, Logger, WebIO } from '@gltf-transform/core';
import { RastrumError } from '../../errors.ts';
import type { ModelFile } from '../source.ts';
import type { Model } from '../types.ts';
import { type Container, readContainer } from './container.ts';
import { toScene } from './scene.ts';
import { validateRanges, validateStructure } from './validate.ts';

/** Reads a .glb or a .gltf. Every error names the file. */
export async function readGltf(file: ModelFile): Promise<Model> {
  try {
    const container = readContainer(file.bytes);
    const { json } = container;
    validateStructure(json);
    const warnings = new Set<string>();
    for (const name of json.extensionsUsed ?? []) warnings.add(`The extension ${name} is ignored.`);
    const resources = await readResources(container, file, warnings);
    // readJSON takes its resources as given, and fetches nothing.
    const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
    const scene = toScene(await io.readJSON({ json, resources }), json, warnings);
    return { name: file.name, scene, warnings: [...warnings] };
  } catch (cause) {
    if (cause instanceof RastrumError) {
      throw new RastrumError(cause.code, `${file.name}: ${cause.message}`, { cause });
    }
    if (file.signal?.aborted) throw cause;
    const message = `${file.name}: the glTF is malformed (${(cause as Error).message})`;
    throw new RastrumError('invalid-file', message, { cause });
  }
}

async function readResources(
  { json, binary }: Container,
  file: ModelFile,
  warnings: Set<string>,
): Promise<JSONDocument['resources']> {
  const resources: Record<string, Uint8Array> = binary ? { [GLB_BUFFER]: plain(binary) } : {};
  const read = async (uri: string): Promise<Uint8Array> => {
    const embedded = uri.startsWith('data:');
    const bytes = embedded
      ? BufferUtils.createBufferFromDataURI(uri)
      : await file.readSideFile(uri);
    return (resources[uri] = plain(bytes));
  };

  const buffers = (json.buffers ?? []).map(async ({ uri }, i) => {
    const bytes = uri ? await read(uri) : binary;
    if (bytes) return bytes;
    throw new RastrumError(
      'invalid-file',
      `buffers[${i}] has no uri, and there is no binary chunk`,
    );
  });
  validateRanges(json, await Promise.all(buffers));

  // Normal maps and the like are often most of the download, and nothing draws them.
  const drawn = new Set(
    json.materials?.map(({ pbrMetallicRoughness: pbr }) => {
      return pbr?.baseColorTexture && json.textures?.[pbr.baseColorTexture.index].source;
    }),
  );
  const failures = (json.images ?? []).map(async ({ uri }, i) => {
    if (uri === undefined) return;
    resources[uri] ??= new Uint8Array();
    try {
      if (drawn.has(i)) await read(uri);
    } catch (error) {
      if (error instanceof RastrumError) return `A texture is left out. ${error.message}.`;
      throw error;
    }
  });
  for (const failure of await Promise.all(failures)) if (failure) warnings.add(failure);
  return resources as JSONDocument['resources'];
}

/** On a Node `Buffer`, `slice` would share the caller's memory where a copy is meant. */
function plain(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
