// The lighting that a model opens with, on the page and in the command.
import type { Lighting } from '../index.ts';
import { hasMaps } from '../scene/fields.ts';
import type { Material, Mesh } from '../scene/types.ts';
import type { Model } from './types.ts';

/** A model that was made by hand and has no physical data is rarely this dense. */
const MIN_SCAN_TRIANGLES = 50_000;
/** What exporters write when they know nothing of a surface. */
const MIN_UNKNOWN_ROUGHNESS = 0.9;

function hasPhysicalData(material: Material): boolean {
  const { roughness = 1, clearcoat, transmission } = material;
  return (
    roughness < MIN_UNKNOWN_ROUGHNESS || Boolean(clearcoat || transmission) || hasMaps(material)
  );
}

const triangleCount = ({ indices, positions }: Mesh): number =>
  (indices?.length ?? positions.length / 3) / 3;

/** Physical for glTF, unless its colours already hold the light, as a scan's do. */
export function ownLighting({ format, scene }: Pick<Model, 'format' | 'scene'>): Lighting {
  if (format !== 'gltf') return 'eye';
  const materialOf = ({ material = -1 }: Mesh): Material => scene.materials?.[material] ?? {};
  const lit = scene.meshes.filter(
    (mesh) => (mesh.topology ?? 'triangles') === 'triangles' && !materialOf(mesh).unlit,
  );
  if (lit.length === 0) return 'eye';
  if (scene.lights?.length || lit.map(materialOf).some(hasPhysicalData)) return 'physical';
  const isDense = lit.reduce((sum, mesh) => sum + triangleCount(mesh), 0) >= MIN_SCAN_TRIANGLES;
  const isScanned = (mesh: Mesh): unknown =>
    isDense ? (mesh.colors ?? materialOf(mesh).texture) : mesh.colors && !mesh.normals;
  return lit.every(isScanned) ? 'eye' : 'physical';
}
