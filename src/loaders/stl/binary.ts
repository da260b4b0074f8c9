import { RastrumError } from '../../errors.ts';
import { dataView } from '../bytes.ts';
import { checkLimit } from '../limits.ts';
import { type Placed, placeNearOrigin } from '../parse/origin.ts';
import type { ModelFile } from '../source.ts';
import { declaredFacets, FACET_BYTES, HEADER_BYTES, NORMAL_BYTES } from './detect.ts';
import { weld, type Welded } from './weld.ts';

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
  const layout = {
    view: dataView(file.bytes),
    offset: HEADER_BYTES + NORMAL_BYTES,
    strideBytes: FACET_BYTES,
    groups: countFacets(file, warnings),
    cornersPerGroup: 3,
  };
  checkLimit('primitives', layout.groups, `${file.name}: the header`);
  const { positions, indices } = await weld(layout, (facets) => file.pace(FACET_BYTES * facets));
  return { ...placeNearOrigin([positions]), indices };
}
