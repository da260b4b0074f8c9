// Writes a rippled grid of `side` × `side` vertices in each format and encoding, a row at a time.

type Rows = Iterable<string | Uint8Array>;

function position(side: number, vertex: number): number[] {
  const [x, y] = [vertex % side, Math.floor(vertex / side)];
  return [(100 * x) / side - 50, (100 * y) / side - 50, Math.sin(0.37 * x) * Math.cos(0.23 * y)];
}

function decimals(values: number[]): string {
  return values.map((value) => value.toFixed(6)).join(' ');
}

export function triangleCount(side: number): number {
  return 2 * (side - 1) ** 2;
}

function* vertexRows(side: number): Generator<number[][]> {
  for (let y = 0; y < side; y++) {
    yield Array.from({ length: side }, (_, x) => position(side, side * y + x));
  }
}

function* triangleRows(side: number): Generator<number[][]> {
  for (let y = 0; y + 1 < side; y++) {
    yield Array.from({ length: 2 * (side - 1) }, (_, i) => {
      const a = side * y + (i >> 1);
      return i % 2 === 0 ? [a, a + 1, a + side + 1] : [a, a + side + 1, a + side];
    });
  }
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
    yield* lines(vertexRows(side), ([x, y]) => `vt ${decimals([x / 100 + 0.5, y / 100 + 0.5])}`);
    yield* lines(vertexRows(side), ([, , z]) => `vn ${decimals([Math.sin(z), 0, Math.cos(z)])}`);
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

/** One mesh with positions and indices, tightly packed. */
function* glb(side: number): Rows {
  const [vertexBytes, indexBytes] = [12 * side ** 2, 12 * triangleCount(side)];
  const bounds = { min: [-50, -50, -1], max: [50, 50, 1] };
  const text = JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, type: 'VEC3', count: side ** 2, ...bounds },
      { bufferView: 1, componentType: 5125, type: 'SCALAR', count: indexBytes / 4 },
    ],
    bufferViews: [
      { buffer: 0, byteLength: vertexBytes },
      { buffer: 0, byteOffset: vertexBytes, byteLength: indexBytes },
    ],
    buffers: [{ byteLength: vertexBytes + indexBytes }],
  });
  const json = text.padEnd(4 * Math.ceil(text.length / 4));
  const words = (...values: number[]): Uint8Array =>
    new Uint8Array(Uint32Array.from(values).buffer);
  yield* ['glTF', words(2, 28 + json.length + vertexBytes + indexBytes, json.length), 'JSON', json];
  yield* [words(vertexBytes + indexBytes), 'BIN\0'];
  for (const row of vertexRows(side)) yield new Uint8Array(Float32Array.from(row.flat()).buffer);
  for (const row of triangleRows(side)) yield words(...row.flat());
}

export interface Form {
  name: string;
  extension: 'obj' | 'ply' | 'stl' | 'glb';
  write(side: number): Rows;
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
  { name: 'GLB', extension: 'glb', write: glb },
];
