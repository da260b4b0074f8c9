import { Growable } from '../parse/growable.ts';
import { isInvalidFile } from '../parse/invalid.ts';
import { joinNames } from '../parse/names.ts';
import { type Centred, moveNearOrigin } from '../parse/origin.ts';
import { repeatPaced } from '../parse/pace.ts';
import { Polygon } from '../parse/polygon.ts';
import { keyOf, Scanner } from '../parse/scanner.ts';
import { decodeText, narrowText } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { weld, type Welded } from './weld.ts';

const [SOLID, END_SOLID, FACET, END_FACET] = ['solid', 'endsolid', 'facet', 'endfacet'].map(keyOf);
const [NORMAL, OUTER, LOOP, END_LOOP] = ['normal', 'outer', 'loop', 'endloop'].map(keyOf);
const [VERTEX, END, COLOR] = ['vertex', 'end', 'color'].map(keyOf);
const MAX_NAME_BYTES = 1024;

export type StlMesh = Centred & Welded & { name?: string; colors?: Float32Array };

/** Passes over words on this line, up to two that start a facet: some files are one line. */
function skipName(scanner: Scanner): void {
  while (scanner.hasMoreOnLine()) {
    const start = scanner.at;
    const isFacet = scanner.keyword() === FACET;
    if (scanner.at === start) scanner.at++;
    if (isFacet && scanner.hasMoreOnLine() && scanner.wordAt().toLowerCase() === 'normal') {
      scanner.at = start;
      return;
    }
  }
}

/** The winding gives the normal, so whatever stands here is passed over. */
function skipNormal(scanner: Scanner): void {
  for (let axis = 0; axis < 3 && scanner.hasMoreOnLine(); axis++) scanner.keyword();
}

/** Gives all corners, how many of them each facet has, and the name of the solids. */
async function readFacets(
  file: ModelFile,
  scanner: Scanner,
): Promise<Centred & { sizes: Uint32Array; name: string }> {
  const corners = new Growable(Float64Array);
  const sizes = new Growable(Uint32Array);
  /** The corners of the open facet, or -1 between facets. */
  let size = -1;
  /** Its coordinates, held back until it is known to be whole. */
  const open: number[] = [];
  let shortFacets = 0;
  let isInSolid = false;
  let solidName = '';
  const names = new Set<string>();

  function closeFacet(): void {
    if (size < 3) shortFacets++;
    else {
      for (let i = 0; i < 3 * size; i++) corners.push(open[i]);
      sizes.push(size);
      names.add(solidName);
    }
    size = -1;
  }

  function readInFacet(keyword: number): boolean {
    if (keyword === VERTEX) {
      for (let axis = 0; axis < 3; axis++) {
        scanner.nextWord();
        open[3 * size + axis] = scanner.number();
      }
      size++;
    } else if (keyword === END_FACET) closeFacet();
    else if (keyword === NORMAL) skipNormal(scanner);
    else return keyword === OUTER || keyword === LOOP || keyword === END_LOOP;
    return true;
  }

  function readBetweenFacets(keyword: number, start: number): boolean {
    if (keyword === FACET) size = 0;
    else if (keyword === COLOR) scanner.skipLine();
    else {
      // A name may follow without a space.
      const word = keyword === END_SOLID ? 'endsolid' : scanner.wordAt(start);
      if (!/^(end)?solid/i.test(word)) return false;
      isInSolid = /^solid/i.test(word);
      skipName(scanner);
      const line = scanner.bytes.subarray(start, Math.min(scanner.at, start + MAX_NAME_BYTES));
      // In a file of one line, the next solid begins within what follows an endsolid.
      solidName = /(?:^|\s)solid(.*)/is.exec(decodeText(line))?.[1].trim() ?? '';
    }
    return true;
  }

  function readWord(): boolean {
    if (!scanner.nextWord()) return false;
    const start = scanner.at;
    let keyword = scanner.keyword();
    if (keyword === END && scanner.hasMoreOnLine()) {
      const ended = scanner.keyword();
      keyword =
        ended === FACET ? END_FACET : ended === LOOP ? END_LOOP : ended === SOLID ? END_SOLID : END;
    }
    if (size < 0 ? readBetweenFacets(keyword, start) : readInFacet(keyword)) return true;
    const isCut = scanner.at === scanner.bytes.length;
    if (!isCut) scanner.at = start;
    return scanner.failExpecting(size < 0 ? 'facet or endsolid' : 'vertex or endfacet');
  }

  try {
    await repeatPaced(file, scanner, readWord);
    if (size >= 0) scanner.failExpecting('endfacet');
    if (isInSolid) {
      scanner.warn(
        `there is no endsolid after ${sizes.length} facets, so the file may be truncated`,
      );
    }
  } catch (error) {
    // Trouble in the very last word is where the file was cut.
    scanner.keyword();
    const { at } = scanner;
    if (!isInvalidFile(error) || scanner.nextWord()) throw error;
    // Unless something follows it, the last coordinate may lack digits.
    if (size === 3 && !/\d|\./.test(String.fromCharCode(scanner.bytes[at - 1]))) closeFacet();
    if (sizes.length === 0) throw error;
    scanner.warn(`the file is truncated; its ${sizes.length} whole facets are read`);
  }
  if (shortFacets > 0) {
    const all = shortFacets + sizes.length;
    scanner.warn(`${shortFacets} of ${all} facets have fewer than 3 vertices, and are left out`);
  }
  return { ...moveNearOrigin(corners.blocks()), sizes: sizes.join(), name: joinNames(names) };
}

export async function readTextStl(file: ModelFile, warnings: string[]): Promise<StlMesh> {
  const scanner = new Scanner(file.name, await narrowText(file.bytes, file), warnings);
  const { positions: corners, origin, sizes, name } = await readFacets(file, scanner);
  const { indices, positions } = await weld(
    { bytes: new Uint8Array(corners.buffer), count: corners.length / 3, gapBytes: 0 },
    () => file.pace(file.bytes.length),
  );
  if (indices.length === 3 * sizes.length) return { name, positions, indices, origin };

  // The format has only triangles, but some programs write their polygons as they are.
  const polygon = new Polygon(positions, (cause) => scanner.warn(cause));
  const triangles = new Growable(Uint32Array);
  let at = 0;
  for (const size of sizes) {
    for (const end = at + size; at < end; at++) polygon.add(indices[at], indices[at]);
    polygon.cutInto(triangles);
  }
  return { name, positions, indices: triangles.join(), origin };
}
