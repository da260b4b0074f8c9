// Applies a matrix to a mesh's own arrays, as a modelling program does.
import type { Mesh } from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';

function mapped(values: Float32Array, width: number, change: (each: number[]) => number[]) {
  const result = new Float32Array(values.length);
  for (let i = 0; i < values.length; i += width) {
    result.set(change([...values.subarray(i, i + width)]), i);
  }
  return result;
}

/** For indexed triangles. Under a mirror they are wound the other way, to keep facing outwards. */
export function bake(mesh: Mesh, matrix: Float64Array): Mesh {
  const { positions, normals, tangents, indices } = mesh;
  const side = Math.sign(mat4d.determinant(matrix));
  const forNormals = mat4d.transpose(mat4d.inverse(matrix));
  const turned = (vector: number[], by: Float64Array) => {
    const result = vec3d.transformMat4Upper3x3(vector, by);
    return [...vec3d.divScalar(result, vec3d.length(result))];
  };
  return {
    ...mesh,
    positions: mapped(positions, 3, (point) => [...vec3d.transformMat4(point, matrix)]),
    normals: normals && mapped(normals, 3, (normal) => turned(normal, forNormals)),
    tangents: tangents && mapped(tangents, 4, (each) => [...turned(each, matrix), side * each[3]]),
    indices: side > 0 ? indices : indices!.map((_, i) => indices![i + [0, 1, -1][i % 3]]),
  };
}
