// Reads a file that belongs with another, which may have been redirected, or signed by its query.
import { quote, RastrumError } from '../../errors.ts';
import type { Watcher } from '../request.ts';
import { type Download, readUrl } from './read-url.ts';
import { sideUrls } from './side-urls.ts';

/** `url` as it is, then with the query of each of `homes` that has its origin. */
export function withQueries(url: URL, homes: URL[]): URL[] {
  if (!/^https?:$/.test(url.protocol)) return [url];
  const signed = homes
    .filter(({ origin, search }) => origin === url.origin && search && search !== url.search)
    .map(({ search }) => {
      const copy = new URL(url);
      // Joined as text, because escaping a signature anew may spoil it.
      copy.search = url.search ? `${url.search}&${search.slice(1)}` : search;
      return copy;
    });
  return [url, ...signed];
}

/**
 * The first of `urls` that can be read, or else why the first of all cannot. Any failure leads on:
 * stores refuse with 400, 401, 403 or 404, and a browser hides a refusal without CORS headers.
 */
export async function readFirst(urls: URL[], watcher: Watcher): Promise<Download> {
  let firstFailure: RastrumError | undefined;
  for (const href of new Set(urls.map(String))) {
    try {
      return await readUrl(new URL(href), watcher);
    } catch (error) {
      if (!isFetchFailure(error)) throw error;
      firstFailure ??= error;
    }
  }
  throw firstFailure;
}

export function isFetchFailure(error: unknown): error is RastrumError {
  return error instanceof RastrumError && error.code === 'fetch-failed';
}

/** `homes` are the model's URLs: the one that answered, then the one that was asked for. */
export async function readSideUrl(
  reference: string,
  homes: URL[],
  watcher: Watcher,
): Promise<Uint8Array> {
  // The path as written, beside either, comes before any guess.
  const urls = homes
    .flatMap((home) => sideUrls(reference, home).map((url, rank) => ({ url, rank })))
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ url }) => withQueries(url, homes));
  const elsewhere =
    URL.canParse(reference) && homes.every(({ origin }) => origin !== new URL(reference).origin);
  try {
    if (urls.length > 0) return (await readFirst(urls, watcher)).bytes;
  } catch (error) {
    if (!elsewhere || !isFetchFailure(error)) throw error;
  }
  throw new RastrumError('fetch-failed', `${quote(reference)}: it is not on the model's server`);
}
