import { RastrumError } from '../../errors.ts';
import { checkLimit } from '../limits.ts';
import type { Watcher } from '../request.ts';
import { shortPath } from './paths.ts';

/** Deflate packs no tighter than this, so a header that claims more is wrong. */
export const MAX_DEFLATE_RATIO = 1032;

function allocate(file: string, length: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    const message = `${file}: there is not enough memory for its ${length} bytes`;
    throw new RastrumError('out-of-memory', message, { cause });
  }
}

/**
 * Gathers a file into one array, with progress. If `expectedBytes` is right, that array is the
 * only copy; if it is wrong or 0, the result is still what the stream held.
 */
export async function collect(
  path: string,
  stream: ReadableStream<Uint8Array>,
  expectedBytes: number,
  { signal, onProgress }: Watcher,
): Promise<Uint8Array<ArrayBuffer>> {
  const file = shortPath(path);
  const reader = stream.getReader();
  try {
    checkLimit('fileBytes', expectedBytes, file);
    const expected = allocate(file, expectedBytes);
    const parts: Uint8Array[] = [];
    let loadedBytes = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const chunk = next.value;
      const fits = loadedBytes + chunk.length <= expectedBytes;
      if (fits) expected.set(chunk, loadedBytes);
      else if (parts.length === 0) parts.push(expected.subarray(0, loadedBytes), chunk);
      else parts.push(chunk);
      loadedBytes += chunk.length;
      checkLimit('fileBytes', loadedBytes, `${file}: the part read so far`);
      signal?.throwIfAborted();
      const totalBytes = fits ? expectedBytes : undefined;
      onProgress?.({ phase: 'read', file, loadedBytes, totalBytes });
    }
    signal?.throwIfAborted();
    if (parts.length === 0) return expected.subarray(0, loadedBytes);
    const whole = allocate(file, loadedBytes);
    for (let end = loadedBytes, part; (part = parts.pop()); end -= part.length) {
      whole.set(part, end - part.length);
    }
    return whole;
  } finally {
    // Stops a download that is refused part-way.
    reader.cancel().catch(() => {});
  }
}

const CHUNK_BYTES = 1 << 20;

/** Views of `bytes`, without the copy that a Blob would make. */
export function streamOf<Bytes extends Uint8Array>(bytes: Bytes): ReadableStream<Bytes> {
  let start = 0;
  return new ReadableStream({
    pull(controller): void {
      if (start >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(start, (start += CHUNK_BYTES)) as Bytes);
    },
  });
}
