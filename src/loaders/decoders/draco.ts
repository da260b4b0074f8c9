import type { Attribute, DataType, DecoderModule, Mesh } from 'draco3d';
import { dataView, type TypedArray, type TypedArrayConstructor } from '../arrays.ts';
import { checkLimit } from '../limits.ts';
import { decoderImports } from './decoder-imports.ts';
import { instantiate, loadDecoder } from './load.ts';

export interface DracoAttribute {
  width: number;
  /** Integers that are not marked as fractions, and so keep their values when read as floats. */
  isWhole: boolean;
  read(Type: TypedArrayConstructor): TypedArray;
}

/** A mesh, or a point cloud, which has no triangles. Valid only during the call that receives it. */
export interface DracoGeometry {
  vertexCount: number;
  triangleCount: number;
  readIndices(): Uint32Array;
  /** By its unique id, as glTF names it, or the first of a kind. */
  findAttribute(
    key: number | 'POSITION' | 'NORMAL' | 'COLOR' | 'TEX_COORD',
  ): DracoAttribute | undefined;
}

/** Throws a plain `Error` with the cause if the bytes do not decode. `place` is for the limits. */
export type DecodeDraco = <T>(
  bytes: Uint8Array,
  place: string,
  use: (geometry: DracoGeometry) => T,
) => T;

/** What the package of types leaves out. */
type FullAttribute = Attribute & { ptr: number; data_type(): DataType; normalized(): boolean };

// Offsets in a stream. The count is there only in a point cloud that has no metadata.
const GEOMETRY_TYPE_AT = 7;
const FLAGS_AT = 9;
const POINT_COUNT_AT = 11;

/** The decoder allocates for the stated count before it reads a point. */
function checkPointCount(bytes: Uint8Array, place: string): void {
  if (bytes.length < POINT_COUNT_AT + 4 || dataView(bytes).getUint16(FLAGS_AT) !== 0) return;
  checkLimit('vertices', dataView(bytes).getUint32(POINT_COUNT_AT, true), place);
}

export async function loadDraco(): Promise<DecodeDraco> {
  const draco = await loadDecoder('Draco', async () =>
    instantiate<DecoderModule>(await decoderImports.draco()),
  );
  const dataTypes = new Map<TypedArrayConstructor, DataType>([
    [Int8Array, draco.DT_INT8],
    [Uint8Array, draco.DT_UINT8],
    [Int16Array, draco.DT_INT16],
    [Uint16Array, draco.DT_UINT16],
    [Uint32Array, draco.DT_UINT32],
    [Float32Array, draco.DT_FLOAT32],
  ]);

  const copyOut = (bytes: number, write: (bytes: number, at: number) => unknown): ArrayBuffer => {
    const at = bytes < 2 ** 31 ? draco._malloc(bytes) : 0;
    if (!at) throw new Error(`the decoder has no room for ${bytes} bytes`);
    if (!write(bytes, at)) throw new Error('its values do not fit their accessor');
    const copy = draco.HEAPU8.slice(at, at + bytes);
    draco._free(at);
    return copy.buffer;
  };

  return (bytes, place, use) => {
    const isCloud = bytes[GEOMETRY_TYPE_AT] === 0;
    if (isCloud) checkPointCount(bytes, place);
    const [decoder, buffer] = [new draco.Decoder(), new draco.DecoderBuffer()];
    const geometry = isCloud ? new draco.PointCloud() : new draco.Mesh();
    const mesh = geometry as Mesh;
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
    const status = isCloud
      ? decoder.DecodeBufferToPointCloud(buffer, geometry)
      : decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    const [vertexCount, triangleCount] = [geometry.num_points(), isCloud ? 0 : mesh.num_faces()];
    checkLimit('vertices', vertexCount, place);
    checkLimit('primitives', triangleCount, place);

    const toAttribute = (attribute: FullAttribute): DracoAttribute | undefined => {
      if (!attribute.ptr) return undefined;
      const width = attribute.num_components();
      return {
        width,
        isWhole: attribute.data_type() !== draco.DT_FLOAT32 && !attribute.normalized(),
        read: (Type) =>
          new Type(
            copyOut(vertexCount * width * Type.BYTES_PER_ELEMENT, (...into) =>
              decoder.GetAttributeDataArrayForAllPoints(
                geometry,
                attribute,
                dataTypes.get(Type)!,
                ...into,
              ),
            ),
          ),
      };
    };
    const result = use({
      vertexCount,
      triangleCount,
      readIndices: () =>
        new Uint32Array(
          copyOut(12 * triangleCount, (...into) => decoder.GetTrianglesUInt32Array(mesh, ...into)),
        ),
      findAttribute(key) {
        if (typeof key === 'number') {
          return toAttribute(decoder.GetAttributeByUniqueId(geometry, key) as FullAttribute);
        }
        const id = decoder.GetAttributeId(geometry, draco[key] as number);
        return id < 0
          ? undefined
          : toAttribute(decoder.GetAttribute(geometry, id) as FullAttribute);
      },
    });
    // A failure ends the model's load, and the whole instance goes with it.
    for (const object of [geometry, buffer, decoder]) draco.destroy(object);
    return result;
  };
}
