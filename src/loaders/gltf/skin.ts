// Poses a skinned mesh as its joints stand in the file.
import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../camera/types.ts';
import type { Mesh } from '../../scene/types.ts';
import type { GltfFile } from './file.ts';
import type { Geometry } from './geometry.ts';
import type { WorldNode } from './nodes.ts';
import type { Tally } from './problems.ts';
import type { Accessors } from './values.ts';

/**
 * Bind pose to the node's object space, for each joint. The node's transform cancels, as glTF
 * asks; it stays on the instance so that a far or mirrored model keeps its precision and winding.
 */
export function jointMatrices(
  { json, tally }: GltfFile,
  { node, objectToWorld }: WorldNode,
  nodesToWorld: Matrix[],
  accessors: Accessors,
): (Matrix | undefined)[] {
  const { joints, inverseBindMatrices } = json.skins[node.skin!];
  const place = `skins[${node.skin}].inverseBindMatrices`;
  const binds = accessors.get(inverseBindMatrices!)?.expect(place, ['MAT4']);
  if (binds && binds.count < joints.length) {
    tally.warn(
      `it has ${binds.count} elements for ${joints.length} joints; the other joints move nothing.`,
      place,
    );
  }
  tally.spend('unpackedBytes', objectToWorld.byteLength * joints.length, place);
  const worldToObject = mat4d.inverse(objectToWorld);
  return joints.map((joint, i) => {
    if (binds && i >= binds.count) return undefined;
    const matrix = mat4d.multiply(worldToObject, nodesToWorld[joint]);
    return binds ? mat4d.multiply(matrix, binds.floats().subarray(16 * i), matrix) : matrix;
  });
}

/** By the inverse transpose, through cofactors, which exist for a flattening matrix too. */
function turnNormal(m: Matrix, normals: Float32Array, at: number): void {
  let [x, y, z, determinant] = [0, 0, 0, 0];
  for (let k = 0; k < 3; k++) {
    const [a, b] = [4 * ((k + 1) % 3), 4 * ((k + 2) % 3)];
    const cofactorX = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    x += normals[at + k] * cofactorX;
    y += normals[at + k] * (m[a + 2] * m[b] - m[a] * m[b + 2]);
    z += normals[at + k] * (m[a] * m[b + 1] - m[a + 1] * m[b]);
    determinant += m[4 * k] * cofactorX;
  }
  const scale = (determinant < 0 ? -1 : 1) / (Math.sqrt(x * x + y * y + z * z) || 1);
  normals[at] = x * scale;
  normals[at + 1] = y * scale;
  normals[at + 2] = z * scale;
}

/** A tangent lies in the surface, so it turns as an edge does. A mirror changes its handedness. */
function turnTangent(m: Matrix, tangents: Float32Array, at: number): void {
  const [x, y, z] = [0, 1, 2].map(
    (k) => m[k] * tangents[at] + m[4 + k] * tangents[at + 1] + m[8 + k] * tangents[at + 2],
  );
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0 && length < Infinity)) return;
  tangents[at] = x / length;
  tangents[at + 1] = y / length;
  tangents[at + 2] = z / length;
  const determinant =
    m[0] * (m[5] * m[10] - m[6] * m[9]) +
    m[1] * (m[6] * m[8] - m[4] * m[10]) +
    m[2] * (m[4] * m[9] - m[5] * m[8]);
  if (determinant < 0) tangents[at + 3] *= -1;
}

export function applySkin(
  mesh: Mesh,
  { place, attributes }: Geometry,
  joints: (Matrix | undefined)[],
  tally: Tally,
): Mesh {
  const source = mesh.positions;
  const vertexCount = source.length / 3;
  const sets = [];
  for (let i = 0; attributes.has(`JOINTS_${i}`) || attributes.has(`WEIGHTS_${i}`); i++) {
    const [indices, weights] = [`JOINTS_${i}`, `WEIGHTS_${i}`].map((name) => {
      const values = attributes.get(name);
      if (!values) tally.warn(`there is no ${name}, so those joints move nothing.`, place);
      return values?.fit(`${place}.attributes.${name}`, ['VEC4'], vertexCount, tally)?.array;
    });
    if (!indices || !weights) continue;
    // Past its end, the filler would name the first joint.
    const end = 4 * attributes.get(`JOINTS_${i}`)!.count;
    tally.spend('unpackedBytes', 2 * source.byteLength, place);
    sets.push({ indices, weights, end });
  }
  if (sets.length === 0) return mesh;

  const [positions, normals] = [source.slice(), mesh.normals?.slice()];
  tally.spend('unpackedBytes', mesh.tangents?.byteLength ?? 0, place);
  const tangents = mesh.tangents?.slice();
  let [strayCount, stray] = [0, 0];
  const blend = new Float64Array(16);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    blend.fill(0);
    // Dividing by the sum also serves quantized weights, and those that do not add up to 1.
    let sum = 0;
    for (const { indices, weights, end } of sets) {
      for (let i = 4 * vertex; i < 4 * vertex + 4 && i < end; i++) {
        if (!(weights[i] > 0)) continue;
        const joint = joints[indices[i]];
        if (!joint) {
          if (!(indices[i] in joints) && strayCount++ === 0) stray = indices[i];
          continue;
        }
        for (let k = 0; k < 15; k++) blend[k] += weights[i] * joint[k];
        sum += weights[i];
      }
    }
    if (sum === 0) continue;
    const at = 3 * vertex;
    for (let k = 0; k < 3; k++) {
      const turned =
        blend[k] * source[at] + blend[4 + k] * source[at + 1] + blend[8 + k] * source[at + 2];
      positions[at + k] = (turned + blend[12 + k]) / sum;
    }
    if (normals) turnNormal(blend, normals, at);
    if (tangents) turnTangent(blend, tangents, 4 * vertex);
  }
  if (strayCount > 0) {
    tally.warn(
      `${strayCount} weights are left out: a joint's index is ${stray}, and the skin has ${joints.length} joints.`,
      place,
    );
  }
  return { ...mesh, positions, normals, ...(tangents && { tangents }) };
}
