import { expect, test } from 'vitest';
import { drawnMeshes, afterAction } from '../../src/viewer/parts/hidden.ts';
import { matching, takeInventory } from '../../src/viewer/parts/inventory.ts';
import { formatLengths, summarize } from '../../src/viewer/parts/summary.ts';
import { withHidden } from '../../src/viewer/exhibit.ts';
import { validateScene } from '../../src/scene/validate.ts';
import { mat4d } from 'wgpu-matrix';

// The last vertex is in no triangle.
const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 9, 9, 9);
const indices = Uint16Array.of(0, 1, 2);
const scene = {
  meshes: [0, 0, 1, undefined].map((material) => ({
    positions,
    normals: positions,
    indices,
    material,
  })),
  materials: [{ name: 'Red paint' }, {}, { name: 'Unused' }],
};
const contentOf = (scene, format = 'obj') => ({
  exhibit: { scene, backdrop: [] },
  file: { format },
});
const bits = (hidden) => drawnMeshes(scene, hidden).map(Number).join('');

test.each([
  [undefined, 'hide', 'meshes', [1], '1011'],
  [undefined, 'hide', 'materials', [0], '0011'],
  [undefined, 'isolate', 'materials', [1], '0010'],
  [{ meshes: [], materials: [0] }, 'show', 'meshes', [1], '0111'],
  [{ meshes: [], materials: [0] }, 'isolate', 'meshes', [0], '1000'],
  [{ meshes: [0, 3], materials: [] }, 'show', 'materials', [0], '1110'],
])('from %j, %s %s %j draws %s', (hidden, action, kind, parts, drawn) => {
  expect(bits(afterAction(scene, hidden, action, kind, parts))).toBe(drawn);
});

test('indices that the scene lacks hide nothing, and go with the next change', () => {
  const hidden = { meshes: [-1, 2, 4, 0.5], materials: [-1, 9] };
  expect(bits(hidden)).toBe('1101');
  expect(afterAction(scene, hidden, 'show', 'meshes', [2])).toBeUndefined();
});

test('hiding keeps every mesh and the number of every instance', () => {
  const hidden = { meshes: [0], materials: [1] };
  const matrix = mat4d.identity();
  const placed = [3, 0, 2, 0, 1].map((mesh) => ({ mesh, matrix }));
  for (const [instances, visible] of [
    [undefined, [false, true, false, true]],
    [placed, [true, false, false, false, true]],
  ]) {
    const shown = withHidden({ scene: { ...scene, instances } }, hidden).scene;
    validateScene(shown);
    expect(shown.meshes).toBe(scene.meshes);
    expect(shown.instances.map((each) => each.visible ?? true)).toEqual(visible);
  }
});

test('the filter finds a mesh by its material, and a material without a mesh is not listed', () => {
  const { meshes, materials } = takeInventory(scene);
  expect(materials.map(({ name }) => name)).toEqual(['Red paint', 'Material 1']);
  expect(matching(meshes, ' PAINT 1').map(({ name }) => name)).toEqual(['Mesh 1']);
});

test('a turned mesh is measured by its vertices, and only glTF has a unit', () => {
  const turned = { ...scene, instances: [{ mesh: 0, matrix: mat4d.rotationZ(Math.PI / 4) }] };
  const size = (format, budget?) =>
    summarize(
      contentOf(turned, format),
      takeInventory(turned, budget),
      drawnMeshes(turned, undefined),
    )[0][1];
  expect(size('gltf')).toBe('1.414 × 0.7071 × 0 m');
  expect(size('stl')).toBe('1.414 × 0.7071 × 0');
  expect(size('stl', 2)).toBe('at most 1.414 × 1.414 × 0');
});

test('only a built-in scene leaves its backdrop out of its size', () => {
  const meshes = [scene.meshes[3], { positions: positions.map((x) => 50 * x), indices }];
  const subject = { min: [0, 0, 0], max: [1, 1, 0] };
  const exhibit = { subject, backdrop: [{ min: [0, 0, 0], max: [50, 50, 0] }] };
  const size = (file?) =>
    summarize({ exhibit, file }, takeInventory({ meshes }), [true, true])[0][1];
  expect(size()).toBe('1 × 1 × 0');
  expect(size({ format: 'ply' })).toBe('50 × 50 × 0');
});

test('lengths keep their whole digits and lose their noise', () => {
  expect(formatLengths([123456.7, -1.23456, 1e-7, 0])).toEqual(['123457', '-1.235', '0', '0']);
});
