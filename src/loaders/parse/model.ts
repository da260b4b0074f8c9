import { RastrumError } from '../../errors.ts';
import type { Material, Mesh } from '../../scene/types.ts';
import {
  ATTRIBUTE_WIDTHS,
  ATTRIBUTES,
  primitiveCount,
  VERTICES_PER_PRIMITIVE,
} from '../../scene/validate.ts';
import { isAllFinite } from '../arrays.ts';
import { checkLimit } from '../limits.ts';
import type { ModelFile } from '../source.ts';
import type { Model } from '../types.ts';
import { gatherExtras } from './extras.ts';
import { Growable } from './growable.ts';
import { Welder } from './welder.ts';

/** Depth cameras write NaN where they saw nothing. */
function withoutNonFiniteVertices(mesh: Mesh): Mesh {
  const { positions, indices, primitiveLabels, topology = 'triangles' } = mesh;
  const corners = VERTICES_PER_PRIMITIVE[topology];
  const vertexAt = (i: number): number => indices?.[i] ?? i;
  const vertices = new Welder();
  const kept = new Growable(Uint32Array);
  const keptLabels = primitiveLabels?.slice();
  for (let first = 0; first < (indices?.length ?? positions.length / 3); first += corners) {
    let sum = 0;
    for (let i = first; i < first + corners; i++) {
      for (let axis = 0; axis < 3; axis++) sum += positions[3 * vertexAt(i) + axis];
    }
    if (!Number.isFinite(sum)) continue;
    if (keptLabels) keptLabels[kept.length / corners] = primitiveLabels![first / corners];
    for (let i = first; i < first + corners; i++) kept.push(vertices.numberOf(vertexAt(i), 0, 0));
  }
  const result = {
    ...mesh,
    ...gatherExtras(mesh, vertices),
    indices: kept.join(),
    primitiveLabels: keptLabels?.slice(0, kept.length / corners),
  };
  for (const name of ATTRIBUTES) {
    if (mesh[name]) result[name] = vertices.gather(0, mesh[name], ATTRIBUTE_WIDTHS[name])!;
  }
  return result;
}

function mendAttributes(mesh: Mesh): Mesh {
  for (const values of [mesh.normals, mesh.uvs, mesh.emissiveUvs]) {
    if (!values || isAllFinite(values)) continue;
    for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = 0;
  }
  if (mesh.normals?.every((value) => value === 0)) mesh.normals = undefined;
  for (const name of [...ATTRIBUTES, 'data', 'vertexLabels', 'primitiveLabels'] as const) {
    if (!mesh[name]) delete mesh[name];
  }
  return mesh;
}

/** `loadModel` adds the format. */
export type ReadModel = Omit<Model, 'format'>;

interface Parts extends Pick<Model, 'origin' | 'warnings'> {
  meshes: Mesh[];
  materials: Material[];
}

/** The last step of each reader: only finite numbers remain, and every material is two-sided. */
export function finishModel({ name }: ModelFile, parts: Parts): ReadModel {
  const warnings = new Set(parts.warnings);
  const hasPrimitives = (mesh: Mesh): boolean => primitiveCount(mesh) > 0;
  const meshes = parts.meshes
    .filter(hasPrimitives)
    .map((mesh) => {
      if (isAllFinite(mesh.positions)) return mesh;
      warnings.add(`${name}: vertices whose coordinates are not finite numbers are left out`);
      return withoutNonFiniteVertices(mesh);
    })
    .filter(hasPrimitives)
    .map(mendAttributes);
  if (meshes.length === 0) {
    const reasons = [`${name}: the file holds no faces, lines or points to draw`, ...warnings];
    throw new RastrumError('invalid-file', reasons.slice(0, 3).join('; '));
  }
  checkLimit(
    'primitives',
    meshes.reduce((sum, mesh) => sum + primitiveCount(mesh), 0),
    `${name}: the file`,
  );
  const materials = parts.materials.map((material) => ({ ...material, doubleSided: true }));
  const { origin } = parts;
  return { name, scene: { meshes, materials }, warnings: [...warnings], cameras: [], origin };
}
