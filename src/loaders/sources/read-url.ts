import { quote } from '../../errors.ts';
import { latin1 } from '../arrays.ts';
import { failRead } from '../failures.ts';
import type { Watcher } from '../request.ts';
import { collect, streamOf } from './collect.ts';
import { openOnDisk } from './disk.ts';
import { baseName, percentDecode, shortPath } from './paths.ts';

export interface Download {
  bytes: Uint8Array;
  /** After redirects. */
  finalUrl: URL;
}

/** For messages: without the query and the password, which may be secret. */
function address(url: URL): string {
  if (url.protocol === 'data:') return 'the data URL';
  return shortPath(url.protocol + (url.host && `//${url.host}`) + url.pathname);
}

/** A short name for messages. */
export function fileName(url: URL): string {
  if (url.protocol === 'data:') return 'data URL';
  return shortPath(percentDecode(baseName(url.pathname) || address(url)));
}

export function readUrl(url: URL, watcher: Watcher): Promise<Download> {
  const read = url.protocol === 'file:' && !globalThis.location ? readDisk : download;
  return read(url, watcher).catch((cause: Error) =>
    failRead('fetch-failed', `${fileName(url)}: ${cause?.message}`, cause, watcher),
  );
}

async function readDisk(url: URL, watcher: Watcher): Promise<Download> {
  const { stream, sizeBytes } = await openOnDisk(url).catch((cause: Error) => {
    // The system's message holds the whole path.
    throw new Error(quote(cause.message), { cause });
  });
  return { bytes: await collect(fileName(url), stream, sizeBytes, watcher), finalUrl: url };
}

async function download(url: URL, watcher: Watcher): Promise<Download> {
  const response = await fetch(url, { signal: watcher.signal }).catch((cause: unknown) => {
    throw new Error('the server cannot be reached, or does not allow this origin (CORS)', {
      cause,
    });
  });
  const { headers, body } = response;
  if (!response.ok) {
    await body?.cancel();
    throw new Error(`the server answered ${response.status} for ${address(url)}`);
  }
  // With a content encoding, the stated length counts other bytes than those that arrive here.
  const statedBytes = headers.has('content-encoding') ? 0 : Number(headers.get('content-length'));
  const stream = body ?? streamOf(new Uint8Array());
  const bytes = await collect(fileName(url), stream, statedBytes || 0, watcher);
  // Servers of single-page sites answer every unknown path with their page, and status 200.
  if (/^(\xef\xbb\xbf)?\s*<(!doctype )?html/i.test(latin1(bytes, 0, 64))) {
    throw new Error(`the server sent a web page for ${address(url)}; check the address`);
  }
  return { bytes, finalUrl: new URL(response.url || url) };
}
