// Finds the files that hold the cameras, among given files, in a zip, on a disk or on a server.
import { latin1 } from '../arrays.ts';
import { awaitImport } from '../failures.ts';
import type { LoadRequest, Watcher } from '../request.ts';
import type { OpenedFile } from '../source.ts';
import { isLitter, listPaths } from '../sources/entry.ts';
import { type Folder, givenFolder, isZip, sideFileReader } from '../sources/folder.ts';
import { gunzipIfPacked } from '../sources/gzip.ts';
import { baseName, fold, shortPath } from '../sources/paths.ts';
import { isFetchFailure, readFirst, readSideUrl, withQueries } from '../sources/read-beside.ts';
import { type Download, fileName, readUrl } from '../sources/read-url.ts';
import { isCameraFile } from './names.ts';
import { type CameraFile, fail, failUnsupported } from './place.ts';

export type OpenedCameras = { json: OpenedFile } | { cameras: CameraFile; images: CameraFile };

const COLMAP_PART = /(?<=^|\/)(cameras|images|points3d)\.(bin|txt)$/i;
const COLMAP_FOLDERS = ['', 'sparse/', 'sparse/0/'];
/** A brace, after any byte order mark, in UTF-8 or UTF-16. */
const JSON_START = /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/;
const WANTED =
  "COLMAP's cameras and images (.bin or .txt), a transforms.json, or a camera saved by the viewer";

/** The paths of cameras and images for each whole model, binary first as in COLMAP. */
function colmapModels(paths: string[]): [string, string][] {
  const byFolded = new Map(paths.map((path) => [fold(path), path]));
  const models = new Map<string, [string, string]>();
  for (const type of ['bin', 'txt']) {
    for (const [folded, cameras] of byFolded) {
      if (baseName(folded) !== `cameras.${type}`) continue;
      const folder = folded.replace(COLMAP_PART, '');
      const images = byFolded.get(`${folder}images.${type}`);
      if (images && !models.has(folder)) models.set(folder, [cameras, images]);
    }
  }
  return [...models.values()];
}

/** The lowest is taken. A model in `sparse/0` counts as being in the folder above. */
function rank([path, images]: string[]): number {
  const depth = path.replace(/(?<=^|\/)sparse\/(\d+\/)?/i, '').split('/').length;
  const order = ['transforms.json', 'transforms_train.json'].indexOf(fold(baseName(path)));
  return 4 * depth + (images ? 0 : order < 0 ? 3 : 1 + order);
}

/** Lists `a.json.gz` as `a.json`, unless there is one. */
function withGzipsOpen(folder: Folder, watcher: Watcher): Folder {
  const opened: Folder = new Map();
  for (const [path, file] of folder) {
    const plain = path.replace(/(?<=\.(json|bin|txt))\.gz$/i, '');
    const read = async (): Promise<Uint8Array> => gunzipIfPacked(path, await file.read(), watcher);
    if (folder.has(plain)) opened.set(path, file);
    else opened.set(plain, { ...file, read });
  }
  return opened;
}

async function openFolder(
  name: string,
  given: Folder,
  watcher: Watcher,
  warnings: string[],
  mayUnzip = true,
): Promise<OpenedCameras> {
  const folder = withGzipsOpen(given, watcher);
  const paths = [...folder.keys()].filter((path) => !isLitter(path)).sort();
  const jsons = paths.filter((path) => /\.json$/i.test(path));
  const known: string[][] = [
    ...colmapModels(paths),
    ...jsons.filter(isCameraFile).map((path) => [path]),
  ];
  const choices = known.length > 0 ? known : jsons.map((path) => [path]);
  const [chosen, ...others] = choices.sort(
    (a, b) => rank(a) - rank(b) || a[0].length - b[0].length,
  );
  const read = async (path: string): Promise<CameraFile> => ({
    name: path,
    bytes: await folder.get(path)!.read(),
  });
  const toJson = async (file: CameraFile): Promise<OpenedFile> => ({
    name: file.name,
    bytes: await gunzipIfPacked(file.name, file.bytes, watcher),
    readSideFile: sideFileReader(folder, file.name),
  });
  if (!chosen) {
    const zip = paths.find((path) => /\.zip$/i.test(path));
    if (zip && mayUnzip) return openZip(await read(zip), watcher, warnings);
    const part = paths.find((path) => COLMAP_PART.test(path));
    if (!part && paths.length === 1 && mayUnzip) {
      // A single file is told by its content, whatever its name.
      const file = await read(paths[0]);
      if (isZip(file.bytes)) return openZip(file, watcher, warnings);
      const json = await toJson(file);
      if (JSON_START.test(latin1(json.bytes, 0, 1024))) return { json };
    }
    if (!part) failUnsupported(shortPath(name), `there are no cameras; give ${WANTED}`);
    const type = part.slice(-3);
    fail(
      shortPath(part),
      `a COLMAP model needs both cameras.${type} and images.${type}, in one folder`,
    );
  }
  if (others.length > 0) {
    warnings.push(
      `${shortPath(chosen[0])} is read; there are other cameras in ${listPaths(others.map(([path]) => path))}`,
    );
  }
  const first = await read(chosen[0]);
  if (chosen[1]) return { cameras: first, images: await read(chosen[1]) };
  return { json: await toJson(first) };
}

async function openZip(
  { name, bytes }: CameraFile,
  watcher: Watcher,
  warnings: string[],
): Promise<OpenedCameras> {
  const { listZip } = await awaitImport(shortPath(name), import('../sources/zip.ts'));
  const folder = new Map(await listZip(name, bytes, { unpackedBytes: 0 }, watcher));
  return openFolder(name, folder, watcher, warnings, false);
}

/** Nothing unless `url` is a folder on a disk. Only the places where COLMAP writes are listed. */
async function listDisk(url: URL): Promise<{ root: URL; paths: string[] } | undefined> {
  if (url.protocol !== 'file:' || globalThis.location) return undefined;
  const fs = process.getBuiltinModule('node:fs').promises;
  if (!(await fs.stat(url).catch(() => undefined))?.isDirectory()) return undefined;
  const root = new URL(url.href.replace(/\/?$/, '/'));
  const list = async (folder: string): Promise<string[]> =>
    (await fs.readdir(new URL(folder, root)).catch(() => [])).map((name) => folder + name);
  const models = (await list('sparse/')).filter((path) => /\/\d+$/.test(path));
  const listings = await Promise.all(
    ['', 'sparse/', ...models.map((path) => `${path}/`)].map(list),
  );
  return { root, paths: listings.flat().filter((path) => !/\.zip$/i.test(path)) };
}

/** A server cannot be listed, so the usual places are tried. */
async function tryColmap(
  root: URL,
  folders: string[],
  types: string[],
  watcher: Watcher,
): Promise<OpenedCameras> {
  const read = async (name: string, ...others: URL[]): Promise<CameraFile & Download> => {
    const url = new URL(name, root);
    // The file that was asked for is fetched as it was asked for.
    const asked = url.pathname === root.pathname ? [root] : [];
    const urls = [url, ...others.map((other) => new URL(baseName(name), other))];
    const signed = urls.flatMap((each) => withQueries(each, [root, ...others]));
    return { name, ...(await readFirst([...asked, ...signed], watcher)) };
  };
  let firstFailure: unknown;
  for (const folder of folders) {
    for (const type of types) {
      const cameras = await read(`${folder}cameras.${type}`).catch((error: unknown) => {
        if (!isFetchFailure(error)) throw error;
        firstFailure ??= error;
      });
      if (cameras)
        return { cameras, images: await read(`${folder}images.${type}`, cameras.finalUrl) };
    }
  }
  throw firstFailure;
}

export async function openCameras(
  source: LoadRequest['source'],
  watcher: Watcher,
  warnings: string[],
): Promise<OpenedCameras> {
  if (typeof source !== 'string')
    return openFolder('The given files', givenFolder(source, watcher), watcher, warnings);
  const url = new URL(source);
  const disk = await listDisk(url);
  if (disk) {
    const urlOf = (path: string): URL =>
      new URL(path.split('/').map(encodeURIComponent).join('/'), disk.root);
    const folder: Folder = new Map(
      disk.paths.map((path) => [
        path,
        { sizeBytes: 0, read: async () => (await readUrl(urlOf(path), watcher)).bytes },
      ]),
    );
    const name = process.getBuiltinModule('node:url').fileURLToPath(url);
    const opened = await openFolder(name, folder, watcher, warnings);
    if ('json' in opened) {
      const home = urlOf(opened.json.name);
      opened.json.readSideFile = (reference) => readSideUrl(reference, [home], watcher);
    }
    return opened;
  }
  if (url.pathname.endsWith('/')) return tryColmap(url, COLMAP_FOLDERS, ['bin', 'txt'], watcher);
  const name = fileName(url);
  if (COLMAP_PART.test(name)) return tryColmap(url, [''], [name.slice(-3)], watcher);
  const { bytes, finalUrl } = await readUrl(url, watcher);
  if (isZip(bytes)) return openZip({ name, bytes }, watcher, warnings);
  return {
    json: {
      name,
      bytes: await gunzipIfPacked(name, bytes, watcher),
      readSideFile: (reference) => readSideUrl(reference, [finalUrl, url], watcher),
    },
  };
}

export function failFormat(name: string): never {
  return failUnsupported(name, `the content is none of ${WANTED}`);
}
