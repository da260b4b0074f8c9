// An instance looks like its mesh with the matrix baked in.
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { bake } from '../support/bake.ts';
import { countOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { compass, environmentOf, lit } from '../support/light.ts';
import { placed, sample, uniform } from '../support/scenes.ts';
import { STILL_LIFE, stillFrame } from '../support/still-life.ts';

const triple = (each) => fc.tuple(each, each, each);
const factor = fc.tuple(fc.constantFrom(1, -1), uniform(-4, 4)).map(([s, power]) => s * 2 ** power);
/** A stretch between two turns is also a shear. */
const linear = fc
  .tuple(triple(factor), uniform(0, 6), uniform(0, 6))
  .map(([scale, before, after]) =>
    mat4d.rotateX(placed(0, [0, 0, 0], scale, after).matrix, before),
  );
const PLACEMENTS = [
  [mat4d.scaling([20, 20, 1]), [0, 0, 0]],
  [mat4d.scaling([1, 1, 0.01]), [0, 0, 0]],
  [mat4d.identity(), [0, 6378137, 0]],
  ...sample(fc.tuple(linear, triple(uniform(-7e6, 7e6, 0.01))), 8),
];

/** The scene that `matrix` turns into the still life, which is then moved by `shift`. */
function unbaked(matrix, shift) {
  const inverse = mat4d.inverse(matrix);
  const meshes = STILL_LIFE.meshes.map((mesh) => bake(mesh, inverse));
  // The pane's thickness is the distance between its faces.
  const [plain, glass] = [STILL_LIFE.materials.slice(0, 2), STILL_LIFE.materials[2]];
  const across = vec3d.scale(STILL_LIFE.meshes[3].normals, glass.thickness);
  const thickness = vec3d.dot(vec3d.transformMat4Upper3x3(across, inverse), meshes[3].normals);
  return {
    meshes,
    materials: [...plain, { ...glass, thickness }],
    instances: meshes.map((_, mesh) => ({ mesh, matrix: mat4d.setTranslation(matrix, shift) })),
    lights: STILL_LIFE.lights.map((light) => ({
      ...light,
      position: [...vec3d.add(light.position, shift)],
    })),
  };
}

beforeAll(() => lit.setEnvironment(environmentOf(compass, 32)));

test.each([
  ['pinhole', 'shaded'],
  ['fisheye', 'shaded'],
  ['pinhole', 'mapped-normal'],
  ['pinhole', 'normal'],
])('placed equals baked, through a %s in the view %s', async (lens, view) => {
  const [frame, channels] = [{ ...stillFrame(lens), view }, ['color', 'triangle']];
  const baked = await draw(STILL_LIFE, frame, channels, lit);
  for (const [i, [matrix, shift]] of PLACEMENTS.entries()) {
    const moved = { ...stillFrame(lens, shift), view };
    const { color, triangle } = await draw(unbaked(matrix, shift), moved, channels, lit);
    // Rounding can give a pixel on an edge to the other side.
    const where = triangle.map((each, pixel) => Number(each === baked.triangle[pixel]));
    expect(countOf(where, 0)).toBeLessThan(5);
    expectPixels(color, baked.color, frame, { where, tolerance: 1, label: `placement ${i}` });
  }
});
