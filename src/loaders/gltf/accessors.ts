// Copies accessors out of their buffer views, each into an array with no gaps. All are checked
// before any is copied, so a wrong count allocates nothing.
import { RastrumError } from '../../errors.ts';
import { dataView, type TypedArray } from '../arrays.ts';
import type { GltfFile } from './file.ts';
import { fail, type Tally } from './problems.ts';
import type { AccessorJson } from './schema.ts';
import { type Accessors, AccessorValues, ARRAY_TYPES, WIDTHS } from './values.ts';

/** An accessor with no buffer view is all zeros, so the file's size does not bound it. */
const MAX_ZERO_FILLED_BYTES = 2 ** 28;

/** By index in the file. A stride of 0 means no gaps. */
type BufferViews = Map<number, { bytes: Uint8Array; byteStride: number }>;

/** Elements in a buffer view: an accessor's own, or the indices or values of its sparse part. */
type Span = Pick<AccessorJson, 'bufferView' | 'byteOffset' | 'componentType' | 'count' | 'type'>;

function elementBytes({ componentType, type }: Span): number {
  return ARRAY_TYPES[componentType].BYTES_PER_ELEMENT * WIDTHS[type];
}

function sparseSpans(accessor: AccessorJson): { indices: Span; values: Span } {
  const { count, indices, values } = accessor.sparse!;
  return {
    indices: { ...indices, count, type: 'SCALAR' },
    values: { ...accessor, ...values, count },
  };
}

function checkSpan(place: string, span: Span, bufferViews: BufferViews): void {
  if (span.bufferView === undefined) return;
  const { bytes, byteStride } = bufferViews.get(span.bufferView)!;
  const name = `bufferViews[${span.bufferView}]`;
  const size = elementBytes(span);
  const stride = byteStride || size;
  if (stride < size) fail(`${name}.byteStride is ${stride}; ${place} needs ${size}`);
  const end = span.byteOffset + (span.count > 0 ? (span.count - 1) * stride + size : 0);
  if (end > bytes.length) fail(`${place} ends at byte ${end}; ${name} has ${bytes.length}`);
}

/** An accessor that counts too many keeps its whole elements. With under half, it is no miscount. */
function fitToView(
  place: string,
  accessor: AccessorJson,
  bufferViews: BufferViews,
  tally: Tally,
): AccessorJson {
  const { bufferView, byteOffset, count } = accessor;
  if (bufferView === undefined) return accessor;
  const { bytes, byteStride } = bufferViews.get(bufferView)!;
  const size = elementBytes(accessor);
  const held = Math.floor((bytes.length - byteOffset - size) / (byteStride || size)) + 1;
  if (held >= count || 2 * held < count) return accessor;
  tally.warn(
    `it states ${count} elements, but bufferViews[${bufferView}] holds ${held}, which are read.`,
    place,
  );
  return { ...accessor, count: held };
}

function checkSparse(
  place: string,
  accessor: AccessorJson,
  bufferViews: BufferViews,
  tally: Tally,
): void {
  if (!accessor.sparse) return;
  const { indices, values } = sparseSpans(accessor);
  checkSpan(`${place}.indices`, indices, bufferViews);
  checkSpan(`${place}.values`, values, bufferViews);
  // The accessor's own count pays for no more than that many.
  const extra = Math.max(indices.count - accessor.count, 0);
  tally.spend('unpackedBytes', extra * (elementBytes(indices) + elementBytes(values)), place);
  let strays = 0;
  for (const index of copySpan(indices, bufferViews)) if (index >= accessor.count) strays++;
  if (strays === 0) return;
  tally.warn(
    `${strays} of ${indices.count} values are left out, as their indices are past the accessor's ${accessor.count} elements.`,
    place,
  );
}

/** Moves four bytes at a time where it can, for speed. A `DataView` needs no alignment. */
function copyStrided(from: DataView, stride: number, to: DataView, size: number): void {
  for (
    let source = 0, target = 0, end = to.byteLength;
    target < end;
    source += stride, target += size
  ) {
    let k = 0;
    for (; k + 4 <= size; k += 4) to.setInt32(target + k, from.getInt32(source + k, true), true);
    for (; k < size; k++) to.setUint8(target + k, from.getUint8(source + k));
  }
}

function copySpan(span: Span, bufferViews: BufferViews): TypedArray {
  const size = elementBytes(span);
  const packed = new Uint8Array(span.count * size);
  if (span.bufferView !== undefined) {
    const { bytes, byteStride } = bufferViews.get(span.bufferView)!;
    const source = bytes.subarray(span.byteOffset);
    if (byteStride > size) copyStrided(dataView(source), byteStride, dataView(packed), size);
    else packed.set(source.subarray(0, packed.length));
  }
  return new ARRAY_TYPES[span.componentType](packed.buffer);
}

function copyAccessor(accessor: AccessorJson, bufferViews: BufferViews): TypedArray {
  const array = copySpan(accessor, bufferViews);
  if (!accessor.sparse) return array;
  const spans = sparseSpans(accessor);
  const values = copySpan(spans.values, bufferViews);
  const width = WIDTHS[accessor.type];
  copySpan(spans.indices, bufferViews).forEach((index, i) => {
    if (index >= accessor.count) return;
    for (let k = 0; k < width; k++) array[width * index + k] = values[width * i + k];
  });
  return array;
}

async function readBufferViews(gltf: GltfFile, accessors: AccessorJson[]): Promise<BufferViews> {
  const used = new Set<number>();
  for (const { bufferView, sparse } of accessors) {
    if (bufferView !== undefined) used.add(bufferView);
    if (sparse) used.add(sparse.indices.bufferView).add(sparse.values.bufferView);
  }
  const indices = [...used];
  const contents = await Promise.all(indices.map((index) => gltf.readBufferView(index)));
  const { bufferViews } = gltf.json;
  return new Map(
    indices.map((index, i) => [
      index,
      { bytes: contents[i], byteStride: bufferViews[index].byteStride },
    ]),
  );
}

export async function readAccessors(gltf: GltfFile, indices: number[]): Promise<Accessors> {
  const stated = indices.map((i) => gltf.json.accessors[i]);
  const bufferViews = await readBufferViews(gltf, stated);
  const accessors = stated.map((accessor, i) =>
    fitToView(`accessors[${indices[i]}]`, accessor, bufferViews, gltf.tally),
  );
  let zeroFilledBytes = 0;
  accessors.forEach((accessor, i) => {
    const place = `accessors[${indices[i]}]`;
    const { bufferView, count, type } = accessor;
    checkSpan(place, accessor, bufferViews);
    checkSparse(`${place}.sparse`, accessor, bufferViews, gltf.tally);
    if (bufferView === undefined) zeroFilledBytes += count * elementBytes(accessor);
    if (zeroFilledBytes > MAX_ZERO_FILLED_BYTES) {
      const message = `${place}.count is ${count}; accessors with no buffer view may take ${MAX_ZERO_FILLED_BYTES} bytes in all`;
      throw new RastrumError('limit-exceeded', message);
    }
    gltf.tally.spend('unpackedBytes', 4 * count * WIDTHS[type], place);
  });

  return new Map(
    indices.map((index, i) => [
      index,
      new AccessorValues(accessors[i], copyAccessor(accessors[i], bufferViews)),
    ]),
  );
}
