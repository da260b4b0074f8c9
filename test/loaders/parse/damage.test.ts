import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { load, PNG, SAVED_AS } from './support.ts';
import { FORMS, PLY_FORMATS, plyElements, TETRAHEDRON, writePly } from './writers.ts';

const OBJ = `mtllib m.mtl
v 0 0 0 1 0 0\nv 4 0 0 0 1 0\nv 4 4 0 0 0 1\nv 2 1 0\nv 0 4e0 \\\n0 1
vt 0 0\nvt 1 1\nvn 0 0 1\ng part\nusemtl a
f 1/1/1 2/2/1 3/1/1 4/2/1 -1/-1/-1\nl 1 2 3\nusemtl b\np 4 5\nf 1//1 2//1 3//1 4//1
`;
const MTL = `newmtl a\nKd 1 0.5 0\nd 0.5\nmap_Kd -s 2 2 1 -o 0.5 0 -clamp on t.png
newmtl b\nKe 0.1 0.2 0.3\nTr 0.25\nmap_Ke t.png\nmap_d t.png\n`;
const RICH_PLY = {
  tristrips: [['list int int vertex_indices'], [[[0, 1, 2, 3, -1, 1, 2, 3]]]],
  vertex: [
    ['float x', 'float y', 'short z', 'uchar red', 'uchar green', 'uchar blue', 'float alpha'],
    TETRAHEDRON.points.map((point) => [...point, 10, 20, 30, 0.5]),
  ],
  face: [
    ['list uchar uint vertex_indices', 'list uchar float texcoord', 'int texnumber'],
    [[[0, 1, 2, 3, 1], [0, 0, 1, 0, 1, 1, 0, 1, 1, 0], 0]],
  ],
};

/** Each is the damaged file's name, and all the files. */
const SAMPLES = {
  ...Object.fromEntries(
    Object.entries(FORMS).map(([form, write]) => {
      const [name, content] = write(TETRAHEDRON);
      return [form, [name, { [name]: content }]];
    }),
  ),
  ...Object.fromEntries(
    PLY_FORMATS.map((format) => {
      const content = writePly(format, RICH_PLY, { comments: ['TextureFile t.png'] });
      return [`${format} PLY with every element`, ['m.ply', { 'm.ply': content, 't.png': PNG }]];
    }),
  ),
  'OBJ with every statement': ['m.obj', { 'm.obj': OBJ, 'm.mtl': MTL, 't.png': PNG }],
  'OBJ in UTF-16': ['m.obj', { 'm.obj': SAVED_AS['UTF-16BE'](OBJ) }],
  MTL: ['m.mtl', { 'm.obj': OBJ, 'm.mtl': MTL, 't.png': PNG }],
};

const WORDS = [
  '-1',
  '0',
  '4294967295',
  '9'.repeat(400),
  '1e999',
  'nan',
  '\\\n',
  '\n',
  ' ',
  '#',
  '/',
  '"',
];
const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(0, 1, 1, 1, 2, 8),
    added: fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 1 }), fc.constantFrom('', ...WORDS)),
  }),
  { minLength: 1, maxLength: 3 },
);

function applyEdit(bytes, { at, removed, added }) {
  const start = at % bytes.length;
  return Buffer.concat([
    bytes.subarray(0, start),
    Buffer.from(added),
    bytes.subarray(start + removed),
  ]);
}

describe.each(Object.entries(SAMPLES))('%s', (_, [name, files]) => {
  const whole = Buffer.from(files[name]);

  async function expectModelOrError(bytes) {
    const outcome = await load({ ...files, [name]: bytes }).catch((error) => error);
    if (outcome instanceof Error) {
      // A material file only ever gives warnings.
      if (outcome.name !== 'RastrumError' || name === 'm.mtl') throw outcome;
      expect(outcome.code).toMatch(/^(invalid-file|unsupported-file|limit-exceeded)$/);
      expect(outcome.message).toContain(name);
      return;
    }
    for (const { positions, normals = [], uvs = [], colors = [] } of outcome.scene.meshes) {
      expect([...positions, ...normals, ...uvs, ...colors].every(Number.isFinite)).toBe(true);
    }
  }

  it('gives a model or a RastrumError when cut at any byte', async () => {
    for (let end = 0; end < whole.length; end++) await expectModelOrError(whole.subarray(0, end));
  });

  it('gives a model or a RastrumError when bytes are changed, added or lost', () =>
    fc.assert(
      fc.asyncProperty(edits, (list) => expectModelOrError(list.reduce(applyEdit, whole))),
      { numRuns: 200 },
    ));
});

it.each([
  ['m.ply', writePly(PLY_FORMATS[1], plyElements(TETRAHEDRON))],
  ['m.ply', writePly(PLY_FORMATS[0], plyElements(TETRAHEDRON)).subarray(0, -1)],
  FORMS['binary STL'](TETRAHEDRON),
])('never takes a cut %s, which states its counts, for a whole one', async (name, whole) => {
  for (let end = 0; end < whole.length; end++) {
    const outcome = await load({ [name]: whole.subarray(0, end) }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.name).toBe('RastrumError');
    else expect(outcome.warnings).toEqual([expect.stringMatching(/declares 4 .* holds [1-3]/)]);
  }
});
