import type { DataType, DecoderModule } from 'draco3d';
import type { TypedArray, TypedArrayConstructor } from '../arrays.ts';
import { decoderImports } from './decoder-imports.ts';
import { instantiate, loadDecoder } from './load.ts';

/** Valid only during the call that receives it. */
export interface DracoMesh {
  vertexCount: number;
  triangleCount: number;
  readIndices(): Uint32Array;
  readAttribute(id: number, width: number, Type: TypedArrayConstructor): TypedArray;
}

/** Throws a plain `Error` with the cause if the bytes do not decode. */
export type DecodeDraco = <T>(bytes: Uint8Array, use: (mesh: DracoMesh) => T) => T;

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

  return (bytes, use) => {
    const [decoder, buffer, mesh] = [
      new draco.Decoder(),
      new draco.DecoderBuffer(),
      new draco.Mesh(),
    ];
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    const [vertexCount, triangleCount] = [mesh.num_points(), mesh.num_faces()];
    const result = use({
      vertexCount,
      triangleCount,
      readIndices: () =>
        new Uint32Array(
          copyOut(12 * triangleCount, (...into) => decoder.GetTrianglesUInt32Array(mesh, ...into)),
        ),
      readAttribute(id, width, Type) {
        const attribute = decoder.GetAttributeByUniqueId(mesh, id);
        if (!('ptr' in attribute && attribute.ptr)) throw new Error(`it has no attribute ${id}`);
        if (attribute.num_components() !== width) {
          throw new Error(
            `attribute ${id} has ${attribute.num_components()} components, not ${width}`,
          );
        }
        const dataType = dataTypes.get(Type)!;
        return new Type(
          copyOut(vertexCount * width * Type.BYTES_PER_ELEMENT, (...into) =>
            decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, dataType, ...into),
          ),
        );
      },
    });
    // A failure ends the model's load, and the whole instance goes with it.
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
    return result;
  };
}
