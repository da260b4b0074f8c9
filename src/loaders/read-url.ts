import { RastrumError } from '../errors.ts';
import type { LoadOptions } from './types.ts';

interface Download {
  bytes: Uint8Array;
  /** After redirects: side files are relative to this. */
  finalUrl: URL;
}

/** The page's or worker's address; in Node, the working directory. */
export function baseUrl(): URL {
  if (globalThis.location) return new URL(location.href);
  // getBuiltinModule, unlike an import, is invisible to bundlers.
  return process.getBuiltinModule('node:url').pathToFileURL('./');
}

export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A bare % is part of the name.
    return text;
  }
}

/** A short name for messages. */
export function fileName(url: URL): string {
  if (url.protocol === 'data:') return 'data URL';
  return percentDecode(url.pathname.split('/').pop() || url.href);
}

export async function readUrl(url: URL, options: LoadOptions): Promise<Download> {
  try {
    const onDisk = url.protocol === 'file:' && !globalThis.location;
    return await (onDisk ? readDisk(url, options) : download(url, options));
  } catch (cause) {
    options.signal?.throwIfAborted();
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new RastrumError('fetch-failed', `${fileName(url)}: ${reason}`, { cause });
  }
}

async function readDisk(url: URL, { signal, onProgress }: LoadOptions): Promise<Download> {
  const fs = process.getBuiltinModule('node:fs/promises');
  // A device or a pipe may never end.
  if (!(await fs.stat(url)).isFile()) throw new Error('it is not a regular file');
  const bytes = await fs.readFile(url, { signal });
  onProgress?.({ phase: 'read', file: fileName(url), loadedBytes: bytes.length, totalBytes: bytes.length });
  return { bytes, finalUrl: url };
}

async function download(url: URL, { signal, onProgress }: LoadOptions): Promise<Download> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    throw new Error('the server cannot be reached, or does not allow this origin (CORS)', {
      cause,
    });
  });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${url.href}`);

  // With a content encoding, the stated length counts other bytes than those that arrive here.
  const { headers } = response;
  const statedBytes = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
  let loadedBytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      loadedBytes += chunk.length;
      const totalBytes = loadedBytes <= statedBytes ? statedBytes : undefined;
      onProgress?.({ phase: 'read', file: fileName(url), loadedBytes, totalBytes });
      controller.enqueue(chunk);
    },
  });
  const bytes = new Uint8Array(
    await new Response(response.body?.pipeThrough(counter)).arrayBuffer(),
  );
  // Servers of single-page sites answer every unknown path with their page, and status 200.
  if (/^\s*<(!doctype )?html/i.test(new TextDecoder().decode(bytes.subarray(0, 64)))) {
    throw new Error(`the server sent a web page for ${url.href}; check the address`);
  }
  return { bytes, finalUrl: new URL(response.url || url) };
}
