// glTF-Transform trusts a file: it reads past the end of a buffer view, drops a reference to
// nothing, and allocates whatever a count says. These checks come first.
import { Accessor, ComponentTypeToTypedArray, type GLTF } from '@gltf-transform/core';
import { RastrumError } from '../../errors.ts';

/** An accessor with no buffer view is all zeros, so the file's size does not bound it. */
const MAX_ZERO_FILLED_BYTES = 2 ** 30;

type List =
  | 'accessors'
  | 'buffers'
  | 'bufferViews'
  | 'images'
  | 'materials'
  | 'meshes'
  | 'nodes'
  | 'samplers'
  | 'scenes'
  | 'textures';

function fail(message: string): never {
  throw new RastrumError('invalid-file', message);
}

function checkSizes(place: string, sizes: Record<string, number>): void {
  for (const [name, size] of Object.entries(sizes)) {
    if (!Number.isSafeInteger(size) || size < 0) {
      fail(`${place}.${name} is ${size}; it must be a whole number, 0 or more`);
    }
  }
}

function checkNumbers(place: string, values: number[] | undefined, count: number): void {
  if (values === undefined || (values.length === count && values.every(Number.isFinite))) return;
  fail(`${place} is [${values}]; it must be ${count} finite numbers`);
}

function checkHeader(json: GLTF.IGLTF): void {
  const version = json.asset?.version;
  if (version !== '2.0') {
    const message = `asset.version is ${version ?? 'missing'}; only glTF 2.0 is supported`;
    throw new RastrumError('unsupported-file', message);
  }
  if (json.extensionsRequired?.length) {
    const message = `it requires ${json.extensionsRequired.join(', ')}, which Rastrum cannot read`;
    throw new RastrumError('unsupported-file', message);
  }
}

/** Checks all that needs no buffer. */
export function validateStructure(json: GLTF.IGLTF): void {
  checkHeader(json);
  const refer = (place: string, index: number | undefined, list: List): void => {
    const count = json[list]?.length ?? 0;
    if (index === undefined || (Number.isInteger(index) && index >= 0 && index < count)) return;
    fail(`${place} is ${index}; the file has ${count} ${list}`);
  };
  refer('scene', json.scene, 'scenes');
  json.scenes?.forEach((scene, i) => {
    scene.nodes?.forEach((node, j) => refer(`scenes[${i}].nodes[${j}]`, node, 'nodes'));
  });
  json.nodes?.forEach((node, i) => {
    refer(`nodes[${i}].mesh`, node.mesh, 'meshes');
    node.children?.forEach((child, j) => refer(`nodes[${i}].children[${j}]`, child, 'nodes'));
    checkNumbers(`nodes[${i}].matrix`, node.matrix, 16);
    checkNumbers(`nodes[${i}].translation`, node.translation, 3);
    checkNumbers(`nodes[${i}].rotation`, node.rotation, 4);
    checkNumbers(`nodes[${i}].scale`, node.scale, 3);
  });
  json.meshes?.forEach((mesh, i) => {
    mesh.primitives?.forEach(({ attributes, indices, material }, j) => {
      const place = `meshes[${i}].primitives[${j}]`;
      refer(`${place}.indices`, indices, 'accessors');
      refer(`${place}.material`, material, 'materials');
      for (const [name, accessor] of Object.entries(attributes ?? {})) {
        refer(`${place}.attributes.${name}`, accessor, 'accessors');
      }
    });
  });
  json.materials?.forEach(({ pbrMetallicRoughness: pbr }, i) => {
    refer(`materials[${i}].baseColorTexture.index`, pbr?.baseColorTexture?.index, 'textures');
    checkNumbers(`materials[${i}].baseColorFactor`, pbr?.baseColorFactor, 4);
  });
  json.textures?.forEach(({ source, sampler }, i) => {
    refer(`textures[${i}].source`, source, 'images');
    refer(`textures[${i}].sampler`, sampler, 'samplers');
  });
  json.images?.forEach((image, i) =>
    refer(`images[${i}].bufferView`, image.bufferView, 'bufferViews'),
  );
  json.accessors?.forEach(({ bufferView, sparse }, i) => {
    refer(`accessors[${i}].bufferView`, bufferView, 'bufferViews');
    refer(`accessors[${i}].sparse.indices.bufferView`, sparse?.indices.bufferView, 'bufferViews');
    refer(`accessors[${i}].sparse.values.bufferView`, sparse?.values.bufferView, 'bufferViews');
  });
  json.bufferViews?.forEach((view, i) => refer(`bufferViews[${i}].buffer`, view.buffer, 'buffers'));
}

/** Checks that views lie in their buffers, and accessors in their views. */
export function validateRanges(json: GLTF.IGLTF, buffers: Uint8Array[]): void {
  const views = json.bufferViews ?? [];
  views.forEach(({ buffer, byteOffset = 0, byteLength, byteStride = 0 }, i) => {
    checkSizes(`bufferViews[${i}]`, { buffer, byteOffset, byteLength, byteStride });
    const [end, size] = [byteOffset + byteLength, buffers[buffer].length];
    if (end > size) fail(`bufferViews[${i}] ends at byte ${end}; buffers[${buffer}] has ${size}`);
  });

  let zeroFilledBytes = 0;
  const checkAccessor = (place: string, accessor: GLTF.IAccessor): void => {
    const { bufferView, byteOffset = 0, count, componentType, type } = accessor;
    checkSizes(place, { byteOffset, count });
    const componentBytes = ComponentTypeToTypedArray[componentType]?.BYTES_PER_ELEMENT;
    if (!componentBytes) fail(`${place}.componentType is ${componentType}, which glTF lacks`);
    const elementBytes = componentBytes * Accessor.getElementSize(type);
    if (bufferView === undefined) {
      zeroFilledBytes += count * elementBytes;
      if (zeroFilledBytes <= MAX_ZERO_FILLED_BYTES) return;
      throw new RastrumError(
        'limit-exceeded',
        `${place}.count is ${count}; accessors with no buffer view may take ${MAX_ZERO_FILLED_BYTES} bytes in all`,
      );
    }
    const { byteStride = elementBytes, byteLength } = views[bufferView];
    if (byteStride < elementBytes) {
      fail(
        `bufferViews[${bufferView}].byteStride is ${byteStride}; ${place} needs ${elementBytes}`,
      );
    }
    const end = byteOffset + (count - 1) * byteStride + elementBytes;
    if (end > byteLength) {
      fail(`${place} ends at byte ${end}; bufferViews[${bufferView}] has ${byteLength}`);
    }
  };
  json.accessors?.forEach((accessor, i) => {
    checkAccessor(`accessors[${i}]`, accessor);
    if (!accessor.sparse) return;
    const { count, indices, values } = accessor.sparse;
    const { componentType, type } = accessor;
    checkAccessor(`accessors[${i}].sparse.indices`, {
      ...indices,
      count,
      type: 'SCALAR',
    } as GLTF.IAccessor);
    checkAccessor(`accessors[${i}].sparse.values`, { ...values, count, componentType, type });
  });
}
