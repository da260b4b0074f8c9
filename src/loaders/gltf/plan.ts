// Works out from the JSON alone what is drawn, and checks its size before anything is read.
import { mat4d } from 'wgpu-matrix';
import { memo } from '../../memo.ts';
import { checkLimit } from '../limits.ts';
import { geometryAccessors } from './geometry.ts';
import { copyCount, instancingAccessors } from './instancing.ts';
import type { Placement } from './nodes.ts';
import type { Reading } from './reading.ts';
import { countPrimitives } from './topology.ts';
import { isDrawable } from './transform.ts';

/** A mesh of the file in one pose. Nodes that show it alike share it. */
export interface Shape {
  mesh: number;
  weights: number[];
  /** The node, if it has a skin. */
  skinned?: Placement;
}

export interface Plan {
  shapes: Shape[];
  draws: { placement: Placement; shape: Shape }[];
  instanceCount: number;
  accessors: number[];
  materials: number[];
}

/** A skin overrides its node's transform, even one that flattens everything. */
function invertible(placement: Placement): Placement {
  if (isDrawable(mat4d.inverse(placement.objectToWorld))) return placement;
  return { ...placement, objectToWorld: mat4d.identity() };
}

export function planScene({ json, tally }: Reading, placements: Placement[]): Plan {
  const accessors = new Set<number>();
  const materials = new Set<number>();
  const addShape = (placement: Placement, mesh: number): Shape => {
    const { node } = placement;
    const weights = node.weights.length > 0 ? node.weights : json.meshes[mesh].weights;
    json.meshes[mesh].primitives.forEach((primitive, i) => {
      const place = `meshes[${mesh}].primitives[${i}]`;
      const { attributes, indices = attributes.POSITION, material, mode } = primitive;
      const countOf = (accessor: number): number => json.accessors[accessor]?.count ?? 0;
      if (!accessors.has(attributes.POSITION))
        tally.spend('vertices', countOf(attributes.POSITION), place);
      tally.spend('primitives', countPrimitives(mode, countOf(indices)), place);
      for (const accessor of geometryAccessors(primitive, weights)) accessors.add(accessor);
      if (material !== undefined) materials.add(material);
    });
    const skin = json.skins[node.skin!];
    if (skin?.inverseBindMatrices !== undefined) accessors.add(skin.inverseBindMatrices);
    return { mesh, weights, skinned: skin && placement };
  };

  // Counted first, as the loop below does work for each.
  let instanceCount = 0;
  const shown = placements.filter(({ node, index }) => {
    if (node.mesh === undefined) return false;
    const count = copyCount(node, json) * json.meshes[node.mesh].primitives.length;
    checkLimit('instances', (instanceCount += count), `with nodes[${index}], the scene`);
    return count > 0;
  });

  const shapes = new Map<unknown, Shape>();
  const draws = shown.map((each) => {
    const { node } = each;
    const placement = node.skin === undefined ? each : invertible(each);
    for (const accessor of instancingAccessors(node)) accessors.add(accessor);
    const pose = node.skin !== undefined ? placement : node.weights.length > 0 ? node : node.mesh;
    return { placement, shape: memo(shapes, pose, () => addShape(placement, node.mesh!)) };
  });
  return {
    shapes: [...shapes.values()],
    draws,
    instanceCount,
    accessors: [...accessors],
    materials: [...materials],
  };
}
