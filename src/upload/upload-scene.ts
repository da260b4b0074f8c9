// From plain scene data to a GpuScene.
import { mat4d } from 'wgpu-matrix';
import { maxBindingBytes } from '../gpu/device.ts';
import { STRUCTS, WGSL } from '../gpu/layout.ts';
import { Memory } from '../gpu/memory.ts';
import { WORD_BYTES } from '../gpu/shader.ts';
import type { SceneOptions, WorkingLimits } from '../rasterizer/types.ts';
import type { Instance, Material, Mesh, Scene } from '../scene/types.ts';
import { primitiveCount, TEXTURE_FIELDS, validateScene } from '../scene/validate.ts';
import { Banks, type MaterialTextures } from './banks.ts';
import { planBatches } from './batches.ts';
import {
  buildDraws,
  checkSceneSize,
  cutsOut,
  drawTemplate,
  type DrawTemplate,
  isLit,
} from './draws.ts';
import { estimateCoverage } from './depth-complexity.ts';
import { destroyScene, type GpuScene } from './gpu-scene.ts';
import { InstanceViews } from './instance-views.ts';
import { Groups, uploadJobs } from './jobs.ts';
import { Pacer } from '../pacer.ts';
import { Pages } from './pages.ts';
import { allocateBatch } from './working-memory.ts';

const DEFAULT_MATERIAL: Material = {};

interface UsedMesh {
  mesh: Mesh;
  material: Material;
  templates: DrawTemplate[];
  nonFinite: number;
}

function sum<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** For each instance, its mesh. Instances of one mesh share the object. */
function findMeshes(scene: Scene, instances: Instance[]): UsedMesh[] {
  const meshes = scene.meshes.map((mesh) => {
    const material = scene.materials?.[mesh.material ?? -1] ?? DEFAULT_MATERIAL;
    return { mesh, material, templates: [], nonFinite: 0 };
  });
  return instances.map(({ mesh }) => meshes[mesh]);
}

function featuresOf(used: UsedMesh[]): GpuScene['features'] {
  const lit = used.filter(({ mesh, material }) => isLit(mesh, material));
  const textures = used.flatMap(({ material }) => TEXTURE_FIELDS.map((field) => material[field]));
  return {
    LIT: lit.length > 0,
    NORMALS: lit.some(({ mesh }) => mesh.normals),
    COLORS: used.some(({ mesh }) => mesh.colors),
    EMISSIVE: used.some(
      ({ material }) => material.emissive?.some(Boolean) ?? material.emissiveTexture,
    ),
    ANISOTROPY: textures.some((texture) => (texture?.anisotropy ?? 1) > 1),
    ANY_LINES: used.some(({ mesh }) => mesh.topology === 'lines'),
  };
}

async function fill(
  device: GPUDevice,
  memory: GpuScene['memory'],
  scene: Scene,
  limits: WorkingLimits,
  { signal, onProgress }: SceneOptions & { signal: AbortSignal },
): Promise<GpuScene> {
  const identity = mat4d.identity();
  const instances = scene.instances ?? scene.meshes.map((_, mesh) => ({ mesh, matrix: identity }));
  const meshOf = findMeshes(scene, instances);
  const used = [...new Set(meshOf)];
  const primitives = ({ mesh }: UsedMesh): number => primitiveCount(mesh);
  const bindingWords = maxBindingBytes(device) / WORD_BYTES;
  const fewestSlots = sum(meshOf, (each) => Math.ceil(primitives(each) / WGSL.CLUSTER_SIZE));
  checkSceneSize(instances.length, fewestSlots, bindingWords);
  const viewWords = instances.length * STRUCTS.InstanceView.words;
  const viewBuffer = memory.instances.storage('instance matrices', viewWords);
  const views = new InstanceViews(instances, viewBuffer);

  const pacer = new Pacer(sum(used, primitives), signal, onProgress);
  const pages = new Pages(device, memory.geometry, limits.pageBytes, pacer);
  const banks = new Banks(device, memory.textures);
  const texturesOf = new Map<Material, MaterialTextures>();
  const [rasterGroups, shadeGroups] = [new Groups(), new Groups()];
  for (const each of used) {
    const { mesh, material } = each;
    const textures =
      texturesOf.get(material) ?? (await banks.add(`materials[${mesh.material}]`, material));
    texturesOf.set(material, textures);
    const { topology = 'triangles' } = mesh;
    const withCones = topology === 'triangles' && !material.doubleSided;
    const { parts, nonFinite } = await pages.add(mesh, withCones);
    const [cutout, blend] = [cutsOut(mesh, material), material.alphaMode === 'blend'];
    each.nonFinite = nonFinite;
    each.templates = parts.map((part) => {
      const { page } = part;
      // Only a cut-out reads its texture while it is rasterized.
      const bank = cutout ? textures.bank : 0;
      const rasterGroup = rasterGroups.indexOf({ page, bank, topology, cutout, blend });
      const shadeGroup = shadeGroups.indexOf({ page, bank: textures.bank });
      return drawTemplate(part, each, textures, rasterGroup, shadeGroup);
    });
    if (pacer.due) await pacer.rest();
  }
  await pages.closePage();
  // Some dispatch has to paint the background.
  if (shadeGroups.keys.length === 0) shadeGroups.indexOf({ page: 0, bank: 0 });

  const templates = meshOf.map((each) => each.templates);
  const tables = buildDraws(templates, bindingWords);
  const slots = tables.owners.length;
  const batches = planBatches(
    templates,
    estimateCoverage(scene.meshes, instances),
    limits.batchClusters,
  );
  const largestBatch = batches.reduce((most, { members }) => Math.max(most, members), 0);
  const draws = memory.instances.storage('draws', tables.draws.length);
  const owners = memory.instances.storage('cluster owners', slots);
  const seen = memory.instances.storage('cluster visibility', Math.ceil(slots / 32));
  const working = allocateBatch(memory.working, limits, largestBatch);
  const sources = { pages: pages.buffers, banks: await banks.finish() };
  const { job, ...jobs } = await uploadJobs(device, memory.instances, sources, {
    batches,
    rasterGroups,
    shadeGroups,
  });
  await Promise.all(Object.values(memory).map((each) => each.confirm()));
  device.queue.writeBuffer(draws, 0, tables.draws);
  device.queue.writeBuffer(owners, 0, tables.owners);

  return {
    ...jobs,
    resources: { ...working, job, draws, owners, seen, views: viewBuffer },
    features: featuresOf(used),
    views,
    slots,
    submitted: sum(meshOf, primitives),
    nonFinite: sum(meshOf, ({ nonFinite }) => nonFinite),
    memory,
  };
}

/** Leaves nothing allocated if it fails. */
export async function uploadScene(
  device: GPUDevice,
  scene: Scene,
  limits: WorkingLimits,
  options: SceneOptions & { signal: AbortSignal },
): Promise<GpuScene> {
  options.signal.throwIfAborted();
  validateScene(scene);
  const [geometry, textures, instances, working] = [1, 2, 3, 4].map(() => new Memory(device));
  const memory = { geometry, textures, instances, working };
  try {
    const uploaded = await fill(device, memory, scene, limits, options);
    options.onProgress?.(1);
    options.signal.throwIfAborted();
    return uploaded;
  } catch (error) {
    destroyScene({ memory });
    throw error;
  }
}
