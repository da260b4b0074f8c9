// EXT_mesh_gpu_instancing.
import { mat4d, quatd } from 'wgpu-matrix';
import type { Matrix } from '../../camera/types.ts';
import type { Placement } from './nodes.ts';
import type { Json, NodeJson } from './schema.ts';
import { compose } from './transform.ts';
import type { Accessors } from './values.ts';

const WIDTHS = { TRANSLATION: 3, ROTATION: 4, SCALE: 3 };

function attributesOf(node: NodeJson): Record<string, number> {
  return node.extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
}

export function instancingAccessors(node: NodeJson): number[] {
  // Every node is asked several times, and few have copies.
  if (!node.extensions) return [];
  return Object.keys(WIDTHS).flatMap((name) => attributesOf(node)[name] ?? []);
}

export function copyCount(node: NodeJson, json: Json): number {
  return json.accessors[instancingAccessors(node)[0]]?.count ?? 1;
}

/** Object to world, for each copy of the node's mesh. */
export function* copyMatrices(
  { node, index, objectToWorld }: Placement,
  json: Json,
  accessors: Accessors,
): Generator<Matrix> {
  if (instancingAccessors(node).length === 0) return yield objectToWorld;
  const count = copyCount(node, json);
  const parts = Object.entries(WIDTHS).map(([name, width]) => {
    const values = accessors.get(attributesOf(node)[name]);
    const floats = values?.expect(`nodes[${index}]: ${name}`, [`VEC${width}`], count).floats();
    return (i: number) => floats?.subarray(width * i, width * (i + 1));
  });
  for (let i = 0; i < count; i++) {
    const [translation, rotation, scale] = parts.map((part) => part(i));
    // Quantized, a quaternion is not quite of unit length.
    const local = compose(translation, rotation && quatd.normalize(rotation, [0, 0, 0, 0]), scale);
    yield mat4d.multiply(objectToWorld, local, local);
  }
}
