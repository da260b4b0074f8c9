import { finishModel, type ReadModel } from '../parse/model.ts';
import type { ModelFile } from '../source.ts';
import { readBinaryStl } from './binary.ts';
import { isTextStl } from './detect.ts';
import { readTextStl } from './text.ts';

/** The mesh has no normals: those in files are often zero, and flat shading gives the true ones. */
export async function readStl(file: ModelFile): Promise<ReadModel> {
  const warnings: string[] = [];
  const read = isTextStl(file.bytes) ? readTextStl : readBinaryStl;
  const { positions, indices, origin } = await read(file, warnings);
  const meshes = [{ positions, indices, material: 0 }];
  return finishModel(file, { meshes, materials: [{}], origin, warnings });
}
