// Works out from the JSON alone what is drawn, and checks its size before anything is read.
import { mat4d } from 'wgpu-matrix';
import { memo } from '../../memo.ts';
import { checkLimit } from '../limits.ts';
import type { GltfFile } from './file.ts';
import { geometryAccessors, tangentAccessors } from './geometry.ts';
import { countPrimitives } from './mesh.ts';
import { isDrawable, type WorldNode } from './nodes.ts';
import type { Json, NodeJson } from './schema.ts';

/** A mesh of the file in one pose. Nodes that show it alike share it. */
export interface PosedMesh {
  mesh: number;
  /** The mesh's own, or else that of the first node that shows it and has one. */
  name: string;
  weights: number[];
  /** The node, if it has a skin. */
  skinned?: WorldNode;
}

export interface Plan {
  posedMeshes: PosedMesh[];
  draws: { worldNode: WorldNode; posed: PosedMesh }[];
  instanceCount: number;
  accessors: number[];
  /** Those that hold tangents and nothing else. */
  tangents: number[];
  materials: number[];
}

/** The attributes of EXT_mesh_gpu_instancing. */
export const COPY_ATTRIBUTE_WIDTHS = { TRANSLATION: 3, ROTATION: 4, SCALE: 3 };

export function copyAttributes(node: NodeJson): Record<string, number> {
  return node.extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
}

export function instancingAccessors(node: NodeJson): number[] {
  // For speed: every node is asked several times, and few have copies.
  if (!node.extensions) return [];
  return Object.keys(COPY_ATTRIBUTE_WIDTHS).flatMap((name) => copyAttributes(node)[name] ?? []);
}

/** At most: only a copy that has all of its attributes is drawn. */
function copyCount(node: NodeJson, json: Json): number {
  const counts = instancingAccessors(node).map((accessor) => json.accessors[accessor].count);
  return counts.length > 0 ? Math.min(...counts) : 1;
}

/** A skin overrides its node's transform, even one that flattens everything. */
function invertible(worldNode: WorldNode): WorldNode {
  if (isDrawable(mat4d.inverse(worldNode.objectToWorld))) return worldNode;
  return { ...worldNode, objectToWorld: mat4d.identity() };
}

export function planScene({ json, tally }: GltfFile, worldNodes: WorldNode[]): Plan {
  const accessors = new Set<number>();
  const tangents = new Set<number>();
  const materials = new Set<number>();
  const addPosedMesh = (worldNode: WorldNode, mesh: number): PosedMesh => {
    const { node } = worldNode;
    const weights = node.weights.length > 0 ? node.weights : json.meshes[mesh].weights;
    json.meshes[mesh].primitives.forEach((primitive, i) => {
      const place = `meshes[${mesh}].primitives[${i}]`;
      const { attributes, indices = attributes.POSITION, material, mode } = primitive;
      const countOf = (accessor: number): number => json.accessors[accessor]?.count ?? 0;
      if (!accessors.has(attributes.POSITION))
        tally.spend('vertices', countOf(attributes.POSITION), place);
      tally.spend('primitives', countPrimitives(mode, countOf(indices)), place);
      for (const accessor of geometryAccessors(primitive, weights)) accessors.add(accessor);
      for (const accessor of tangentAccessors(primitive, weights, json)) tangents.add(accessor);
      if (material === undefined || material === -1) return;
      if (json.materials[material]) materials.add(material);
      else
        tally.warn(
          `material ${material} is left out; the file has ${json.materials.length} materials.`,
          place,
        );
    });
    const skin = json.skins[node.skin!];
    if (skin?.inverseBindMatrices !== undefined) accessors.add(skin.inverseBindMatrices);
    return { mesh, name: json.meshes[mesh].name.trim(), weights, skinned: skin && worldNode };
  };

  // Counted first, as the loop below does work for each.
  let instanceCount = 0;
  const shown = worldNodes.filter(({ node, index }) => {
    if (node.mesh === undefined) return false;
    const count = copyCount(node, json) * json.meshes[node.mesh].primitives.length;
    checkLimit('instances', (instanceCount += count), `with nodes[${index}], the scene`);
    return count > 0;
  });

  const posedMeshes = new Map<unknown, PosedMesh>();
  const draws = shown.map((each) => {
    const { node } = each;
    const worldNode = node.skin === undefined ? each : invertible(each);
    for (const accessor of instancingAccessors(node)) accessors.add(accessor);
    const pose = node.skin !== undefined ? worldNode : node.weights.length > 0 ? node : node.mesh;
    const posed = memo(posedMeshes, pose, () => addPosedMesh(worldNode, node.mesh!));
    posed.name ||= node.name.trim();
    return { worldNode, posed };
  });
  return {
    posedMeshes: [...posedMeshes.values()],
    draws,
    instanceCount,
    accessors: [...accessors],
    tangents: [...tangents].filter((accessor) => !accessors.has(accessor)),
    materials: [...materials],
  };
}
