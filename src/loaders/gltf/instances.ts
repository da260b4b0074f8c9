// Where each copy of a mesh stands: the scene's instances, and the origin that they share.
import { mat4d, quatd } from 'wgpu-matrix';
import type { Matrix } from '../../camera/types.ts';
import type { Instance, Scene } from '../../scene/types.ts';
import { named } from '../parse/names.ts';
import { FAR, findOrigin } from '../parse/origin.ts';
import type { Model } from '../types.ts';
import type { GltfFile } from './file.ts';
import { compose, isDrawable, NOT_DRAWABLE, type WorldNode } from './nodes.ts';
import {
  COPY_ATTRIBUTE_WIDTHS,
  copyAttributes,
  instancingAccessors,
  type Plan,
  type PosedMesh,
} from './plan.ts';
import type { Tally } from './problems.ts';
import type { Accessors } from './values.ts';

/** Object to world, for each copy of the node's mesh. */
function* copyMatrices(
  { node, index, objectToWorld }: WorldNode,
  accessors: Accessors,
  tally: Tally,
): Generator<Matrix> {
  if (instancingAccessors(node).length === 0) return yield objectToWorld;
  const counts = instancingAccessors(node).map((accessor) => accessors.get(accessor)!.count);
  const [count, most] = [Math.min(...counts), Math.max(...counts)];
  if (count < most) {
    tally.warn(
      `${most - count} of ${most} instances are left out, as an attribute has only ${count} elements.`,
      `nodes[${index}]`,
    );
  }
  const parts = Object.entries(COPY_ATTRIBUTE_WIDTHS).map(([name, width]) => {
    const values = accessors.get(copyAttributes(node)[name]);
    const floats = values?.expect(`nodes[${index}]: ${name}`, [`VEC${width}`]).floats();
    return (i: number) => floats?.subarray(width * i, width * (i + 1));
  });
  for (let i = 0; i < count; i++) {
    const [translation, rotation, scale] = parts.map((part) => part(i));
    // Quantized, a quaternion is not quite of unit length.
    const local = compose(translation, rotation && quatd.normalize(rotation, [0, 0, 0, 0]), scale);
    yield mat4d.multiply(objectToWorld, local, local);
  }
}

/** Where each posed mesh's primitives are in the scene's meshes. */
export type MeshIndices = Map<PosedMesh, number[]>;

export function toInstances(
  { tally }: GltfFile,
  plan: Plan,
  accessors: Accessors,
  meshIndices: MeshIndices,
): Instance[] {
  const instances: Instance[] = [];
  // One buffer: a million small ones are slow to make, and to pass between threads.
  const matrices = new Float64Array(16 * plan.instanceCount);
  for (const { worldNode, posed } of plan.draws) {
    const { name } = named(worldNode.node.name);
    for (const objectToWorld of copyMatrices(worldNode, accessors, tally)) {
      if (!isDrawable(objectToWorld)) {
        tally.warn(NOT_DRAWABLE, `An instance of nodes[${worldNode.index}]`);
        continue;
      }
      for (const mesh of meshIndices.get(posed)!) {
        const matrix = matrices.subarray(16 * instances.length, 16 * (instances.length + 1));
        matrix.set(objectToWorld);
        instances.push(name ? { name, mesh, matrix } : { mesh, matrix });
      }
    }
  }
  return instances;
}

const SAMPLES = 1000;

/** Moves a scene that lies far out to the origin. Returns what was subtracted. */
export function centreScene({
  meshes,
  instances,
}: Required<Pick<Scene, 'meshes' | 'instances'>>): Model['origin'] {
  // Vertices, not translations, which may only cancel coordinates that are far out themselves.
  const samples = new Float64Array(3 * SAMPLES);
  let nearCount = 0;
  for (let i = 0; i < SAMPLES && instances.length > 0; i++) {
    const along = (i * instances.length) / SAMPLES;
    const instance = Math.floor(along);
    const { mesh, matrix: m } = instances[instance];
    const p = meshes[mesh].positions;
    const at = 3 * Math.floor(((along - instance) * p.length) / 3);
    const x = (samples[3 * i] = m[0] * p[at] + m[4] * p[at + 1] + m[8] * p[at + 2] + m[12]);
    const y = (samples[3 * i + 1] = m[1] * p[at] + m[5] * p[at + 1] + m[9] * p[at + 2] + m[13]);
    const z = (samples[3 * i + 2] = m[2] * p[at] + m[6] * p[at + 1] + m[10] * p[at + 2] + m[14]);
    // A short cut: once most are near, so is the median.
    if (Math.abs(x) + Math.abs(y) + Math.abs(z) < FAR && ++nearCount > SAMPLES / 2)
      return [0, 0, 0];
  }
  const origin = findOrigin([samples]);
  for (const { matrix } of instances) for (let k = 0; k < 3; k++) matrix[12 + k] -= origin[k];
  return origin;
}
