import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { imageType } from '../loaders/images/identify.ts';
import { spellAsOnDisk } from '../loaders/sources/disk.ts';
import { percentDecode } from '../loaders/sources/paths.ts';
import { isAbsolute, sideUrls } from '../loaders/sources/side-urls.ts';

async function permitted(url: URL, folder: string, reference: string): Promise<string | undefined> {
  const path = await spellAsOnDisk(fileURLToPath(url));
  const real = await realpath(path);
  if (!(await stat(real)).isFile()) return undefined;
  if (real.startsWith(join(folder, sep))) return real;
  // Models often share ../textures. Nothing else outside the folder is theirs to name.
  if (real !== path || isAbsolute(percentDecode(reference))) return undefined;
  return /\.mtl$/i.test(real) || imageType(await readFile(real)) ? real : undefined;
}

/** The file that `reference` means, if there is one and the model may have it. */
export async function locateSideFile(
  modelPath: string,
  reference: string,
): Promise<string | undefined> {
  const folder = await realpath(dirname(modelPath));
  for (const url of sideUrls(reference, pathToFileURL(join(folder, sep)))) {
    const path = await permitted(url, folder, reference).catch(() => undefined);
    if (path !== undefined) return path;
  }
  return undefined;
}
