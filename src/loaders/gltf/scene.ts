// What the file shares, the scene shares.
import type { Matrix } from '../../camera/types.ts';
import type { Instance, Mesh, Scene } from '../../scene/types.ts';
import { readAccessors } from './accessors.ts';
import { createGeometryReader } from './geometry.ts';
import { copyMatrices } from './instancing.ts';
import { readSurfaces, type Surface } from './material.ts';
import { toMesh } from './mesh.ts';
import { type Placement, worldMatrices } from './nodes.ts';
import { type Plan, planScene, type Shape } from './plan.ts';
import type { Reading } from './reading.ts';
import { applySkin, jointMatrices } from './skin.ts';
import { isDrawable, NOT_DRAWABLE } from './transform.ts';
import type { Accessors } from './values.ts';

/** Where each shape's primitives are in the scene's meshes. */
type Parts = Map<Shape, number[]>;

async function toMeshes(
  reading: Reading,
  plan: Plan,
  accessors: Accessors,
  surfaces: Map<number, Surface>,
): Promise<{ meshes: Mesh[]; parts: Parts }> {
  const { json, file, tally } = reading;
  const readGeometry = createGeometryReader(reading, accessors);
  const materialIndices = new Map(plan.materials.map((index, i) => [index, i]));
  const meshes: Mesh[] = [];
  const parts: Parts = new Map(plan.shapes.map((shape) => [shape, []]));
  let nodesToWorld: Matrix[] | undefined;
  for (const [done, shape] of plan.shapes.entries()) {
    const joints =
      shape.skinned &&
      jointMatrices(
        reading,
        shape.skinned,
        (nodesToWorld ??= worldMatrices(json.nodes)),
        accessors,
      );
    const { primitives } = json.meshes[shape.mesh];
    for (const [i, primitive] of primitives.entries()) {
      const fraction = (done + i / primitives.length) / plan.shapes.length;
      await file.pace(Math.floor(fraction * file.bytes.length));
      const place = `meshes[${shape.mesh}].primitives[${i}]`;
      const geometry = await readGeometry(primitive, shape.weights, place);
      const mesh = toMesh(geometry, surfaces.get(primitive.material!), tally);
      if (!mesh) continue;
      mesh.material = materialIndices.get(primitive.material!);
      parts.get(shape)!.push(meshes.length);
      meshes.push(joints ? applySkin(mesh, geometry, joints, tally) : mesh);
    }
  }
  return { meshes, parts };
}

function toInstances(
  { json, tally }: Reading,
  plan: Plan,
  accessors: Accessors,
  parts: Parts,
): Instance[] {
  const instances: Instance[] = [];
  // One buffer: a million small ones are slow to make, and to pass between threads.
  const matrices = new Float64Array(16 * plan.instanceCount);
  for (const { placement, shape } of plan.draws) {
    for (const objectToWorld of copyMatrices(placement, json, accessors)) {
      if (!isDrawable(objectToWorld)) {
        tally.warn(NOT_DRAWABLE, `An instance of nodes[${placement.index}]`);
        continue;
      }
      for (const mesh of parts.get(shape)!) {
        const matrix = matrices.subarray(16 * instances.length, 16 * (instances.length + 1));
        matrix.set(objectToWorld);
        instances.push({ mesh, matrix });
      }
    }
  }
  return instances;
}

export async function toScene(reading: Reading, placements: Placement[]): Promise<Required<Scene>> {
  const plan = planScene(reading, placements);
  const accessors = await readAccessors(reading, plan.accessors);
  const surfaces = await readSurfaces(reading, plan.materials);
  const { meshes, parts } = await toMeshes(reading, plan, accessors, surfaces);
  const instances = toInstances(reading, plan, accessors, parts);
  return { meshes, materials: [...surfaces.values()].map(({ material }) => material), instances };
}
