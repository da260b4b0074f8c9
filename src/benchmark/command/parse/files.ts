// Writes the grid in each format and encoding.
import { glb } from './glb.ts';
import {
  normalAt,
  position,
  type Rows,
  triangleCount,
  triangleRows,
  uvAt,
  vertexRows,
} from './grid.ts';

function decimals(values: number[]): string {
  return values.map((value) => value.toFixed(6)).join(' ');
}

function* lines(rows: Iterable<number[][]>, write: (item: number[]) => string): Rows {
  for (const row of rows) yield `${row.map(write).join('\n')}\n`;
}

function* records(
  rows: Iterable<number[][]>,
  recordBytes: number,
  write: (view: DataView, at: number, item: number[]) => void,
): Rows {
  for (const row of rows) {
    const view = new DataView(new ArrayBuffer(recordBytes * row.length));
    row.forEach((item, i) => write(view, recordBytes * i, item));
    yield new Uint8Array(view.buffer);
  }
}

function* obj(side: number, hasAttributes: boolean): Rows {
  yield* lines(vertexRows(side), (xyz) => `v ${decimals(xyz)}`);
  if (hasAttributes) {
    yield* lines(vertexRows(side), (xyz) => `vt ${decimals(uvAt(xyz))}`);
    yield* lines(vertexRows(side), (xyz) => `vn ${decimals(normalAt(xyz))}`);
  }
  const corner = (i: number): string => (hasAttributes ? `${i}/${i}/${i}` : `${i}`);
  yield* lines(triangleRows(side), (abc) => `f ${abc.map((i) => corner(i + 1)).join(' ')}`);
}

function* ply(side: number, format: string): Rows {
  yield `ply\nformat ${format} 1.0\nelement vertex ${side ** 2}\n`;
  yield 'property float x\nproperty float y\nproperty float z\n';
  yield `element face ${triangleCount(side)}\nproperty list uchar int vertex_indices\nend_header\n`;
  if (format === 'ascii') {
    yield* lines(vertexRows(side), decimals);
    return yield* lines(triangleRows(side), (abc) => `3 ${abc.join(' ')}`);
  }
  const isLittle = format === 'binary_little_endian';
  yield* records(vertexRows(side), 12, (view, at, xyz) => {
    xyz.forEach((value, i) => view.setFloat32(at + 4 * i, value, isLittle));
  });
  yield* records(triangleRows(side), 13, (view, at, abc) => {
    view.setUint8(at, 3);
    abc.forEach((index, i) => view.setInt32(at + 1 + 4 * i, index, isLittle));
  });
}

function* textStl(side: number): Rows {
  yield 'solid grid\n';
  yield* lines(triangleRows(side), (abc) => {
    const corners = abc.map((i) => `      vertex ${decimals(position(side, i))}\n`).join('');
    return `  facet normal ${decimals([0, 0, 1])}\n    outer loop\n${corners}    endloop\n  endfacet`;
  });
  yield 'endsolid grid\n';
}

function* binaryStl(side: number): Rows {
  const header = new DataView(new ArrayBuffer(84));
  header.setUint32(80, triangleCount(side), true);
  yield new Uint8Array(header.buffer);
  yield* records(triangleRows(side), 50, (view, at, abc) => {
    const numbers = [0, 0, 1, ...abc.flatMap((i) => position(side, i))];
    numbers.forEach((value, i) => view.setFloat32(at + 4 * i, value, true));
  });
}

export interface Form {
  name: string;
  extension: 'obj' | 'ply' | 'stl' | 'glb';
  write(side: number): Rows | Promise<Rows>;
}

export const FORMS: Form[] = [
  { name: 'OBJ', extension: 'obj', write: (side) => obj(side, false) },
  { name: 'OBJ, UVs and normals', extension: 'obj', write: (side) => obj(side, true) },
  { name: 'PLY, ASCII', extension: 'ply', write: (side) => ply(side, 'ascii') },
  {
    name: 'PLY, little-endian',
    extension: 'ply',
    write: (side) => ply(side, 'binary_little_endian'),
  },
  { name: 'PLY, big-endian', extension: 'ply', write: (side) => ply(side, 'binary_big_endian') },
  { name: 'STL, ASCII', extension: 'stl', write: textStl },
  { name: 'STL, binary', extension: 'stl', write: binaryStl },
  { name: 'GLB', extension: 'glb', write: (side) => glb(side, {}) },
  {
    name: 'GLB, UVs and normals',
    extension: 'glb',
    write: (side) => glb(side, { hasAttributes: true }),
  },
  {
    name: 'GLB, interleaved',
    extension: 'glb',
    write: (side) => glb(side, { hasAttributes: true, isInterleaved: true }),
  },
  {
    name: 'GLB, many meshes',
    extension: 'glb',
    write: (side) => glb(side, { hasAttributes: true, meshTriangles: 200 }),
  },
];
