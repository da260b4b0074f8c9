import { RastrumError } from '../../errors.ts';
import { checkLimit } from '../limits.ts';
import { type Placed, placeNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { declaredFacets, FACET_BYTES, HEADER_BYTES, NORMAL_BYTES } from './detect.ts';
import { CORNER_BYTES, weld, type Welded } from './weld.ts';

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

export async function readBinaryStl(file: ModelFile, warnings: string[]): Promise<Placed & Welded> {
  const facets = countFacets(file, warnings);
  checkLimit('primitives', facets, `${file.name}: the header`);
  const corners = {
    bytes: file.bytes.subarray(HEADER_BYTES + NORMAL_BYTES),
    count: 3 * facets,
    gapBytes: FACET_BYTES - 3 * CORNER_BYTES,
  };
  const { positions, indices } = await weld(corners, file.pace);
  return { ...placeNearOrigin([positions]), indices };
}
