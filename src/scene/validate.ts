import { warnOfUnknownKeys, warnOnce } from '../mistakes.ts';
import {
  checkChoice,
  checkIndex,
  checkNumbers,
  checkType,
  checkVisibility,
  failScene,
} from './checks.ts';
import { ATTRIBUTE_WIDTHS, ATTRIBUTES } from './fields.ts';
import type { Instance, Mesh, Scene, Topology } from './types.ts';
import { checkLight, checkMaterial } from './validate-materials.ts';

export const VERTICES_PER_PRIMITIVE: Record<Topology, number> = {
  triangles: 3,
  lines: 2,
  points: 1,
};

const MESH_KEYS = `${ATTRIBUTES.join(' ')} name indices data vertexLabels primitiveLabels topology material`;
export const MAX_DATA_WIDTH = 16;

export function primitiveCount({ positions, indices, topology = 'triangles' }: Mesh): number {
  return (indices?.length ?? positions.length / 3) / VERTICES_PER_PRIMITIVE[topology];
}

/** The caller's own numbers a vertex; 0 without any. */
export function dataWidth({ positions, data }: Mesh): number {
  return data?.length ? data.length / (positions.length / 3) : 0;
}

function checkIndices(place: string, indices: Uint32Array | Uint16Array, vertices: number): void {
  checkType(place, indices, 'Uint32Array', 'Uint16Array');
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= vertices) {
      failScene(`${place}[${i}] is ${indices[i]}, but the mesh has ${vertices} vertices`);
    }
  }
}

function checkOwnValues(place: string, mesh: Mesh, vertices: number): void {
  const width = dataWidth(mesh);
  if (mesh.data) checkType(`${place}.data`, mesh.data, 'Float32Array');
  if (!(Number.isInteger(width) && width <= MAX_DATA_WIDTH)) {
    failScene(
      `${place}.data has ${mesh.data!.length} numbers; it needs 1 to ${MAX_DATA_WIDTH} for each of ${vertices} vertices`,
    );
  }
  if (mesh.vertexLabels && mesh.primitiveLabels) {
    failScene(`${place} has vertexLabels and primitiveLabels; give one of the two`);
  }
  const counts = [
    ['vertexLabels', vertices],
    ['primitiveLabels', primitiveCount(mesh)],
  ] as const;
  for (const [name, count] of counts) {
    const labels = mesh[name];
    if (!labels) continue;
    checkType(`${place}.${name}`, labels, 'Int32Array', 'Uint32Array');
    if (labels.length !== count)
      failScene(`${place}.${name} has ${labels.length} labels; it needs ${count}`);
  }
}

function checkMesh(place: string, mesh: Mesh, materials: number): void {
  warnOfUnknownKeys('a mesh', mesh, MESH_KEYS, true);
  checkType(`${place}.positions`, mesh?.positions, 'Float32Array');
  const vertices = mesh.positions.length / 3;
  if (!Number.isInteger(vertices)) {
    failScene(`${place}.positions has ${mesh.positions.length} numbers; it needs 3 a vertex`);
  }
  for (const name of ATTRIBUTES) {
    const values = mesh[name];
    if (!values) continue;
    checkType(`${place}.${name}`, values, 'Float32Array');
    const expected = vertices * ATTRIBUTE_WIDTHS[name];
    if (values.length !== expected) {
      failScene(
        `${place}.${name} has ${values.length} numbers, but ${vertices} vertices need ${expected}`,
      );
    }
  }
  checkChoice(`${place}.topology`, mesh.topology, Object.keys(VERTICES_PER_PRIMITIVE));
  if (mesh.indices) checkIndices(`${place}.indices`, mesh.indices, vertices);
  if (!Number.isInteger(primitiveCount(mesh))) {
    const { indices, topology = 'triangles' } = mesh;
    const has = indices ? `${indices.length} indices` : `${vertices} vertices and no indices`;
    failScene(
      `${place} has ${has}; ${topology} need a multiple of ${VERTICES_PER_PRIMITIVE[topology]}`,
    );
  }
  checkOwnValues(place, mesh, vertices);
  if (mesh.material !== undefined) {
    checkIndex(`${place}.material`, mesh.material, 'materials', materials);
  }
}

function checkInstances(instances: Instance[], meshes: number): void {
  // There may be millions, so their keys are gathered and reviewed once.
  const merged = {};
  for (const [i, instance] of instances.entries()) {
    checkIndex(`instances[${i}].mesh`, instance?.mesh, 'meshes', meshes);
    checkNumbers(`instances[${i}].matrix`, instance.matrix, 16);
    checkVisibility(i, instance.visible ?? true);
    Object.assign(merged, instance);
  }
  warnOfUnknownKeys('an instance', merged, 'name mesh matrix visible', true);
}

function warnOfUnusedMeshes({ meshes, instances }: Scene): void {
  if (!instances) return;
  const unused = new Set(meshes.keys());
  for (const { mesh } of instances) unused.delete(mesh);
  if (unused.size === 0) return;
  const [first] = unused;
  const others = unused.size > 1 ? ` and ${unused.size - 1} more` : '';
  warnOnce(
    `meshes[${first}]${others} will not be drawn, for lack of an instance. Add to scene.instances, or leave that list out to draw each mesh once.`,
  );
}

/** The meshes and instances, for a scene of so many materials. */
export function validateGeometry(scene: Scene, materialCount = Infinity): void {
  const given = Object(scene);
  if (!given.meshes && given.then)
    failScene('The scene is a promise; write (await loadModel(…)).scene');
  if (!given.meshes && given.scene)
    failScene('This is a model, which holds a scene; pass model.scene');
  if (!given.meshes && (given.positions ?? given[0]?.positions)) {
    failScene('A scene holds its meshes in a list; write { meshes: [mesh] }');
  }
  checkType('scene.meshes', given.meshes, 'Array');
  warnOfUnknownKeys('a scene', scene, 'meshes materials instances lights', true);
  const { meshes, instances = [] } = scene;
  checkType('scene.instances', instances, 'Array');
  // Not forEach, which passes over holes.
  for (const [i, mesh] of meshes.entries()) checkMesh(`meshes[${i}]`, mesh, materialCount);
  const widths = [...new Set(meshes.map(dataWidth))].filter(Boolean);
  if (widths.length > 1) {
    failScene(`The meshes' data have ${widths.join(' and ')} numbers a vertex; all need as many`);
  }
  checkInstances(instances, meshes.length);
}

export function validateScene(scene: Scene): void {
  const { materials = [], lights = [] } = scene ?? {};
  checkType('scene.lights', lights, 'Array');
  for (const [i, light] of lights.entries()) checkLight(`lights[${i}]`, light);
  checkType('scene.materials', materials, 'Array');
  for (const [i, material] of materials.entries()) checkMaterial(`materials[${i}]`, material);
  validateGeometry(scene, materials.length);
  warnOfUnusedMeshes(scene);
}
