import { RastrumError } from '../../errors.ts';
import type { Watcher } from '../request.ts';
import type { OpenedFile } from '../source.ts';
import { gunzipIfPacked } from './gzip.ts';
import { isZip, openFolder, type Opening } from './open-folder.ts';
import { fileName, readUrl } from './read-url.ts';
import { sideUrls } from './side-urls.ts';

export async function openUrl(url: URL, opening: Opening): Promise<OpenedFile> {
  const { watcher } = opening;
  const name = fileName(url);
  const { bytes, finalUrl } = await readUrl(url, watcher);
  if (isZip(bytes)) {
    const zip = { sizeBytes: bytes.length, read: async () => bytes };
    return openFolder(new Map([[name.replaceAll('/', ' '), zip]]), opening);
  }
  return {
    name,
    bytes: await gunzipIfPacked(name, bytes, watcher),
    readSideFile: (reference) => readSideUrl(reference, finalUrl, watcher),
  };
}

async function readSideUrl(reference: string, model: URL, watcher: Watcher): Promise<Uint8Array> {
  let firstFailure: RastrumError | undefined;
  for (const url of sideUrls(reference, model)) {
    try {
      return (await readUrl(url, watcher)).bytes;
    } catch (error) {
      if (!(error instanceof RastrumError && error.code === 'fetch-failed')) throw error;
      firstFailure ??= error;
    }
  }
  const elsewhere = URL.canParse(reference) && new URL(reference).origin !== model.origin;
  if (firstFailure && !elsewhere) throw firstFailure;
  throw new RastrumError('fetch-failed', `${reference}: it is not on the model's server`);
}
