// What a scene consists of: its parts by name, their counts, and the room that they take.
import type { Instance, Mesh, Scene, Topology } from 'rastrum';
import { boundsOf, corners } from '../../scene/bounds.ts';
import { instancesOf } from '../../scene/fields.ts';
import type { Bounds } from '../../scene/types.ts';
import { primitiveCount } from '../../scene/validate.ts';
import type { PartKind } from './hidden.ts';

/** Turning more vertices than this would stall the page. */
const MAX_TURNED_VERTICES = 20_000_000;

export interface Part {
  /** Into the scene's meshes or materials. */
  index: number;
  name: string;
  /** Of a mesh, its material's name, since a file may give several meshes one name. */
  detail: string;
  /** The meshes that it stands for. */
  meshes: number[];
}

/** One mesh, over all of its instances. */
export interface Placed {
  topology: Topology;
  instances: number;
  primitives: number;
  /** In world space. Absent if nothing of it is drawn. */
  bounds?: Bounds;
  /** Whether `bounds` may be larger than the mesh. */
  loose: boolean;
}

export interface Inventory extends Record<PartKind, Part[]> {
  /** For each mesh of the scene. */
  placed: Placed[];
}

export function unite(a?: Bounds, b?: Bounds): Bounds | undefined {
  if (!a || !b) return a ?? b;
  return {
    min: a.min.map((low, k) => Math.min(low, b.min[k])),
    max: a.max.map((high, k) => Math.max(high, b.max[k])),
  };
}

/** Whether it takes an axis-aligned box to another. */
function keepsAxes(m: Instance['matrix']): boolean {
  return [0, 1, 2].every((k) => {
    const row = [m[k], m[4 + k], m[8 + k]].map(Math.abs);
    const largest = Math.max(...row);
    return row[0] + row[1] + row[2] <= largest * (1 + 1e-6);
  });
}

/** The box of a turned mesh's box is too large, so such a mesh's vertices are turned instead. */
function placeMeshes(scene: Scene, maxTurnedVertices: number): Placed[] {
  const { meshes } = scene;
  const placed = meshes.map(({ topology = 'triangles' }): Placed => ({
    topology,
    instances: 0,
    primitives: 0,
    loose: false,
  }));
  const boxCorners = meshes.map(({ positions, indices }) => {
    const box = boundsOf(positions, indices);
    return box ? corners(box).flat() : [];
  });
  const all = instancesOf(scene);
  const cost = ({ positions, indices }: Mesh): number => indices?.length ?? positions.length / 3;
  const turned = all.map(({ matrix }) => !keepsAxes(matrix));
  const affordable =
    all.reduce((sum, { mesh }, i) => sum + (turned[i] ? cost(meshes[mesh]) : 0), 0) <=
    maxTurnedVertices;
  for (const [i, { mesh, matrix }] of all.entries()) {
    const [each, { positions, indices }] = [placed[mesh], meshes[mesh]];
    each.instances++;
    each.primitives += primitiveCount(meshes[mesh]);
    each.loose ||= turned[i] && !affordable;
    const bounds =
      turned[i] && affordable
        ? boundsOf(positions, indices, { matrix })
        : boundsOf(boxCorners[mesh], undefined, { matrix });
    each.bounds = unite(each.bounds, bounds);
  }
  return placed;
}

/** Parts that no instance draws are not listed. */
export function takeInventory(scene: Scene, maxTurnedVertices = MAX_TURNED_VERTICES): Inventory {
  const placed = placeMeshes(scene, maxTurnedVertices);
  const materials = (scene.materials ?? []).map(({ name }, index): Part => ({
    index,
    name: name || `Material ${index}`,
    detail: '',
    meshes: [],
  }));
  const meshes = scene.meshes.flatMap(({ name, material = -1 }, index): Part[] => {
    if (placed[index].instances === 0) return [];
    materials[material]?.meshes.push(index);
    const detail = scene.materials?.[material]?.name ?? '';
    return [{ index, name: name || `Mesh ${index}`, detail, meshes: [index] }];
  });
  return { placed, meshes, materials: materials.filter((part) => part.meshes.length > 0) };
}

/** Those whose name or detail holds every word of the filter, in any letter case. */
export function matching(parts: Part[], filter: string): Part[] {
  const words = filter.normalize().toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return parts;
  return parts.filter(({ name, detail }) => {
    const text = `${name} ${detail}`.normalize().toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
