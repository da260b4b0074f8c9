import { describe, expect, it } from 'vitest';
import { corners, load } from '../parse/support.ts';
import { cornersOf, PLY_FORMATS, plyElements, TETRAHEDRON, writePly } from '../parse/writers.ts';

const { points, faces } = TETRAHEDRON;
const { vertex, face } = plyElements(TETRAHEDRON, 'float', 'uchar int');
const typed = (type, names) => names.split(' ').map((name) => `${type} ${name}`);
const linear = (byte) => expect.closeTo(((byte / 255 + 0.055) / 1.055) ** 2.4, 5);
const asFloat = (bits) => new Float32Array(Uint32Array.of(bits).buffer)[0];
const withValues = (properties, valuesOf) => [
  [...vertex[0], ...properties],
  points.map((point, i) => [...point, ...valuesOf(i)]),
];

describe.each(PLY_FORMATS)('%s', (format) => {
  const loadPly = (elements, from = '', to = '') => {
    const text = writePly(format, elements).toString('latin1').replace(from, to);
    return load({ 'm.ply': Buffer.from(text, 'latin1') });
  };

  it.each(['vertex', 'face'].flatMap((name) => [0, 3, 5, 7].map((count) => [name, count])))(
    'reads all of element %s when the header says %d',
    async (name, count) => {
      const model = await loadPly({ vertex, face }, `${name} 4`, `${name} ${count}`);
      expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
      expect(model.warnings).toEqual([
        expect.stringContaining(`declares ${count} of element "${name}", but the file holds 4`),
      ]);
    },
  );

  it.each([3, 9])('reads all 4 points when the header says %d', async (count) => {
    const model = await loadPly({ vertex, face: [face[0], []] }, 'vertex 4', `vertex ${count}`);
    expect(corners(model, 'positions', 'points')).toEqual(points);
    expect(model.warnings).toHaveLength(1);
  });

  it('drops a record that is cut short', async () => {
    const model = await load({ 'm.ply': writePly(format, { vertex, face }).subarray(0, -3) });
    expect(corners(model)).toEqual(cornersOf({ points, faces: faces.slice(0, 3) }));
    expect(model.warnings).toEqual([expect.stringMatching(/declares 4 .* holds 3/)]);
  });

  it.each([
    ['face', face[0], [[[0, 1, 9]], [[0, 1, 2]], [[-2, 1, 2]]], 'triangles', [0, 1, 2]],
    ['tristrips', face[0], [[[9, 1, 0, 2, 9]]], 'triangles', [0, 1, 2]],
    ['edge', typed('int', 'vertex1 vertex2'), [[0, 9], [1, 2], [7, 0]], 'lines', [1, 2]],
  ])('leaves out a %s with a bad index', async (name, properties, rows, topology, kept) => {
    const model = await loadPly({ vertex, [name]: [properties, rows] });
    expect(corners(model, 'positions', topology)).toEqual(kept.map((i) => points[i]));
    expect(model.warnings).toEqual([expect.stringMatching(/2 in all: .*no vertex 9; .* has 4/)]);
  }); // prettier-ignore

  it.each([
    ['uint rgb', 0x904020, 1],
    ['int rgb', 0xff904020 | 0, 1],
    ['float rgb', asFloat(0x904020), 1],
    ['float rgb', 0x904020, 1],
    ['uint rgba', 0x66904020, expect.closeTo(0.4, 6)],
    ['float rgba', asFloat(0x66904020), expect.closeTo(0.4, 6)],
  ])('unpacks %s of %d', async (property, value, alpha) => {
    const model = await loadPly({ vertex: withValues([property], () => [value]) });
    expect(corners(model, 'colors', 'points')[3]).toEqual([
      ...[0x90, 0x40, 0x20].map(linear),
      alpha,
    ]);
  });

  it('keeps the bits of a packed colour that would be NaN as a float', async () => {
    const elements = { vertex: withValues(['uint rgb'], () => [0xff904020]) };
    const model = await loadPly(elements, 'uint rgb', 'float rgb');
    expect(corners(model, 'colors', 'points')[0][0]).toEqual(linear(0x90));
  });

  it.each([[[2, 2, 6, 40]], [[0, 1, 0, 1]]])('takes the alphas %j for labels', async (alphas) => {
    const colored = withValues(typed('uchar', 'red green blue alpha'), (i) => [
      255,
      0,
      0,
      alphas[i],
    ]);
    const model = await loadPly({ vertex: colored, face });
    expect(corners(model, 'colors')).toEqual(Array(12).fill([1, 0, 0, 1]));
    expect(model.scene.materials[0].alphaMode).toBeUndefined();
    expect(model.warnings).toEqual([expect.stringContaining('label')]);
  });

  it.each([
    ['', [], [1, 0, linear(51), 1]],
    [
      ' min_r min_g min_b max_r max_g max_b',
      [0, 0.2, 0, 0.4, 1, 2],
      [102, 51, 102].map(linear).concat(1),
    ],
  ])('reads compressed splats by their chunks (%#)', async (names, colorRanges, color) => {
    const model = await loadPly({
      chunk: [
        typed('float', `min_x min_y min_z max_x max_y max_z${names}`),
        [0, 10].map((at) => [at, 0, 0, at + 2047, 1023, 2047, ...colorRanges]),
      ],
      vertex: [
        typed('uint', 'packed_position packed_rotation packed_scale packed_color'),
        Array(257).fill([2000 * 2 ** 21 + 5 * 2 ** 11 + 7, 0, 0, 0xff003301]),
      ],
      sh: [['uchar f_rest_0'], Array(257).fill([1])],
    });
    expect(corners(model, 'positions', 'points').slice(255)).toEqual([
      [2000, 5, 7],
      [2010, 5, 7],
    ]);
    expect(corners(model, 'colors', 'points')[256]).toEqual(color);
    expect(model.warnings).toEqual([]);
  });

  it('quotes only the start of a long name', async () => {
    const name = 'n'.repeat(3000);
    const elements = { vertex, face, [name]: [['int a'], [[1]]] };
    const { warnings } = await loadPly(elements, `${name} 1`, `${name} 2`);
    const error = await loadPly(elements, `${name} 1`, `${name} 99999`).catch((error) => error);
    for (const text of [warnings[0], error.message]) expect(text).toMatch(/^.{200,400}$/);
  });
});

const TEXT = writePly('ascii', { vertex, face }).toString();

it.each(['comment 1 2 3', 'obj_info x', '# note', '// note'])(
  'skips %j among data',
  async (note) => {
    const text = TEXT.replace('2 0 0\n', `${note}\n2 0 0 ${note}\n`);
    const model = await load({ 'm.ply': `${text}${note}\n` });
    expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
    expect(model.warnings).toEqual([]);
  },
);

it('does not take a vertex with an undeclared value for a face', async () => {
  const mesh = { points: points.with(1, [3, 0, 1]), faces };
  const rows = mesh.points.map((point) => [...point, 2]);
  const text = writePly('ascii', { vertex: [[...vertex[0], 'int w'], rows], face }).toString();
  const model = await load({ 'm.ply': text.replace('property int w\n', '') });
  expect(corners(model)).toEqual(cornersOf(mesh));
});
