// glTF-Transform reads past the end of a buffer view, and allocates whatever a count says. So it
// gets the accessors that are drawn, once they are known to fit.
import { Accessor } from '@gltf-transform/core';
import { RastrumError } from '../../errors.ts';
import { dataView } from '../arrays.ts';
import { fail } from './failure.ts';
import { elementBytes, packAccessors, type Span, type View } from './pack.ts';
import type { Reading } from './reading.ts';
import type { AccessorJson } from './schema.ts';
import { type Accessors, Values } from './values.ts';

/** An accessor with no buffer view is all zeros, so the file's size does not bound it. */
const MAX_ZERO_FILLED_BYTES = 2 ** 28;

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
  const used = new Set<number>();
  for (const { bufferView, sparse } of accessors) {
    if (bufferView !== undefined) used.add(bufferView);
    if (sparse) used.add(sparse.indices.bufferView).add(sparse.values.bufferView);
  }
  const indices = [...used];
  const contents = await Promise.all(indices.map((index) => reading.readView(index)));
  const { bufferViews } = reading.json;
  return new Map(
    indices.map((index, i) => [
      index,
      { bytes: contents[i], byteStride: bufferViews[index].byteStride },
    ]),
  );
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

  const arrays = await packAccessors(reading, accessors, views);
  return new Map(indices.map((index, i) => [index, new Values(accessors[i], arrays[i])]));
}
