import { RastrumError } from '../../errors.ts';
import { dataView, latin1 } from '../arrays.ts';
import { awaitImport, failRead } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import type { Watcher } from '../request.ts';
import { collect, MAX_DEFLATE_RATIO, streamOf } from './collect.ts';
import { shortPath } from './paths.ts';

const SMALLEST_GZIP_BYTES = 18;

export async function gunzipIfPacked(
  path: string,
  bytes: Uint8Array,
  watcher: Watcher,
): Promise<Uint8Array> {
  if (latin1(bytes, 0, 3) !== '\x1f\x8b\x08') return bytes;
  const name = shortPath(path);
  // The last four bytes state the size, unless the file is cut short, padded or in members.
  const statedBytes =
    bytes.length < SMALLEST_GZIP_BYTES ? 0 : dataView(bytes).getUint32(bytes.length - 4, true);
  const credible = statedBytes <= Math.min(bytes.length * MAX_DEFLATE_RATIO, LIMITS.fileBytes);
  const packed = streamOf(bytes as Uint8Array<ArrayBuffer>);
  const unpacked = packed.pipeThrough(new DecompressionStream('gzip'));
  const fail = (cause: unknown): never =>
    failRead('invalid-file', `${name}: the gzip data is truncated or damaged`, cause, watcher);
  try {
    const whole = await collect(name, unpacked, credible ? statedBytes : 0, watcher);
    // Node stops at padding without a word, even if members follow it.
    if (whole.length === statedBytes) return whole;
  } catch (cause) {
    if (cause instanceof RastrumError || watcher.signal?.aborted) fail(cause);
  }
  const { unpackMembers } = await awaitImport(name, import('./gzip-members.ts'));
  return collect(name, unpackMembers(bytes, watcher.signal), 0, watcher).catch(fail);
}
