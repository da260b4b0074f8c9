// From plain scene data to a GpuScene.
import { CLUSTER_SIZE } from '../../wgsl/common/scene.wgsl';
import { maxBindingBytes } from '../gpu/device.ts';
import { Memory } from '../gpu/memory.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import type { Uniforms } from '../gpu/uniforms.ts';
import { Pacer } from '../pacer.ts';
import type { Instance, Material, Mesh, Scene } from '../scene/types.ts';
import {
  clearnessOf,
  hasExtras,
  hasMaps,
  instancesOf,
  isTranslucent,
  TEXTURE_FIELDS,
  withoutMaps,
} from '../scene/fields.ts';
import { dataWidth, primitiveCount, validateScene } from '../scene/validate.ts';
import { Banks, type MaterialTextures } from './banks.ts';
import { estimateCoverage, planBatches } from './batches.ts';
import { type Assets, destroyScene, type Features, type GpuScene } from './gpu-scene.ts';
import { Groups } from './groups.ts';
import { findHulls } from './hulls.ts';
import { type ImageDecoder, Images } from './images.ts';
import { type Counts, Instances } from './instances.ts';
import { encodeLight, encodeMaterial } from './materials.ts';
import { Pages } from './pages.ts';
import {
  buildTables,
  checkSceneSize,
  cutsOut,
  drawTemplate,
  type DrawTemplate,
  isLit,
} from './tables.ts';

export interface UploadOptions {
  device: GPUDevice;
  uniforms: Uniforms;
  decodeImage?: ImageDecoder;
  limits: { pageBytes: number; batchClusters: number };
  signal: AbortSignal;
  onProgress?: (fraction: number) => void;
  /** Another scene's, to be used where they hold the same mesh or image. */
  shared?: Assets;
  /** False leaves out what only physical lighting reads. */
  maps: boolean;
}

const DEFAULT_MATERIAL: Material = {};

interface UsedMesh {
  /** The caller's object, by which another scene finds its geometry. */
  identity: Mesh;
  mesh: Mesh;
  material: Material;
  templates: DrawTemplate[];
  counts: Counts;
}

function sum<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** For each instance, its mesh. Instances of one mesh share the object. */
function findMeshes(scene: Scene, identities: Mesh[], instances: Instance[]): UsedMesh[] {
  const meshes = scene.meshes.map((mesh, i) => {
    const material = scene.materials?.[mesh.material ?? -1] ?? DEFAULT_MATERIAL;
    const glassInstances = clearnessOf(material) ? 1 : 0;
    const counts = { submitted: primitiveCount(mesh), nonFinite: 0, glassInstances };
    return { identity: identities[i], mesh, material, templates: [], counts };
  });
  return instances.map(({ mesh }) => meshes[mesh]);
}

function featuresOf(used: UsedMesh[], { lights }: Scene): Features {
  const lit = used.filter(({ mesh, material }) => isLit(mesh, material));
  const textures = used.flatMap(({ material }) => TEXTURE_FIELDS.map((field) => material[field]));
  return {
    LIT: lit.length > 0,
    NORMALS: lit.some(({ mesh }) => mesh.normals),
    COLORS: used.some(({ mesh }) => mesh.colors),
    EMISSIVE: used.some(
      ({ material }) => material.emissive?.some(Boolean) ?? material.emissiveTexture,
    ),
    TRANSMISSION: used.some(({ material }) => clearnessOf(material)),
    ANISOTROPY: textures.some((texture) => (texture?.anisotropy ?? 1) > 1),
    ANY_LINES: used.some(({ mesh }) => mesh.topology === 'lines'),
    MAPS: used.some(({ material }) => hasMaps(material)),
    CLEARCOAT: used.some(({ material }) => material.clearcoat),
    LIGHTS: !!lights?.length,
  };
}

async function fill(
  given: Scene,
  { memory, assets }: Pick<GpuScene, 'memory' | 'assets'>,
  options: UploadOptions,
): Promise<GpuScene> {
  const { device, limits, signal, onProgress, shared } = options;
  const scene = options.maps ? given : withoutMaps(given);
  const instances = instancesOf(scene);
  const meshOf = findMeshes(scene, given.meshes, instances);
  const used = [...new Set(meshOf)];
  const bindingWords = maxBindingBytes(device) / WORD_BYTES;
  const fewestSlots = sum(meshOf, ({ mesh }) => Math.ceil(primitiveCount(mesh) / CLUSTER_SIZE));
  checkSceneSize(instances.length, fewestSlots, bindingWords);

  const primitives = sum(used, ({ mesh }) => primitiveCount(mesh));
  const pacer = new Pacer(primitives, signal, onProgress);
  const pages = new Pages(device, memory.geometry, limits.pageBytes, pacer);
  const images = new Images(options, memory.textures, assets, shared);
  for (const { mesh, material } of used) {
    for (const field of TEXTURE_FIELDS) {
      const image = material[field]?.image;
      if (image) await images.add(`materials[${mesh.material}].${field}.image`, field, image);
    }
    if (pacer.due) await pacer.rest();
  }
  await images.pack();
  const banks = new Banks(memory.textures, images);
  const materials = new Map<Material, MaterialTextures & { index: number }>();
  const groups = new Groups();
  // Materials of one alpha mode share banks, since cut-outs are rasterized once for each.
  const alphaMode = ({ material }: UsedMesh): string => material.alphaMode ?? 'opaque';
  for (const each of used.toSorted((a, b) => alphaMode(b).localeCompare(alphaMode(a)))) {
    const { mesh, material } = each;
    if (!materials.has(material)) {
      const textures = await banks.add(material);
      materials.set(material, { ...textures, index: materials.size });
    }
    const { bank, index } = materials.get(material)!;
    const { topology = 'triangles' } = mesh;
    const withCones = topology === 'triangles' && !material.doubleSided;
    let geometry = shared?.meshes.get(each.identity);
    // A rasterizer without maps has not uploaded the extra attributes.
    if (!geometry || (hasExtras(mesh) && !geometry.hasExtras))
      geometry = await pages.add(mesh, withCones);
    assets.meshes.set(each.identity, geometry);
    assets.memories.add(geometry.memory);
    const [cutout, blend] = [cutsOut(mesh, material), isTranslucent(material)];
    each.counts.nonFinite = geometry.nonFinite;
    each.templates = geometry.portions.map((portion) => {
      const places = groups.add({ page: portion.page, bank, topology, cutout, blend });
      return drawTemplate(portion, each, { ...places, bank, material: index });
    });
    if (pacer.due) await pacer.rest();
  }
  const lastPage = await pages.closePage();
  const { rasterGroups, shadeGroups } = groups.finish(await banks.finish(), lastPage);

  const { lights = [] } = scene;
  const templates = meshOf.map((each) => each.templates);
  const encoded = [...materials].map(([material, textures]) => encodeMaterial(material, textures));
  const words = buildTables(templates, encoded, lights.flatMap(encodeLight), bindingWords);
  const tables = memory.instances.storage('draws and materials', words.tables.length);
  const owners = memory.instances.storage('cluster owners', words.owners.length);
  const countsEach = meshOf.map((each) => each.counts);
  const gpuInstances = new Instances(instances, countsEach, memory.instances);
  memory.instances.check(() => {
    device.queue.writeBuffer(tables, 0, words.tables);
    device.queue.writeBuffer(owners, 0, words.owners);
    gpuInstances.flush(device.queue);
  });
  await Promise.all(Object.values(memory).map((each) => each.confirm()));

  const translucent = meshOf.flatMap(({ mesh, material, templates }, instance) =>
    isTranslucent(material)
      ? { mesh, instance, groups: templates.map(({ rasterGroup }) => rasterGroup) }
      : [],
  );
  const coverage = estimateCoverage(scene.meshes, instances);
  return {
    tables,
    firstLight: words.firstLight,
    lightCount: lights.length,
    owners,
    instances: gpuInstances,
    batches: planBatches(templates, rasterGroups, coverage, limits.batchClusters),
    shadeGroups,
    hulls: findHulls(translucent),
    features: featuresOf(used, scene),
    dataWidth: scene.meshes.reduce((most, mesh) => Math.max(most, dataWidth(mesh)), 1),
    slots: words.owners.length,
    assets,
    memory,
  };
}

/** Leaves nothing allocated if it fails. */
export async function uploadScene(scene: Scene, options: UploadOptions): Promise<GpuScene> {
  options.signal.throwIfAborted();
  validateScene(scene);
  const [geometry, textures, instances] = [1, 2, 3].map(() => new Memory(options.device));
  const images = { 'rgba8unorm-srgb': new WeakMap(), rgba8unorm: new WeakMap() };
  const assets: Assets = { meshes: new WeakMap(), images, memories: new Set() };
  const held = { memory: { geometry, textures, instances }, assets };
  // The other scene may be replaced meanwhile.
  const borrowed = [...(options.shared?.memories ?? [])].map((memory) => memory.share());
  try {
    return await fill(scene, held, options);
  } catch (error) {
    destroyScene(held);
    throw error;
  } finally {
    for (const memory of borrowed) if (!assets.memories.has(memory)) memory.destroy();
  }
}
