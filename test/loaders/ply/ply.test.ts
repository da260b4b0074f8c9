import { describe, expect, it } from 'vitest';
import { areaVectors, corners, failure, load, PNG } from '../parse/support.ts';
import {
  cornersOf,
  PLY_FORMATS,
  PLY_TYPES,
  plyElements,
  TETRAHEDRON,
  writePly,
} from '../parse/writers.ts';

const { points } = TETRAHEDRON;
const { vertex, face } = plyElements(TETRAHEDRON, 'float', 'uchar int');
const INDICES = 'list uchar int vertex_indices';
const typed = (type, names) => names.split(' ').map((name) => `${type} ${name}`);
const withVertexValues = (properties, values) => [
  [...vertex[0], ...properties],
  points.map((point) => [...point, ...values]),
];
/** 0.2 in sRGB. */
const FIFTH = expect.closeTo(0.0331, 4);

describe.each(PLY_FORMATS)('%s', (format) => {
  const loadPly = (elements, options, files) =>
    load({ 'm.ply': writePly(format, elements, options), ...files });

  it.each(Object.keys(PLY_TYPES))('reads coordinates, counts and indices as %s', async (type) => {
    const mesh = {
      ...TETRAHEDRON,
      points: points.with(0, [type.startsWith('u') ? 200 : -100, 1, 1]),
    };
    expect(corners(await loadPly(plyElements(mesh, type, `${type} ${type}`)))).toEqual(
      cornersOf(mesh),
    );
  });

  it.each(['\n', '\r\n', '\r'])(
    'reads data that starts with a newline byte after %j',
    async (ending) => {
      for (const first of [10, 13, 32]) {
        const mesh = { ...TETRAHEDRON, points: points.with(0, [first, 10, 1]) };
        expect(corners(await loadPly(plyElements(mesh, 'uchar'), { ending }))).toEqual(
          cornersOf(mesh),
        );
      }
    },
  );

  it('passes over unknown elements and properties, in any order', async () => {
    const model = await loadPly({
      camera: [['list short double matrix', 'char x'], [[[1, 2, 3], 4]]],
      face: [
        ['list uchar float weights', 'list uchar int vertex_index', 'short flags'],
        face[1].map(([abc]) => [[0.5], abc, 7]),
      ],
      vertex: [
        ['float z', 'list uchar uchar views', 'float y', 'float x'],
        points.map(([x, y, z]) => [z, [1, 2], y, x]),
      ],
      edge: [typed('int', 'vertex1 vertex2'), [[0, 1]]],
    });
    expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
    expect(model.scene.meshes).toHaveLength(1);
    expect(model.warnings).toEqual([]);
  });

  it.each([
    [typed('uchar', 'red green blue'), [255, 51, 0]],
    [typed('uchar', 'r g b a'), [255, 51, 0, 255]],
    [typed('uchar', 'diffuse_red diffuse_green diffuse_blue'), [255, 51, 0]],
    [typed('ushort', 'red green blue'), [65535, 13107, 0]],
    [typed('int', 'red green blue'), [255, 51, 0]],
    [typed('float', 'red green blue alpha'), [1, 0.2, 0, 1]],
    [typed('float', 'red green blue'), [255, 51, 0]],
    [typed('float', 'f_dc_0 f_dc_1 f_dc_2'), [9, -0.3 / 0.2820948, -9]],
  ])('reads the colours of points from %j', async (properties, values) => {
    const model = await loadPly({
      vertex: withVertexValues(properties, values),
      face: [[INDICES], []],
    });
    expect(corners(model, 'positions', 'points')).toEqual(points);
    expect(corners(model, 'colors', 'points')[3]).toEqual([1, FIFTH, 0, 1]);
    expect(model.scene.materials[0].alphaMode).toBeUndefined();
  });

  it('blends by alpha, unless that would hide everything', async () => {
    const withAlpha = (alpha) =>
      loadPly({
        vertex: withVertexValues(typed('uchar', 'red green blue alpha'), [255, 0, 0, alpha]),
        face,
      });
    const [half, none] = [await withAlpha(51), await withAlpha(0)];
    expect(half.scene.materials[0].alphaMode).toBe('blend');
    expect(corners(half, 'colors')[0][3]).toBeCloseTo(0.2, 6);
    expect(corners(none, 'colors')[0]).toEqual([1, 0, 0, 1]);
    expect(none.warnings).toEqual([expect.stringContaining('every alpha is 0')]);
  });

  it('gives each face its own colour, unless only the vertices have any to speak of', async () => {
    const rgb = typed('uchar', 'red green blue');
    const colored = async (...colors) => {
      const faces = [[INDICES, ...rgb], colors.map((color, i) => [face[1][i][0], ...color])];
      return corners(
        await loadPly({ vertex: withVertexValues(rgb, [0, 255, 0]), face: faces }),
        'colors',
      );
    };
    const expected = [[1, 0, 0, 1], [0, 0, 1, 1]].flatMap((color) => [color, color, color]); // prettier-ignore
    expect(await colored([255, 0, 0], [0, 0, 255])).toEqual(expected);
    expect(await colored([192, 192, 192], [192, 192, 192])).toEqual(Array(6).fill([0, 1, 0, 1]));
  });

  it.each(['s t', 'u v', 'texture_u texture_v'])(
    'reads normals, and UVs named %s',
    async (names) => {
      const elements = {
        vertex: withVertexValues(typed('float', `nx ny nz ${names}`), [0, 1, 0, 0.25, 0.125]),
        face,
      };
      const model = await loadPly(
        elements,
        { comments: ['TextureFile  my skin.png '] },
        { 'my skin.png': PNG },
      );
      expect(corners(model, 'normals')[0]).toEqual([0, 1, 0]);
      expect(corners(model, 'uvs')[0]).toEqual([0.25, 0.875]);
      expect(model.scene.materials[0].texture.image.mimeType).toBe('image/png');
    },
  );

  it('reads UVs on faces, with several textures of which one is missing', async () => {
    const rows = [1, 0, 0].map((texture, i) => [face[1][i][0], [i, 0, i, 0.25, i, 1], texture]);
    const model = await loadPly(
      { vertex, face: [[INDICES, 'list uchar float texcoord', 'int texnumber'], rows] },
      { comments: ['TextureFile gone.png', 'TextureFile t.png'] },
      { 't.png': PNG },
    );
    expect(corners(model, 'uvs').flat()).toEqual([0, 1, 2].flatMap((i) => [i, 1, i, 0.75, i, 0]));
    const { meshes, materials } = model.scene;
    expect(meshes.map((mesh) => 'texture' in materials[mesh.material])).toEqual([true, false]);
    expect(model.warnings).toEqual([expect.stringContaining('gone.png')]);
  });

  it('unrolls strips with one winding, over restarts and repeated vertices', async () => {
    const ladder = [0, 1, 2, 3, 4, 5].map((i) => [i % 2, i >> 1, 0]);
    const strip = [0, 1, 2, 3, 4, -1, 0, 1, 2, 2, 2, 2, 2, 3, 4, 5];
    const model = await loadPly({
      vertex: [vertex[0], ladder],
      tristrips: [['list int int vertex_indices'], [[strip]]],
    });
    expect(areaVectors(model).map(([, , z]) => z)).toEqual(Array(6).fill(0.5));
  });

  it('draws edges where there are no faces', async () => {
    const model = await loadPly({ vertex, edge: [typed('int', 'vertex1 vertex2'), [[3, 1]]] });
    expect(corners(model, 'positions', 'lines')).toEqual([points[3], points[1]]);
  });

  it('names the place of an index that is out of range, and of a list that is too long', async () => {
    const place = `^m.ply, ${format === 'ascii' ? 'line 14' : 'offset \\d+'}: `;
    await expect(loadPly({ vertex, face: [[INDICES], [[[0, 1, 4]]]] })).rejects.toMatchObject(
      failure(`${place}there is no vertex 4; the file has 4`),
    );
    const bytes = writePly(format, { vertex, face: [['uint n'], [[4e9]]] }).toString('latin1');
    await expect(
      load({ 'm.ply': Buffer.from(bytes.replace('uint n', 'list uint int n'), 'latin1') }),
    ).rejects.toMatchObject(failure(`${place}.*length of 4000000000`));
  });

  it.each([
    ['vertex 4', 'vertex 4000000000', 'line 3: 4000000000 of element "vertex" need'],
    ['face 4', 'face 90000000', 'line 7: 90000000 of element "face" need'],
    ['vertex 4', 'vertex -4', 'line 3: the count "-4"'],
    ['float y', 'real y', 'line 5: "real" is not a type'],
    ['float y', 'float w', 'line 9: .*no vertices with x, y and z'],
    [format, 'binary', 'line 2: the format must be'],
  ])('rejects a header with %j changed to %j', async (from, to, message) => {
    const text = writePly(format, { vertex, face }).toString('latin1').replace(from, to);
    await expect(load({ 'm.ply': Buffer.from(text, 'latin1') })).rejects.toMatchObject(
      failure(`^m.ply, ${message}`),
    );
  });
});

const TEXT = writePly('ascii', { vertex, face }).toString();

it.each([
  ['2 0 0\n', '2 0 0 255\n', /line 11: values that the header does not declare/],
  ['element face', 'Made by hand\nelement face', /line 7: unknown .*"Made"/],
  ['3 2 0 3\n', '3 2 0 3\nThe end\n', /data after/],
])('warns when %j is %j', async (from, to, warning) => {
  const model = await load({ 'm.ply': TEXT.replace(from, to) });
  expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
  expect(model.warnings).toEqual([expect.stringMatching(warning)]);
});

it('reads a record over several lines, but does not let a short line shift the rest', async () => {
  const model = await load({ 'm.ply': TEXT.replace('3 0 2 1', '3\n0 2 1') });
  expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
  await expect(load({ 'm.ply': TEXT.replace('2 0 0\n', '2 0\n') })).rejects.toMatchObject(
    failure(/line 11: .*fewer values/),
  );
});

it('spends no time on an element without properties', async () => {
  const model = await load({
    'm.ply': TEXT.replace('element face', 'element none 9000000000000000\nelement face'),
  });
  expect(corners(model)).toEqual(cornersOf(TETRAHEDRON));
});
