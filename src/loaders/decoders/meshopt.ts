import { decoderImports } from './decoder-imports.ts';
import { loadDecoder } from './load.ts';

/** A block of 256 equal vertices takes two bits for each byte of a vertex. */
const BEST_RATIO = 1024;

const FILTER_STRIDES: Record<string, number[] | undefined> = {
  OCTAHEDRAL: [4, 8],
  QUATERNION: [8],
  COLOR: [4, 8],
};

interface Layout {
  count: number;
  byteStride: number;
  mode: string;
  filter: string;
}

/** The decoder takes these for granted. */
function checkLayout({ count, byteStride, mode, filter }: Layout, sourceBytes: number): void {
  const fits =
    mode === 'ATTRIBUTES'
      ? byteStride > 0 && byteStride <= 256 && byteStride % 4 === 0
      : filter === 'NONE' && (byteStride === 2 || byteStride === 4);
  if (!fits || FILTER_STRIDES[filter]?.includes(byteStride) === false) {
    throw new Error(`byteStride ${byteStride} does not suit mode ${mode} with filter ${filter}`);
  }
  if (mode === 'TRIANGLES' && count % 3 !== 0) {
    throw new Error(`count is ${count}; triangles need a multiple of 3`);
  }
  if (count * byteStride > BEST_RATIO * sourceBytes) {
    throw new Error(`count is ${count}, more than ${sourceBytes} bytes can hold`);
  }
}

/** Throws a plain `Error` with the cause if the bytes do not decode. */
export async function decodeMeshopt(source: Uint8Array, layout: Layout): Promise<Uint8Array> {
  checkLayout(layout, source.length);
  const decoder = await loadDecoder('meshopt', async () => {
    const { MeshoptDecoder } = await decoderImports.meshopt();
    await MeshoptDecoder.ready;
    return MeshoptDecoder;
  });
  const { count, byteStride, mode, filter } = layout;
  const bytes = new Uint8Array(count * byteStride);
  decoder.decodeGltfBuffer(bytes, count, byteStride, source, mode, filter);
  return bytes;
}
