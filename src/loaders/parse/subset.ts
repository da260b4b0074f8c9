import type { Mesh } from '../../scene/types.ts';
import { ATTRIBUTE_WIDTHS, ATTRIBUTES } from '../../scene/fields.ts';
import { primitiveCount, VERTICES_PER_PRIMITIVE } from '../../scene/validate.ts';
import { gatherExtras } from './extras.ts';
import { Growable } from './growable.ts';
import { Welder } from './welder.ts';

/** Some of a mesh's primitives, in their order, with only the vertices that they use. */
export function subsetOf(mesh: Mesh, isKept: (primitive: number) => boolean): Mesh {
  const { indices, primitiveLabels, topology = 'triangles' } = mesh;
  const corners = VERTICES_PER_PRIMITIVE[topology];
  const vertices = new Welder();
  const kept = new Growable(Uint32Array);
  const keptLabels = primitiveLabels?.slice();
  for (let primitive = 0, count = primitiveCount(mesh); primitive < count; primitive++) {
    if (!isKept(primitive)) continue;
    if (keptLabels) keptLabels[kept.length / corners] = primitiveLabels![primitive];
    for (let i = corners * primitive; i < corners * (primitive + 1); i++) {
      kept.push(vertices.numberOf(indices?.[i] ?? i, 0, 0));
    }
  }
  const result: Mesh = { ...mesh, indices: kept.join() };
  const { data, vertexLabels } = gatherExtras(mesh, vertices);
  if (mesh.data) result.data = data;
  if (vertexLabels) result.vertexLabels = vertexLabels;
  if (keptLabels) result.primitiveLabels = keptLabels.slice(0, kept.length / corners);
  for (const name of ATTRIBUTES) {
    if (mesh[name]) result[name] = vertices.gather(0, mesh[name], ATTRIBUTE_WIDTHS[name])!;
  }
  return result;
}
