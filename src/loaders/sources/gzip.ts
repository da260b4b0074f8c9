import { dataView, latin1 } from '../arrays.ts';
import { failRead } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import type { Watcher } from '../request.ts';
import { collect, MAX_DEFLATE_RATIO, streamOf } from './collect.ts';

const SMALLEST_GZIP_BYTES = 18;

export async function gunzipIfPacked(
  name: string,
  bytes: Uint8Array,
  watcher: Watcher,
): Promise<Uint8Array> {
  if (latin1(bytes, 0, 3) !== '\x1f\x8b\x08') return bytes;
  // The last four bytes state the size, unless the file is cut short.
  const statedBytes =
    bytes.length < SMALLEST_GZIP_BYTES ? 0 : dataView(bytes).getUint32(bytes.length - 4, true);
  const credible = statedBytes <= Math.min(bytes.length * MAX_DEFLATE_RATIO, LIMITS.fileBytes);
  const packed = streamOf(bytes as Uint8Array<ArrayBuffer>);
  const unpacked = packed.pipeThrough(new DecompressionStream('gzip'));
  return collect(name, unpacked, credible ? statedBytes : 0, watcher).catch((cause: unknown) =>
    failRead('invalid-file', `${name}: the gzip data is truncated or damaged`, cause, watcher),
  );
}
