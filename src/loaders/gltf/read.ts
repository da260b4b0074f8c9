import { RastrumError } from '../../errors.ts';
import type { ModelFile } from '../source.ts';
import type { Model } from '../types.ts';
import { toCameras } from './cameras.ts';
import { placeNodes } from './nodes.ts';
import { addRtcCentre, centreScene } from './origin.ts';
import { Reading } from './reading.ts';
import { toScene } from './scene.ts';

async function toModel(file: ModelFile): Promise<Model> {
  const reading = new Reading(file);
  const { json, tally } = reading;
  const placements = placeNodes(reading);
  const scene = await toScene(reading, placements);
  const shift = centreScene(scene);
  const cameras = toCameras(reading, placements, shift);
  const origin = addRtcCentre(shift, json);
  return { name: file.name, format: 'gltf', scene, cameras, origin, warnings: tally.warnings };
}

/** Reads a .glb or a .gltf. Every error names the file. */
export async function readGltf(file: ModelFile): Promise<Model> {
  try {
    return await toModel(file);
  } catch (cause) {
    file.signal?.throwIfAborted();
    const { message } = cause as Error;
    if (cause instanceof RastrumError) {
      throw new RastrumError(cause.code, `${file.name}: ${message}`, { cause });
    }
    // `loadModel` reports a failed allocation, for every format.
    if (cause instanceof RangeError && /alloc|memory/i.test(message)) throw cause;
    throw new RastrumError('invalid-file', `${file.name}: it cannot be read (${message})`, {
      cause,
    });
  }
}
