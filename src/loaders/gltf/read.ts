// The order of reading: nodes, plan, accessors, materials, meshes, instances, cameras, lights.
// What the file shares, the scene shares.
import type { Matrix } from '../../camera/types.ts';
import { quote, RastrumError } from '../../errors.ts';
import type { Mesh, Scene } from '../../scene/types.ts';
import { isOutOfMemory } from '../failures.ts';
import { named } from '../parse/names.ts';
import type { ModelFile } from '../source.ts';
import { separateTwins } from '../twins/separate.ts';
import type { Model } from '../types.ts';
import { readAccessors } from './accessors.ts';
import { toCameras } from './cameras.ts';
import { GltfFile } from './file.ts';
import { createGeometryReader } from './geometry.ts';
import { centreScene, type MeshIndices, toInstances } from './instances.ts';
import { toLights } from './lights.ts';
import { defaultMaterial, type MaterialAndUvs, readMaterials } from './materials.ts';
import { toMesh, warnOfNonFinite } from './mesh.ts';
import { flattenNodes, worldMatrices, type WorldNode } from './nodes.ts';
import { type Plan, planScene } from './plan.ts';
import { fail } from './problems.ts';
import type { Json } from './schema.ts';
import { applySkin, jointMatrices } from './skin.ts';
import { addTangentAccessors } from './tangents.ts';
import type { Accessors } from './values.ts';

async function toMeshes(
  gltf: GltfFile,
  plan: Plan,
  accessors: Accessors,
  materials: Map<number, MaterialAndUvs>,
): Promise<{ meshes: Mesh[]; meshIndices: MeshIndices }> {
  const { json, file, tally } = gltf;
  const readGeometry = createGeometryReader(gltf, accessors);
  const materialIndices = new Map(plan.materials.map((index, i) => [index, i]));
  const meshes: Mesh[] = [];
  const meshIndices: MeshIndices = new Map(plan.posedMeshes.map((posed) => [posed, []]));
  let nodesToWorld: Matrix[] | undefined;
  for (const [done, posed] of plan.posedMeshes.entries()) {
    const joints =
      posed.skinned &&
      jointMatrices(gltf, posed.skinned, (nodesToWorld ??= worldMatrices(json.nodes)), accessors);
    const { primitives } = json.meshes[posed.mesh];
    for (const [i, primitive] of primitives.entries()) {
      const fraction = (done + i / primitives.length) / plan.posedMeshes.length;
      await file.pace(Math.floor(fraction * file.bytes.length));
      const place = `meshes[${posed.mesh}].primitives[${i}]`;
      const geometry = await readGeometry(primitive, posed.weights, place);
      const mesh = toMesh(geometry, materials.get(primitive.material!), tally);
      if (!mesh) continue;
      Object.assign(mesh, named(posed.name));
      mesh.material = materialIndices.get(primitive.material!) ?? materials.size;
      meshIndices.get(posed)!.push(meshes.length);
      meshes.push(joints ? applySkin(mesh, geometry, joints, tally) : mesh);
      warnOfNonFinite(meshes.at(-1)!, place, tally);
    }
  }
  if (meshes.length === 0 && tally.firstLoss) fail(tally.firstLoss);
  return { meshes, meshIndices };
}

async function toScene(
  gltf: GltfFile,
  worldNodes: WorldNode[],
): Promise<Required<Omit<Scene, 'lights'>>> {
  const plan = planScene(gltf, worldNodes);
  const accessors = await readAccessors(gltf, plan.accessors);
  await addTangentAccessors(gltf, plan.tangents, accessors);
  const materials = await readMaterials(gltf, plan.materials);
  const { meshes, meshIndices } = await toMeshes(gltf, plan, accessors, materials);
  const instances = toInstances(gltf, plan, accessors, meshIndices);
  const list = [...materials.values()].map(({ material }) => material);
  if (meshes.some(({ material }) => material === materials.size)) list.push(defaultMaterial());
  return { meshes, materials: list, instances };
}

/** CESIUM_RTC's centre is in the Earth's frame, where z is glTF's y. */
function addRtcCentre([x, y, z]: Model['origin'], json: Json): Model['origin'] {
  const centre = json.extensions.CESIUM_RTC?.center;
  return centre ? [x + centre[0], y + centre[2], z - centre[1]] : [x, y, z];
}

async function toModel(file: ModelFile): Promise<Model> {
  const gltf = new GltfFile(file);
  const { json, tally } = gltf;
  const worldNodes = flattenNodes(gltf);
  const parts = separateTwins(await toScene(gltf, worldNodes));
  const shift = centreScene(parts);
  const cameras = toCameras(gltf, worldNodes, shift);
  const lights = toLights(gltf, worldNodes, shift);
  const scene = lights.length > 0 ? { ...parts, lights } : parts;
  const origin = addRtcCentre(shift, json);
  return { name: file.name, format: 'gltf', scene, cameras, origin, warnings: tally.warnings };
}

/** Reads a .glb or a .gltf. Every error names the file. */
export async function readGltf(file: ModelFile): Promise<Model> {
  try {
    return await toModel(file);
  } catch (cause) {
    file.signal?.throwIfAborted();
    const { message } = cause as Error;
    if (cause instanceof RastrumError) {
      throw new RastrumError(cause.code, `${quote(file.name)}: ${message}`, { cause });
    }
    // `loadModel` reports a failed allocation, for every format.
    if (isOutOfMemory(cause)) throw cause;
    throw new RastrumError(
      'invalid-file',
      `${quote(file.name)}: it cannot be read (${quote(message)})`,
      {
        cause,
      },
    );
  }
}
