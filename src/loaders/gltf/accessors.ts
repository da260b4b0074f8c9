// glTF-Transform reads past the end of a buffer view, and allocates whatever a count says. So it
// gets the accessors that are drawn, once they are known to fit.
import { Accessor, ComponentTypeToTypedArray, type TypedArray } from '@gltf-transform/core';
import { RastrumError } from '../../errors.ts';
import { dataView } from '../bytes.ts';
import { EMPTY, readDocument } from './document.ts';
import { fail } from './failure.ts';
import type { Reading } from './reading.ts';
import type { AccessorJson } from './schema.ts';
import { type Accessors, Values } from './values.ts';

/** An accessor with no buffer view is all zeros, so the file's size does not bound it. */
const MAX_ZERO_FILLED_BYTES = 2 ** 28;

interface View {
  bytes: Uint8Array;
  byteStride: number;
}

type Span = Pick<AccessorJson, 'bufferView' | 'byteOffset' | 'componentType' | 'count' | 'type'>;

function elementBytes({ componentType, type }: Span): number {
  return ComponentTypeToTypedArray[componentType].BYTES_PER_ELEMENT * Accessor.getElementSize(type);
}

function checkSpan(place: string, span: Span, views: Map<number, View>): void {
  if (span.bufferView === undefined) return;
  const [view, size] = [views.get(span.bufferView)!, elementBytes(span)];
  const [name, stride] = [`bufferViews[${span.bufferView}]`, view.byteStride || size];
  if (stride < size) fail(`${name}.byteStride is ${stride}; ${place} needs ${size}`);
  const end = span.byteOffset + (span.count > 0 ? (span.count - 1) * stride + size : 0);
  if (end > view.bytes.length)
    fail(`${place} ends at byte ${end}; ${name} has ${view.bytes.length}`);
}

function checkSparse(place: string, accessor: AccessorJson, views: Map<number, View>): void {
  if (!accessor.sparse) return;
  const { count, indices, values } = accessor.sparse;
  if (count > accessor.count)
    fail(`${place}.count is ${count}; the accessor has ${accessor.count}`);
  const span: Span = { ...indices, count, type: 'SCALAR' };
  checkSpan(`${place}.indices`, span, views);
  checkSpan(`${place}.values`, { ...accessor, ...values, count }, views);

  const { bytes, byteStride } = views.get(indices.bufferView)!;
  const [data, size] = [dataView(bytes), elementBytes(span)];
  const get = size === 1 ? 'getUint8' : size === 2 ? 'getUint16' : 'getUint32';
  for (let i = 0; i < count; i++) {
    const index = data[get](indices.byteOffset + i * (byteStride || size), true);
    if (index >= accessor.count)
      fail(`${place}: index ${i} is ${index}; the accessor has ${accessor.count}`);
  }
}

async function readViews(reading: Reading, accessors: AccessorJson[]): Promise<Map<number, View>> {
  const indices = accessors
    .flatMap(({ bufferView, sparse }) => [
      bufferView,
      sparse?.indices.bufferView,
      sparse?.values.bufferView,
    ])
    .filter((index) => index !== undefined);
  const entries = [...new Set(indices)].map(async (i): Promise<[number, View]> => {
    const { byteStride } = reading.json.bufferViews[i];
    return [i, { bytes: await reading.readView(i), byteStride }];
  });
  return new Map(await Promise.all(entries));
}

/** Most accessors need only a copy, which costs far less than a node in glTF-Transform's graph. */
function copyIfPlain(accessor: AccessorJson, views: Map<number, View>): TypedArray | undefined {
  const { bufferView = -1, byteOffset, componentType, count, sparse } = accessor;
  const [view, size] = [views.get(bufferView), elementBytes(accessor)];
  if (!view || sparse) return undefined;
  const Type = ComponentTypeToTypedArray[componentType];
  if (view.byteStride <= size)
    return new Type(view.bytes.slice(byteOffset, byteOffset + count * size).buffer);
  if (size % 4 !== 0) return undefined;
  const [source, words] = [dataView(view.bytes), new Int32Array((count * size) / 4)];
  for (let to = 0, from = byteOffset; to < words.length; from += view.byteStride) {
    for (let k = 0; k < size; k += 4) words[to++] = source.getInt32(from + k, true);
  }
  return new Type(words.buffer);
}

/** Packs accessors that are sparse, or interleaved in pieces of odd sizes. */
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

export async function readAccessors(reading: Reading, indices: number[]): Promise<Accessors> {
  const accessors = indices.map((i) => reading.json.accessors[i]);
  const views = await readViews(reading, accessors);
  let zeroFilledBytes = 0;
  accessors.forEach((accessor, i) => {
    const place = `accessors[${indices[i]}]`;
    const { bufferView, count, type } = accessor;
    checkSpan(place, accessor, views);
    checkSparse(`${place}.sparse`, accessor, views);
    if (bufferView === undefined) zeroFilledBytes += count * elementBytes(accessor);
    if (zeroFilledBytes > MAX_ZERO_FILLED_BYTES) {
      const message = `${place}.count is ${count}; accessors with no buffer view may take ${MAX_ZERO_FILLED_BYTES} bytes in all`;
      throw new RastrumError('limit-exceeded', message);
    }
    reading.tally.spend('unpackedBytes', 4 * count * Accessor.getElementSize(type), place);
  });

  const copies = accessors.map((accessor) => copyIfPlain(accessor, views));
  const others = await gather(
    reading,
    accessors.filter((_, i) => !copies[i]),
    views,
  );
  let next = 0;
  return new Map(
    indices.map((index, i) => [index, new Values(accessors[i], copies[i] ?? others[next++])]),
  );
}
