import { expect, it } from 'vitest';
import { corners, load, PNG, SAVED_AS } from '../parse/support.ts';

const VERTICES = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.25 0.5\n';
const FACE = 'f 1/1 2/1 3/1\n';
const OBJ = `mtllib m.mtl\n${VERTICES}usemtl a\n${FACE}`;
const [RED, BLUE] = [[1, 0, 0, 1], [0, 0, 1, 1]]; // prettier-ignore

const materialsOf = ({ scene }) => scene.meshes.map((mesh) => scene.materials[mesh.material]);
const colorsOf = (model) => materialsOf(model).map(({ color }) => color);

async function loadMaterial(statements, files = { 't.png': PNG }) {
  const model = await load({ 'm.obj': OBJ, 'm.mtl': `newmtl a\n${statements}`, ...files });
  return { ...model, material: materialsOf(model)[0] };
}

it.each([
  'mtllib red one.mtl blue.MTL',
  'mtllib red\\ one.mtl blue.MTL',
  'mtllib "red one.mtl" "blue.MTL" # both',
  'mtllib red one.mtl \\\n blue.MTL',
  'mtllib red one.mtl\nmtllib blue.MTL\nmtllib blue.MTL',
])('reads %j after the faces, and makes one mesh for each material', async (statement) => {
  const uses = ['Material #1', 'Material #2', 'Material #1'].map(
    (name) => `usemtl ${name}\n${FACE}`,
  );
  const model = await load({
    'm.obj': VERTICES + uses.join('') + statement,
    'red one.mtl': 'newmtl Material #1\nKd 1 0 0',
    'blue.MTL': 'newmtl Material #2\nKd 0 0 1',
  });
  expect(colorsOf(model)).toEqual([RED, BLUE]);
  expect(model.scene.meshes.map(({ indices }) => indices.length)).toEqual([6, 3]);
  expect(model.warnings).toEqual([]);
});

it.each(Object.keys(SAVED_AS))('reads a material file with %s', async (way) => {
  const mtl = SAVED_AS[way]('# made by hand\nnewmtl a\nKd 1 0 0\nmap_Kd -bm 1 t.png\n');
  const { material, warnings } = await loadMaterial('', { 'm.mtl': mtl, 't.png': PNG });
  expect(material).toMatchObject({ color: RED, texture: { image: { mimeType: 'image/png' } } });
  expect(warnings).toEqual([]);
});

it.each([
  ['2 old walls.png', '-blendu on -mm 0 1 -t 0 -imfchan r -bm 0.2 2 old walls.png'],
  ['-t.png', '-t.png'],
  ['a b.png', '"a b.png"'],
  ['a b c.png', 'a\\ b\\ c.png'],
  ['a #1.png', 'a #1.png'],
  ['t.png', 't.png # diffuse'],
  ['really a png.jpg', 'really a png.jpg'],
  ['maps/t.png', 'C:\\Users\\ann\\maps\\T.PNG'],
])('finds the texture %j from %j', async (path, statement) => {
  const { material, warnings } = await loadMaterial(`map_Kd ${statement}`, { [path]: PNG });
  expect(material.texture.image.mimeType).toBe('image/png');
  expect(warnings).toEqual([]);
});

it("looks for textures from the material file's folder", async () => {
  const model = await load({
    'm.obj': OBJ.replace('m.mtl', 'skins\\m.mtl'),
    'skins/m.mtl': 'newmtl a\nmap_Kd t.png',
    't.png': 'another file',
    'skins/t.png': PNG,
  });
  expect(Buffer.from(materialsOf(model)[0].texture.image.bytes)).toEqual(PNG);
});

it.each([
  ['Tür€.png', [0x54, 0xfc, 0x72, 0x80]],
  ['дом.png', [0xe4, 0xee, 0xec]],
  ['表.png', [0x95, 0x5c]],
])('finds %s, named in a legacy code page', async (path, name) => {
  const mtl = Buffer.from(`newmtl grün\nmap_Kd ${String.fromCharCode(...name)}.png`, 'latin1');
  const obj = OBJ.replace('usemtl a', 'usemtl grün');
  const model = await load({ 'm.obj': obj, 'm.mtl': mtl, [path]: PNG });
  expect(materialsOf(model)[0].texture).toBeDefined();
  expect(model.warnings).toEqual([]);
});

it("applies each map's scale, offset and clamp", async () => {
  const model = await loadMaterial(
    'map_Kd -s 2 4 1 -o 0.125 -1.25 -clamp on t.png\nKe 0 0 0\nmap_Ke t.png',
  );
  expect(corners(model, 'uvs')[0]).toEqual([0.625, 0.25]);
  expect(corners(model, 'emissiveUvs')[0]).toEqual([0.25, 0.5]);
  expect(model.material.texture).toMatchObject({ wrapU: 'clamp-to-edge', wrapV: 'clamp-to-edge' });
  expect(model.material.emissiveTexture.image).toBe(model.material.texture.image);
  expect(model.material.emissive).toBeUndefined();
});

it.each([
  ['Kd 0.2', { color: [...Array(3).fill(expect.closeTo(0.0331, 4)), 1] }],
  ['Kd 255 51 0', { color: [1, expect.closeTo(0.0331, 4), 0, 1] }],
  ['d 0.25', { color: [1, 1, 1, 0.25], alphaMode: 'blend' }],
  ['d -halo 0.25', { color: [1, 1, 1, 0.25], alphaMode: 'blend' }],
  ['Tr 0.25', { color: [1, 1, 1, 0.75], alphaMode: 'blend' }],
  ['d 1\nTr 1', { color: [1, 1, 1, 1] }],
  ['Ke 1 0 0', { emissive: [1, 0, 0] }],
  ['map_Kd t.png\nmap_d t.png', { alphaMode: 'mask' }],
  ['map_Kd\nKd 1 0 0', { color: RED }],
])('reads %j', async (statements, expected) => {
  const { material, warnings } = await loadMaterial(statements);
  expect(material).toMatchObject(expected);
  expect(warnings).toEqual([]);
});

it.each([
  ['Kd 0 0 0\nmap_Kd t.png', /m.mtl: material "a" has a black Kd/],
  ['d 0', /m.mtl: material "a" has d 0/],
  ['Tr 1', /m.mtl: material "a" has Tr 1/],
  ['map_Kd gone.png', /texture.*gone.png/],
  ['map_Kd t.tga', /texture.*t.tga/],
  ['Kd spectral wood.rfl', /m.mtl, line 2: .*"spectral"/],
])('shows a white, opaque surface for %j, and says why', async (statements, warning) => {
  const { material, warnings } = await loadMaterial(statements, {
    't.png': PNG,
    't.tga': '\0\0\x02',
  });
  expect(material.color).toEqual([1, 1, 1, 1]);
  expect(material.alphaMode).toBeUndefined();
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

it('warns of a missing material file, and of a material that is in none', async () => {
  expect((await load({ 'm.obj': OBJ })).warnings).toEqual([expect.stringContaining('m.mtl')]);
  const model = await load({ 'm.obj': OBJ, 'm.mtl': 'newmtl b' });
  expect(model.warnings).toEqual([expect.stringMatching(/not in m.mtl: "a"/)]);
});

it('takes the material file that was renamed with the model', async () => {
  const model = await load({ 'chair.obj': OBJ, 'chair.mtl': 'newmtl a\nKd 1 0 0' });
  expect(colorsOf(model)).toEqual([RED]);
  expect(model.warnings.join()).toMatch(/m\.mtl.*chair\.mtl instead/);
});

it('uses the only material where none is selected', async () => {
  const model = await load({ 'm.obj': OBJ.replace('usemtl a', ''), 'm.mtl': 'newmtl a\nKd 1 0 0' });
  expect(colorsOf(model)).toEqual([RED]);
});

it('leaves the texture off a mesh without UVs, and says so', async () => {
  const model = await loadMaterial('Kd 1 0 0\nmap_Kd t.png', {
    'm.obj': `${OBJ}l 1 2`,
    't.png': PNG,
  });
  expect(materialsOf(model).map((material) => 'texture' in material)).toEqual([true, false]);
  expect(colorsOf(model)).toEqual([RED, RED]);
  expect(model.warnings).toEqual([
    expect.stringMatching(/"a" has a texture, but its lines have no UVs/),
  ]);
});
