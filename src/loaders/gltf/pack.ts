// Copies checked accessors out of their buffer views, each into an array with no gaps.
import { Accessor, ComponentTypeToTypedArray, type TypedArray } from '@gltf-transform/core';
import { EMPTY, readDocument } from './document.ts';
import type { Reading } from './reading.ts';
import type { AccessorJson } from './schema.ts';

export interface View {
  bytes: Uint8Array;
  byteStride: number;
}

export type Span = Pick<
  AccessorJson,
  'bufferView' | 'byteOffset' | 'componentType' | 'count' | 'type'
>;

export function elementBytes({ componentType, type }: Span): number {
  return ComponentTypeToTypedArray[componentType].BYTES_PER_ELEMENT * Accessor.getElementSize(type);
}

/** Most accessors need only a copy, which costs far less than a node in glTF-Transform's graph. */
function copyPlain(
  accessors: AccessorJson[],
  views: Map<number, View>,
): Map<AccessorJson, TypedArray> {
  const arrays = new Map<AccessorJson, TypedArray>();
  const keep = (accessor: AccessorJson, { buffer }: Uint8Array<ArrayBuffer>): void => {
    arrays.set(accessor, new ComponentTypeToTypedArray[accessor.componentType](buffer));
  };
  for (const accessor of accessors) {
    const { bufferView = -1, byteOffset, count, sparse } = accessor;
    const [view, size] = [views.get(bufferView), elementBytes(accessor)];
    if (!view || sparse || view.byteStride > size) continue;
    keep(accessor, view.bytes.slice(byteOffset, byteOffset + count * size));
  }
  return arrays;
}

/** Serves every accessor, also a sparse one. */
async function gather(
  reading: Reading,
  accessors: AccessorJson[],
  views: Map<number, View>,
): Promise<TypedArray[]> {
  if (accessors.length === 0) return [];
  // One empty buffer serves the views that are not needed, and each other view has its own.
  const resources: Record<string, Uint8Array> = {};
  const buffers = [EMPTY];
  const bufferViews = reading.json.bufferViews.map((_, i) => {
    const view = views.get(i);
    if (!view) return { buffer: 0, byteLength: 0 };
    resources[i] = view.bytes;
    const buffer = buffers.push({ uri: String(i) }) - 1;
    return { buffer, byteLength: view.bytes.length, byteStride: view.byteStride || undefined };
  });
  const root = await readDocument({ accessors, bufferViews, buffers }, resources);
  return root.listAccessors().map((accessor) => accessor.getArray()!);
}

export async function packAccessors(
  reading: Reading,
  accessors: AccessorJson[],
  views: Map<number, View>,
): Promise<TypedArray[]> {
  const copies = copyPlain(accessors, views);
  const others = await gather(
    reading,
    accessors.filter((each) => !copies.has(each)),
    views,
  );
  let next = 0;
  return accessors.map((each) => copies.get(each) ?? others[next++]);
}
