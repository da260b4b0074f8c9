// Which URLs stand for the model and its side files. A request never becomes a path on disk: it is
// only compared with the URLs at which the page will look for what the model names.
import { readFile } from 'node:fs/promises';
import { RastrumError } from '../errors.ts';
import { percentDecode } from '../loaders/sources/paths.ts';
import { sideUrls } from '../loaders/sources/side-urls.ts';
import { locateSideFile } from './locate.ts';
import { findReferences } from './references.ts';

const ORIGIN = 'http://localhost';

/** Gives the file for a request's target, if there is one. `modelHref` is the model's own. */
export function createModelFiles(
  modelPath: string,
  modelHref: string,
): (target: string) => Promise<string | undefined> {
  const modelUrl = new URL(modelHref, ORIGIN);
  const keyOf = (url: URL): string => percentDecode(url.pathname);

  const readSideFile = async (reference: string): Promise<Uint8Array> => {
    const path = await locateSideFile(modelPath, reference);
    if (path === undefined) throw new RastrumError('invalid-file', `${reference}: it is missing`);
    return readFile(path);
  };
  let references: Promise<string[]> | undefined;

  return async (target) => {
    const key = keyOf(new URL(ORIGIN + target));
    if (key === keyOf(modelUrl)) {
      // The page is loading it again, and it may have been edited.
      references = undefined;
      return modelPath;
    }
    for (const reference of await (references ??= findReferences(modelPath, readSideFile))) {
      const [first] = sideUrls(reference, modelUrl);
      const path = first && keyOf(first) === key && (await locateSideFile(modelPath, reference));
      if (path) return path;
    }
    return undefined;
  };
}
