import { quote } from '../../errors.ts';
import type { Material } from '../../scene/types.ts';
import { isInvalidFile } from '../parse/invalid.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { Scanner } from '../parse/scanner.ts';
import { SideFiles } from '../parse/side-files.ts';
import { narrowText } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { alphaMaterial, keepPackedBits } from './colors.ts';
import { findExtras, type Wanted } from './extras.ts';
import { checkCounts, type Element, type Header, readHeader } from './header.ts';
import {
  onVertices,
  type OpenPly,
  type PlyMesh,
  readEdges,
  readFaces,
  readStrips,
} from './primitives.ts';
import { forEachRecord, openNumbers } from './records.ts';
import { recount } from './recount.ts';
import { isChunks, isPacked, readRanges } from './splats.ts';
import { positionColumns, readVertices, type Vertices } from './vertices.ts';

/** A header that declares so many times what the file holds is more than a miscount. */
const MAX_OVERCOUNT = 100;
const MAX_LISTED_MISCOUNTS = 4;
const SURPLUS = 'the data after all that the header declares is skipped';

const SURFACE_READERS = new Map([
  ['face', readFaces],
  ['faces', readFaces],
  ['polygon', readFaces],
  ['tristrips', readStrips],
]);

/** Elements that come before the vertices in the file are read here for the second time. */
async function readMeshes(
  ply: OpenPly,
  elements: Element[],
  hasSurface: boolean,
): Promise<PlyMesh[]> {
  const meshes: PlyMesh[][] = [];
  for (const element of elements) {
    // Beside faces, edges only annotate them.
    const read =
      element.name === 'edge' && !hasSurface ? readEdges : SURFACE_READERS.get(element.name);
    if (read && element.count > 0) meshes.push(await read(ply, element));
    else await forEachRecord(ply.file, ply.numbers, element);
  }
  return meshes.flat().filter((mesh) => mesh.indices!.length > 0);
}

function warnerOf({ name }: ModelFile, warnings: string[]): (cause: string) => void {
  const warned = new Set<string>();
  return (cause) => {
    if (!warned.has(cause)) warnings.push(`${name}: ${cause}`);
    warned.add(cause);
  };
}

/** Indices that name no vertex are an error only if they leave nothing. */
function reportStrays({ strays, numbers, vertices, warn }: OpenPly, meshes: PlyMesh[]): void {
  if (!strays) return;
  const cause = `there is no vertex ${strays.index}; the file has ${vertices.count}, counted from 0`;
  numbers.at = strays.at;
  if (meshes.length === 0) numbers.fail(cause);
  warn(`faces or edges that name a missing vertex are left out, ${strays.count} in all: ${cause}`);
}

interface Body extends Pick<Vertices, 'origin'> {
  meshes: PlyMesh[];
  warnings: string[];
}

/** `head` is at the start of the data, and stays there. */
async function readBody(
  file: ModelFile,
  head: Scanner,
  header: Header,
  wanted: Wanted,
): Promise<Body> {
  const warnings: string[] = [];
  const warn = warnerOf(file, warnings);
  const scanner: Scanner = new Scanner(file.name, head.bytes, warnings);
  scanner.at = head.at;
  checkCounts(scanner, header);
  const { elements } = header;
  const chunks = elements.find(isChunks);
  const splats = chunks && elements.slice(elements.indexOf(chunks) + 1).find(isPacked);
  const withPositions = elements.filter((element) => positionColumns(element));
  const vertexElement =
    splats ?? withPositions.find(({ name }) => name === 'vertex') ?? withPositions[0];
  if (!vertexElement)
    scanner.fail('the header declares no vertices with x, y and z', scanner.at - 1);
  const before = elements.slice(0, elements.indexOf(vertexElement));
  const after = elements.slice(before.length + 1);
  const hasSurface = elements.some(({ name, count }) => SURFACE_READERS.has(name) && count > 0);
  const joining = elements.filter(
    ({ name, count }) => count > 0 && (hasSurface ? SURFACE_READERS.has(name) : name === 'edge'),
  );
  const extras = findExtras(file.name, wanted, vertexElement, joining);

  const numbers = openNumbers(scanner, header);
  const start = numbers.at;
  let splatRanges: Float64Array | undefined;
  for (const element of before) {
    if (splats && element === chunks) splatRanges = await readRanges(file, numbers, chunks);
    else await forEachRecord(file, numbers, element);
  }
  const vertices = await readVertices(file, numbers, vertexElement, extras, splatRanges);
  const ply: OpenPly = { file, numbers, vertices, extras, warn };
  const later = await readMeshes(ply, after, hasSurface);
  if (numbers.hasMore()) warn(SURPLUS);
  numbers.at = start;
  const meshes = [...(await readMeshes(ply, before, hasSurface)), ...later];
  reportStrays(ply, meshes);
  if (meshes.length === 0) meshes.push(onVertices(vertices, { topology: 'points' }));
  return { meshes, origin: vertices.origin, warnings };
}

/** Whether enough is left to be the same model. A mesh without any of its faces is not. */
function isWorthReading({ elements }: Header, counts: number[]): boolean {
  let [declared, found, declaredFaces, foundFaces] = [0, 0, 0, 0];
  for (const [i, { name, count, properties }] of elements.entries()) {
    if (properties.length === 0) continue;
    declared += count;
    found += counts[i];
    if (!SURFACE_READERS.has(name)) continue;
    declaredFaces += count;
    foundFaces += counts[i];
  }
  return declared <= MAX_OVERCOUNT * found && (foundFaces > 0 || declaredFaces === 0);
}

/** Trusts the header's counts first, so that a sound file is read once. */
async function readCounted(
  file: ModelFile,
  head: Scanner,
  header: Header,
  wanted: Wanted,
): Promise<Body> {
  const attempt = (counted: Header): Promise<Body | Error> =>
    readBody(file, head, counted, wanted).catch((error: unknown) => {
      if (isInvalidFile(error)) return error;
      throw error;
    });
  const first = await attempt(header);
  if (!(first instanceof Error) && first.warnings.length === 0) return first;

  const scanner = new Scanner(file.name, head.bytes, []);
  scanner.at = head.at;
  const counts = await recount(file, scanner, header);
  const miscounts = header.elements.flatMap(({ name, count }, i) =>
    count === counts[i]
      ? []
      : `${count} of element "${quote(name)}", but the file holds ${counts[i]}`,
  );
  if (miscounts.length > 0 && isWorthReading(header, counts)) {
    const elements = header.elements.map((element, i) => ({ ...element, count: counts[i] }));
    const second = await attempt({ ...header, elements });
    if (!(second instanceof Error)) {
      const listed = miscounts.slice(0, MAX_LISTED_MISCOUNTS).join(', and ');
      const miscount = `${file.name}: the header declares ${listed}; what is whole is read`;
      // What is left of a record that was cut short is no surplus.
      const others = second.warnings.filter((warning) => !warning.endsWith(SURPLUS));
      return { ...second, warnings: [miscount, ...others] };
    }
  }
  if (first instanceof Error) throw first;
  return first;
}

export async function readPly(file: ModelFile, wanted: Wanted = {}): Promise<ReadModel> {
  const warnings: string[] = [];
  const warn = warnerOf(file, warnings);
  const scanner = new Scanner(file.name, await narrowText(file.bytes, file), warnings);
  const header = readHeader(scanner);
  keepPackedBits(header, wanted.data ?? []);
  const { meshes, origin, warnings: aboutData } = await readCounted(file, scanner, header, wanted);
  warnings.push(...aboutData);

  const sideFiles = new SideFiles(file, warnings);
  const materials: Material[] = [];
  await sideFiles.readAhead(
    meshes
      .filter(({ uvs }) => uvs)
      .map(({ material }) => header.textures[material])
      .filter(Boolean),
  );
  for (const mesh of meshes) {
    const references = header.textures[mesh.material];
    const image = references && mesh.uvs && (await sideFiles.image(references));
    if (references && !mesh.uvs)
      warn(`a texture is left out: ${quote(references[0])}: there are no UVs`);
    // Scans carry the same colours in both, and their product would be too dark.
    if (image) mesh.colors = undefined;
    mesh.material = materials.push(image ? { texture: { image } } : alphaMaterial(mesh, warn)) - 1;
  }
  return finishModel(file, { meshes, materials, origin, warnings });
}
