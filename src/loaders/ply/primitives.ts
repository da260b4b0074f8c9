// The elements that join vertices: faces, triangle strips and edges.
import { quote } from '../../errors.ts';
import type { Mesh } from '../../scene/types.ts';
import { checkLimit } from '../limits.ts';
import { gatherExtras } from '../parse/extras.ts';
import { Growable } from '../parse/growable.ts';
import { Polygon } from '../parse/polygon.ts';
import { Welder } from '../parse/welder.ts';
import type { ModelFile } from '../source.ts';
import { colorsOf } from './colors.ts';
import { type Extras, labelsOf } from './extras.ts';
import { type Element, findProperty } from './header.ts';
import { forEachRecord, type NumberStream, type PlyRecord } from './records.ts';
import type { Vertices } from './vertices.ts';

export interface OpenPly {
  file: ModelFile;
  numbers: NumberStream;
  vertices: Vertices;
  extras: Extras;
  warn(cause: string): void;
  /** The indices that name no vertex: how many, and the first with its offset. */
  strays?: { count: number; index: number; at: number };
}

/** `material` is the number of a `TextureFile`, which need not exist. */
export type PlyMesh = Mesh & { material: number };

/** Notes an index that names no vertex. */
function isVertex(ply: OpenPly, index: number): boolean {
  if (index >>> 0 === index && index < ply.vertices.count) return true;
  ply.strays ??= { count: 0, index, at: ply.numbers.at };
  ply.strays.count++;
  return false;
}

function indexListOf({ numbers }: OpenPly, element: Element): number {
  const named = findProperty(element, ['vertex_indices', 'vertex_index'], true);
  if (named >= 0) return named;
  const column = element.properties.findIndex(
    (each) => each.countType && each.type.kind !== 'float',
  );
  return column >= 0
    ? column
    : numbers.fail(`element "${quote(element.name)}" has no list of vertices`);
}

export function onVertices(
  { positions, normals, uvs, colors, data, vertexLabels }: Vertices,
  rest: Partial<Mesh>,
): PlyMesh {
  return { positions, normals, uvs, colors, data, vertexLabels, ...rest, material: 0 };
}

function isOneColor(rgba: Float32Array): boolean {
  return rgba.every((value, at) => value === rgba[at % 4]);
}

interface Draft {
  corners: Welder;
  indices: Growable<Uint32Array>;
  labelBits: Growable<Uint32Array>;
}

export async function readFaces(ply: OpenPly, element: Element): Promise<PlyMesh[]> {
  const { file, numbers, vertices } = ply;
  checkLimit('primitives', element.count, `${file.name}: the header`);
  const list = indexListOf(ply, element);
  const uvList = findProperty(element, ['texcoord', 'texcoords', 'uv'], true);
  const texture = findProperty(element, ['texnumber']);
  const faceColors = colorsOf(element);
  // A vertex is split where its faces give it different UVs or colours.
  const isSplit = uvList >= 0 || texture >= 0 || faceColors !== undefined;
  const drafts = new Map<number, Draft>();
  const labels = labelsOf(ply.extras, element, numbers);
  const polygon = new Polygon(vertices.positions, ply.warn);
  const faceUvs = new Welder();
  const uv = new Float32Array(2);
  const uvBits = new Int32Array(uv.buffer);

  function uvNumber(record: PlyRecord, corner: number): number {
    if (uvList < 0 || record.values[uvList] < 2 * record.values[list]) return -1;
    uv[0] = record.lists[uvList][2 * corner];
    uv[1] = 1 - record.lists[uvList][2 * corner + 1];
    return faceUvs.numberOf(uvBits[0], uvBits[1], 0);
  }

  await forEachRecord(file, numbers, element, (record, face) => {
    const written = record.lists[list];
    // Records hold doubles. `| 0` is for speed: V8 then treats them as integers.
    const length = record.values[list] | 0;
    const colorNumber = faceColors ? faceColors.store(record, face) : -1;
    for (let corner = 0; corner < length; corner++) if (!isVertex(ply, written[corner])) return;
    const material = texture < 0 ? 0 : record.values[texture] | 0;
    let draft = drafts.get(material);
    if (!draft) {
      draft = {
        corners: new Welder(),
        indices: new Growable(Uint32Array),
        labelBits: new Growable(Uint32Array),
      };
      drafts.set(material, draft);
    }
    for (let corner = 0; corner < length; corner++) {
      const vertex = written[corner] | 0;
      polygon.add(
        vertex,
        isSplit ? draft.corners.numberOf(vertex, uvNumber(record, corner), colorNumber) : vertex,
      );
    }
    polygon.cutInto(draft.indices);
    while (labels && 3 * draft.labelBits.length < draft.indices.length) {
      draft.labelBits.push(labels.read(record));
    }
  });

  // MeshLab saves both kinds of colour, with the one that is not in use all white or grey.
  const stored = faceColors?.finish();
  const colors = stored && vertices.colors && isOneColor(stored) ? undefined : stored;
  return [...drafts].map(([material, { corners, indices, labelBits }]) => {
    const primitiveLabels = labels?.finish(labelBits.join());
    if (!isSplit) return onVertices(vertices, { indices: indices.join(), primitiveLabels });
    const byVertex = (table: Float32Array | undefined, width: number): Float32Array | undefined =>
      table && corners.gather(0, table, width);
    return {
      material,
      indices: indices.join(),
      positions: byVertex(vertices.positions, 3)!,
      normals: byVertex(vertices.normals, 3),
      uvs: corners.gather(1, faceUvs.asFloats(), 2, 3) ?? byVertex(vertices.uvs, 2),
      colors: colors ? corners.gather(2, colors, 4) : byVertex(vertices.colors, 4),
      ...gatherExtras(vertices, corners),
      primitiveLabels,
    };
  });
}

export async function readStrips(ply: OpenPly, element: Element): Promise<PlyMesh[]> {
  const list = indexListOf(ply, element);
  const indices = new Growable(Uint32Array);
  const labels = labelsOf(ply.extras, element, ply.numbers);
  const labelBits = new Growable(Uint32Array);
  await forEachRecord(ply.file, ply.numbers, element, (record) => {
    let [a, b, length] = [0, 0, 0];
    for (const written of record.lists[list].subarray(0, record.values[list])) {
      // -1 starts a new strip, also when it is declared as unsigned.
      if ((written | 0) === -1) {
        length = 0;
        continue;
      }
      const c = isVertex(ply, written) ? written | 0 : -1;
      // A repeated vertex only steers the strip.
      if (++length >= 3 && a !== b && b !== c && c !== a && (a | b | c) >= 0) {
        indices.push(length % 2 === 1 ? a : b);
        indices.push(length % 2 === 1 ? b : a);
        indices.push(c);
        if (labels) labelBits.push(labels.read(record));
      }
      [a, b] = [b, c];
    }
  });
  const primitiveLabels = labels?.finish(labelBits.join());
  return [onVertices(ply.vertices, { indices: indices.join(), primitiveLabels })];
}

export async function readEdges(ply: OpenPly, element: Element): Promise<PlyMesh[]> {
  const ends = ['vertex1', 'vertex2'].map((name) => findProperty(element, [name]));
  const indices = new Growable(Uint32Array);
  const labels = labelsOf(ply.extras, element, ply.numbers);
  const labelBits = new Growable(Uint32Array);
  await forEachRecord(ply.file, ply.numbers, element, (record) => {
    if (ends.includes(-1) || !ends.every((end) => isVertex(ply, record.values[end]))) return;
    for (const end of ends) indices.push(record.values[end]);
    if (labels) labelBits.push(labels.read(record));
  });
  const primitiveLabels = labels?.finish(labelBits.join());
  return [
    onVertices(ply.vertices, { topology: 'lines', indices: indices.join(), primitiveLabels }),
  ];
}
