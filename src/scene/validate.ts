import { quote, RastrumError, typeName } from '../errors.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import type { Instance, Material, Mesh, Scene, Texture, Topology } from './types.ts';

export const VERTICES_PER_PRIMITIVE: Record<Topology, number> = {
  triangles: 3,
  lines: 2,
  points: 1,
};

/** Numbers a vertex. */
export const ATTRIBUTE_WIDTHS = {
  positions: 3,
  uvs: 2,
  emissiveUvs: 2,
  normals: 3,
  colors: 4,
  tangents: 4,
  uvs1: 2,
  uvs2: 2,
  uvs3: 2,
} as const;
export type Attribute = keyof typeof ATTRIBUTE_WIDTHS;
export const ATTRIBUTES = Object.keys(ATTRIBUTE_WIDTHS) as Attribute[];

/** The textures that every lighting shows. */
export const COLOR_FIELDS = ['texture', 'emissiveTexture'] as const;
/** Those that only physical lighting shows. */
export const MAP_FIELDS = [
  'metallicRoughnessTexture',
  'glossinessTexture',
  'normalTexture',
  'occlusionTexture',
  'specularTexture',
  'specularColorTexture',
  'clearcoatTexture',
  'clearcoatRoughnessTexture',
  'clearcoatNormalTexture',
  'transmissionTexture',
  'thicknessTexture',
] as const;
export const TEXTURE_FIELDS = [...COLOR_FIELDS, ...MAP_FIELDS];

const MESH_KEYS = `${ATTRIBUTES.join(' ')} name indices data vertexLabels primitiveLabels topology material`;
const MATERIAL_KEYS = `${TEXTURE_FIELDS.join(' ')} name color doubleSided unlit alphaMode alphaCutoff emissive transmission`;
const TEXTURE_KEYS = 'image wrapU wrapV magFilter minFilter mipmapFilter anisotropy';
const WRAPS = ['repeat', 'clamp-to-edge', 'mirror-repeat'];
const MAX_ANISOTROPY = 16;
export const MAX_DATA_WIDTH = 16;
const FILTERS = ['nearest', 'linear'];

export function failScene(message: string): never {
  throw new RastrumError('invalid-scene', message);
}

export function primitiveCount({ positions, indices, topology = 'triangles' }: Mesh): number {
  return (indices?.length ?? positions.length / 3) / VERTICES_PER_PRIMITIVE[topology];
}

export function isTranslucent({ alphaMode, transmission }: Material): boolean {
  return alphaMode === 'blend' || !!transmission;
}

/** The caller's own numbers a vertex; 0 without any. */
export function dataWidth({ positions, data }: Mesh): number {
  return data?.length ? data.length / (positions.length / 3) : 0;
}

function checkType(place: string, value: unknown, ...types: string[]): void {
  if (!types.includes(typeName(value))) {
    failScene(`${place} is of type ${typeName(value)}; it must be ${types.join(' or ')}`);
  }
}

function checkChoice(place: string, value: string | undefined, choices: string[]): void {
  if (value !== undefined && !choices.includes(value)) {
    failScene(`${place} is ${quote(value)}; it must be one of ${choices.join(', ')}`);
  }
}

function checkIndex(place: string, index: number, list: string, length: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < length)) {
    failScene(`${place} is ${quote(index)}, but the scene has ${length} ${list}`);
  }
}

function checkNumbers(place: string, values: ArrayLike<number>, count: number): void {
  let valid = values?.length === count;
  for (let i = 0; valid && i < count; i++) valid = Number.isFinite(values[i]);
  if (!valid) {
    failScene(`${place} is ${quote(values)}; it must be ${count} finite numbers`);
  }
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

function checkTexture(place: string, texture: Texture): void {
  const { image } = texture;
  warnOfUnknownKeys('a texture', texture, TEXTURE_KEYS, true);
  checkType(`${place}.image`, image, 'Object', 'ImageData', 'ImageBitmap');
  if ('bytes' in image) {
    checkType(`${place}.image.bytes`, image.bytes, 'Uint8Array');
  } else if (typeName(image) !== 'ImageBitmap') {
    const { width, height, data } = image as ImageData;
    checkType(`${place}.image.data`, data, 'Uint8Array', 'Uint8ClampedArray');
    if (![width, height].every(Number.isInteger) || data.length !== width * height * 4) {
      throw new RastrumError(
        'invalid-image',
        `${place}.image has ${data.length} bytes, but ${width}×${height} pixels need ${width * height * 4}`,
      );
    }
  }
  checkChoice(`${place}.wrapU`, texture.wrapU, WRAPS);
  checkChoice(`${place}.wrapV`, texture.wrapV, WRAPS);
  checkChoice(`${place}.magFilter`, texture.magFilter, FILTERS);
  checkChoice(`${place}.minFilter`, texture.minFilter, FILTERS);
  checkChoice(`${place}.mipmapFilter`, texture.mipmapFilter, [...FILTERS, 'none']);
  const { anisotropy = 1 } = texture;
  if (!(Number.isInteger(anisotropy) && anisotropy >= 1 && anisotropy <= MAX_ANISOTROPY)) {
    failScene(
      `${place}.anisotropy is ${quote(anisotropy)}; it must be a whole number from 1 to ${MAX_ANISOTROPY}`,
    );
  }
}

function checkMaterial(place: string, material: Material): void {
  checkType(place, material, 'Object');
  warnOfUnknownKeys('a material', material, MATERIAL_KEYS, true);
  const { transmission = 0 } = material;
  if (!(transmission >= 0 && transmission <= 1)) {
    failScene(`${place}.transmission is ${quote(transmission)}; it must be from 0 to 1`);
  }
  if (material.color) checkNumbers(`${place}.color`, material.color, 4);
  if (material.emissive) checkNumbers(`${place}.emissive`, material.emissive, 3);
  for (const field of TEXTURE_FIELDS) {
    if (material[field]) checkTexture(`${place}.${field}`, material[field]);
  }
  checkChoice(`${place}.alphaMode`, material.alphaMode, ['opaque', 'mask', 'blend']);
  if (!Number.isFinite(material.alphaCutoff ?? 0)) {
    failScene(`${place}.alphaCutoff is ${quote(material.alphaCutoff)}; it must be a finite number`);
  }
}

function checkInstance(place: string, instance: Instance, meshes: number): void {
  checkIndex(`${place}.mesh`, instance?.mesh, 'meshes', meshes);
  checkNumbers(`${place}.matrix`, instance.matrix, 16);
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
  warnOfUnknownKeys('a scene', scene, 'meshes materials instances', true);
  const { meshes, instances = [] } = scene;
  checkType('scene.instances', instances, 'Array');
  // Not forEach, which passes over holes.
  for (const [i, mesh] of meshes.entries()) checkMesh(`meshes[${i}]`, mesh, materialCount);
  const widths = [...new Set(meshes.map(dataWidth))].filter(Boolean);
  if (widths.length > 1) {
    failScene(`The meshes' data have ${widths.join(' and ')} numbers a vertex; all need as many`);
  }
  for (const [i, each] of instances.entries())
    checkInstance(`instances[${i}]`, each, meshes.length);
}

export function validateScene(scene: Scene): void {
  const { materials = [] } = scene ?? {};
  checkType('scene.materials', materials, 'Array');
  for (const [i, material] of materials.entries()) checkMaterial(`materials[${i}]`, material);
  validateGeometry(scene, materials.length);
}
