import { RastrumError } from '../../errors.ts';
import type { Material, Mesh } from '../../scene/types.ts';
import { ATTRIBUTES } from '../../scene/fields.ts';
import { primitiveCount, VERTICES_PER_PRIMITIVE } from '../../scene/validate.ts';
import { isAllFinite } from '../arrays.ts';
import { checkLimit } from '../limits.ts';
import type { ModelFile } from '../source.ts';
import { separateTwins } from '../twins/separate.ts';
import type { Model } from '../types.ts';
import { subsetOf } from './subset.ts';

/** Depth cameras write NaN where they saw nothing. */
function withoutNonFiniteVertices(mesh: Mesh): Mesh {
  const { positions, indices, topology = 'triangles' } = mesh;
  const corners = VERTICES_PER_PRIMITIVE[topology];
  return subsetOf(mesh, (primitive) => {
    let sum = 0;
    for (let i = corners * primitive; i < corners * (primitive + 1); i++) {
      for (let axis = 0; axis < 3; axis++) sum += positions[3 * (indices?.[i] ?? i) + axis];
    }
    return Number.isFinite(sum);
  });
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

/** The last step of each reader: only finite numbers remain, and faces without a twin are two-sided. */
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
  const scene = separateTwins({ meshes, materials });
  return { name, scene, warnings: [...warnings], cameras: [], origin };
}
