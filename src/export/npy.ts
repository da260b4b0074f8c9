// NumPy's .npy format, version 1.0.
const MAGIC_AND_VERSION = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const HEADER_LENGTH_BYTES = 2;
const ALIGNMENT_BYTES = 64;

/** `shape` is row-major, with two axes or more. Every platform with WebGPU is little-endian. */
export function toNpy(
  values: Float32Array | Float64Array | Uint32Array | Int32Array,
  shape: number[],
): Uint8Array<ArrayBuffer> {
  const kind = values instanceof Int32Array ? 'i' : values instanceof Uint32Array ? 'u' : 'f';
  const type = `<${kind}${values.BYTES_PER_ELEMENT}`;
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = MAGIC_AND_VERSION.length + HEADER_LENGTH_BYTES;
  const end = Math.ceil((start + fields.length + 1) / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
  const file = new Uint8Array(end + values.byteLength);
  file.set(MAGIC_AND_VERSION);
  new DataView(file.buffer).setUint16(MAGIC_AND_VERSION.length, end - start, true);
  file.set(new TextEncoder().encode(`${fields.padEnd(end - start - 1)}\n`), start);
  file.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), end);
  return file;
}
