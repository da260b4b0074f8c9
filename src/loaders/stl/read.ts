// Reads binary STL, and leaves ASCII to text.ts.
import { RastrumError } from '../../errors.ts';
import { checkLimit } from '../limits.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { named } from '../parse/names.ts';
import { moveNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { declaredFacets, FACET_BYTES, HEADER_BYTES, isTextStl, NORMAL_BYTES } from './detect.ts';
import { readTextStl, type StlMesh } from './text.ts';
import { CORNER_BYTES, weld } from './weld.ts';

function countFacets({ name, bytes }: ModelFile, warnings: string[]): number {
  const fail = (cause: string): never => {
    throw new RastrumError('invalid-file', `${name}, offset ${bytes.length}: ${cause}`);
  };
  if (bytes.length < HEADER_BYTES) {
    fail(`the file ends within the ${HEADER_BYTES} bytes of a binary STL header; it is truncated`);
  }
  const declared = declaredFacets(bytes);
  const present = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  const end = HEADER_BYTES + FACET_BYTES * declared;
  // Programs that write to a stream cannot go back to fill in the count.
  if (declared === 0 && Number.isInteger(present)) return present;
  if (declared > present) {
    fail(
      `the file ends here, but its ${declared} triangles need ${end} bytes; it is truncated, or not STL`,
    );
  }
  if (present - declared >= 1 && bytes.subarray(end).some((byte) => byte > 0x20)) {
    warnings.push(
      `${name}, offset ${end}: the data after the ${declared} declared triangles is skipped`,
    );
  }
  return declared;
}

async function readBinaryStl(file: ModelFile, warnings: string[]): Promise<StlMesh> {
  const facets = countFacets(file, warnings);
  checkLimit('primitives', facets, `${file.name}: the header`);
  const corners = {
    bytes: file.bytes.subarray(HEADER_BYTES + NORMAL_BYTES),
    count: 3 * facets,
    gapBytes: FACET_BYTES - 3 * CORNER_BYTES,
  };
  const { positions, indices } = await weld(corners, file.pace);
  return { ...moveNearOrigin([positions]), indices };
}

/** The mesh has no normals: those in files are often zero, and flat shading gives the true ones. */
export async function readStl(file: ModelFile): Promise<ReadModel> {
  const warnings: string[] = [];
  const read = isTextStl(file.bytes) ? readTextStl : readBinaryStl;
  const { name, positions, indices, origin } = await read(file, warnings);
  const meshes = [{ ...named(name), positions, indices, material: 0 }];
  return finishModel(file, { meshes, materials: [{}], origin, warnings });
}
