// Reads binary STL, and leaves ASCII to text.ts.
import { RastrumError } from '../../errors.ts';
import { checkLimit } from '../limits.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { named } from '../parse/names.ts';
import { moveNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { colorFacets } from './colors.ts';
import {
  declaredFacets,
  FACET_BYTES,
  hasPlausibleCorners,
  HEADER_BYTES,
  isTextStl,
  NORMAL_BYTES,
} from './detect.ts';
import { readTextStl, type StlMesh } from './text.ts';
import { CORNER_BYTES, weld } from './weld.ts';

const SAMPLE_FACETS = 16;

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
  const whole = Math.floor(present);
  const keep = (count: number): number => {
    warnings.push(
      `${name}: the header declares ${declared} triangles, but the file holds ${count} whole ones, which are read`,
    );
    return count;
  };
  const isFacet = (facet: number): boolean => hasPlausibleCorners(bytes, facet);
  if (declared > whole) {
    // A name is all that some files have of STL, so the data must look the part.
    const sample = Array.from({ length: Math.min(whole, SAMPLE_FACETS) }, (_, i) => isFacet(i));
    if (whole > 0 && sample.filter(Boolean).length >= 0.75 * sample.length) return keep(whole);
    fail(
      `the file ends here, but its ${declared} triangles need ${end} bytes; it is truncated, or not STL`,
    );
  }
  // Padding and text may pass for numbers, but a facet has both low bytes and high ones.
  const isBinary = (facet: number): boolean => {
    const at = HEADER_BYTES + FACET_BYTES * facet;
    const record = bytes.subarray(at, at + FACET_BYTES);
    return record.some((byte) => byte > 0x20) && record.some((byte) => byte < 9 || byte > 0x7e);
  };
  let count = declared;
  while (count < whole && isFacet(count) && isBinary(count)) count++;
  if (count > declared) keep(count);
  const rest = HEADER_BYTES + FACET_BYTES * count;
  if (count < whole && bytes.subarray(rest).some((byte) => byte > 0x20)) {
    const which = count > declared ? count : `${count} declared`;
    warnings.push(`${name}, offset ${rest}: the data after the ${which} triangles is skipped`);
  }
  return count;
}

async function readBinaryStl(file: ModelFile, warnings: string[]): Promise<StlMesh> {
  const facets = countFacets(file, warnings);
  checkLimit('primitives', facets, `${file.name}: the header`);
  const corners = {
    bytes: file.bytes.subarray(HEADER_BYTES + NORMAL_BYTES),
    count: 3 * facets,
    gapBytes: FACET_BYTES - 3 * CORNER_BYTES,
  };
  const welded = await weld(corners, file.pace);
  const mesh = colorFacets(file.bytes, welded) ?? welded;
  return { ...mesh, ...moveNearOrigin([mesh.positions]) };
}

/** The mesh has no normals: those in files are often zero, and flat shading gives the true ones. */
export async function readStl(file: ModelFile): Promise<ReadModel> {
  const warnings: string[] = [];
  const read = isTextStl(file.bytes) ? readTextStl : readBinaryStl;
  const { name, origin, ...arrays } = await read(file, warnings);
  const meshes = [{ ...named(name), ...arrays, material: 0 }];
  return finishModel(file, { meshes, materials: [{}], origin, warnings });
}
