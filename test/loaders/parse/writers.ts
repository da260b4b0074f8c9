// Writes a mesh, { points, faces }, in each format.

export function writeObj({ points, faces }, { negative = false } = {}) {
  const index = (i) => (negative ? i - points.length : i + 1);
  const lines = [
    ...points.map((point) => `v ${point.join(' ')}`),
    ...faces.map((face) => `f ${face.map(index).join(' ')}`),
  ];
  return `${lines.join('\n')}\n`;
}

export const PLY_FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
export const PLY_TYPES = Object.fromEntries(
  Object.entries({
    Int8: ['char', 'int8'],
    Uint8: ['uchar', 'uint8'],
    Int16: ['short', 'int16'],
    Uint16: ['ushort', 'uint16'],
    Int32: ['int', 'int32'],
    Uint32: ['uint', 'uint32'],
    BigInt64: ['int64'],
    BigUint64: ['uint64'],
    Float32: ['float', 'float32'],
    Float64: ['double', 'float64'],
  }).flatMap(([type, names]) => names.map((name) => [name, type])),
);

function encode(name, value, isLittleEndian) {
  const type = PLY_TYPES[name];
  const view = new DataView(new ArrayBuffer(globalThis[`${type}Array`].BYTES_PER_ELEMENT));
  view[`set${type}`](0, type.startsWith('Big') ? BigInt(value) : value, isLittleEndian);
  return Buffer.from(view.buffer);
}

/** `elements`: name to [properties, rows], as in `{ face: [['list uchar int i'], [[[0, 1, 2]]]] }`. */
export function writePly(format, elements, { comments = [], ending = '\n' } = {}) {
  const header = ['ply', `format ${format} 1.0`, ...comments.map((text) => `comment ${text}`)];
  const records = Object.entries(elements).flatMap(([name, [properties, rows]]) => {
    header.push(`element ${name} ${rows.length}`, ...properties.map((each) => `property ${each}`));
    return rows.map((row) =>
      row.flatMap((value, i) => {
        const [type, countType, itemType] = properties[i].split(' ');
        if (type !== 'list') return [[type, value]];
        return [[countType, value.length], ...value.map((item) => [itemType, item])];
      }),
    );
  });
  const data =
    format === 'ascii'
      ? records.map((record) => Buffer.from(record.map(([, value]) => value).join(' ') + ending))
      : records.flat().map(([type, value]) => encode(type, value, format.includes('little')));
  return Buffer.concat([Buffer.from([...header, 'end_header', ''].join(ending)), ...data]);
}

export function plyElements({ points, faces }, type = 'double', list = 'int int') {
  return {
    vertex: [['x', 'y', 'z'].map((axis) => `${type} ${axis}`), points],
    face: [[`list ${list} vertex_indices`], faces.map((face) => [face])],
  };
}

export function writeTextStl({ points, faces }, name = 'part') {
  const facets = faces.map((face) => {
    const vertices = face.map((i) => `vertex ${points[i].join(' ')}\n`).join('');
    return `facet normal 0 0 0\nouter loop\n${vertices}endloop\nendfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

export function writeBinaryStl({ points, faces }, header = '') {
  const bytes = Buffer.alloc(84 + 50 * faces.length);
  bytes.write(header);
  bytes.writeUInt32LE(faces.length, 80);
  faces.forEach((face, f) => {
    face.flatMap((i) => points[i]).forEach((x, k) => bytes.writeFloatLE(x, 96 + 50 * f + 4 * k));
  });
  return bytes;
}

/** Each gives a file's name and its content. */
export const TEXT_FORMS = {
  OBJ: (mesh) => ['m.obj', writeObj(mesh)],
  'OBJ with negative indices': (mesh) => ['m.obj', writeObj(mesh, { negative: true })],
  'ASCII PLY': (mesh) => ['m.ply', writePly('ascii', plyElements(mesh)).toString()],
  'ASCII STL': (mesh) => ['m.stl', writeTextStl(mesh)],
};

export const DOUBLE_FORMS = {
  ...TEXT_FORMS,
  'little-endian PLY': (mesh) => ['m.ply', writePly(PLY_FORMATS[1], plyElements(mesh))],
  'big-endian PLY': (mesh) => ['m.ply', writePly(PLY_FORMATS[2], plyElements(mesh))],
};

export const FORMS = { ...DOUBLE_FORMS, 'binary STL': (mesh) => ['m.stl', writeBinaryStl(mesh)] };

// prettier-ignore
export const TETRAHEDRON = {
  points: [[0, 0, 0], [2, 0, 0], [0, 3, 0], [0, 0, 4]],
  faces: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]],
};

export function cornersOf({ points, faces }) {
  return faces.flat().map((i) => points[i]);
}
