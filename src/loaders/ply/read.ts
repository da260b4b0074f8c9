import type { Material, Mesh } from '../../scene/types.ts';
import { FAINT } from '../parse/color.ts';
import { finishModel, type ReadModel } from '../parse/model.ts';
import { Scanner } from '../parse/scanner.ts';
import { SideFiles } from '../parse/side-files.ts';
import { narrowText } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { findExtras, type Wanted } from './extras.ts';
import { type Element, readHeader } from './header.ts';
import {
  onVertices,
  type OpenPly,
  type PlyMesh,
  readEdges,
  readFaces,
  readStrips,
} from './primitives.ts';
import { forEachRecord, openNumbers } from './records.ts';
import { positionColumns, readVertices } from './vertices.ts';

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

function alphaMaterial({ colors }: Mesh, warn: (cause: string) => void): Material {
  let [least, most] = [1, 0];
  if (!colors) return {};
  for (let at = 3; at < colors.length; at += 4) {
    least = Math.min(least, colors[at]);
    most = Math.max(most, colors[at]);
  }
  if (most >= FAINT) return least < 1 ? { alphaMode: 'blend' } : {};
  warn('every alpha is 0, which would make the model invisible; it is drawn opaque');
  for (let at = 3; at < colors.length; at += 4) colors[at] = 1;
  return {};
}

export async function readPly(file: ModelFile, wanted: Wanted = {}): Promise<ReadModel> {
  const warnings: string[] = [];
  const warned = new Set<string>();
  const warn = (cause: string): void => {
    if (!warned.has(cause)) warnings.push(`${file.name}: ${cause}`);
    warned.add(cause);
  };
  const scanner: Scanner = new Scanner(file.name, await narrowText(file.bytes, file), warnings);
  const header = readHeader(scanner);
  const { elements, textures } = header;
  const withPositions = elements.filter((element) => positionColumns(element));
  const vertexElement = withPositions.find(({ name }) => name === 'vertex') ?? withPositions[0];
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
  for (const element of before) await forEachRecord(file, numbers, element);
  const vertices = await readVertices(file, numbers, vertexElement, extras);
  const ply = { file, numbers, vertices, extras, warn };
  const later = await readMeshes(ply, after, hasSurface);
  if (numbers.hasMore()) warn('the data after all that the header declares is skipped');
  numbers.at = start;
  const meshes = [...(await readMeshes(ply, before, hasSurface)), ...later];
  if (meshes.length === 0) meshes.push(onVertices(vertices, { topology: 'points' }));

  const sideFiles = new SideFiles(file, warnings);
  const materials: Material[] = [];
  for (const mesh of meshes) {
    const references = textures[mesh.material];
    const image = references && mesh.uvs && (await sideFiles.image(references));
    if (references && !mesh.uvs) warn(`a texture is left out: ${references[0]}: there are no UVs`);
    // Scans carry the same colours in both, and their product would be too dark.
    if (image) mesh.colors = undefined;
    mesh.material = materials.push(image ? { texture: { image } } : alphaMaterial(mesh, warn)) - 1;
  }
  return finishModel(file, { meshes, materials, origin: vertices.origin, warnings });
}
