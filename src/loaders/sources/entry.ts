// Which of several files is the model.
import type { ModelFormat } from '../types.ts';
import type { Folder } from './folder.ts';

export const FORMAT_NAMES = 'glTF, GLB, OBJ, PLY and STL';

/** Downloads often hold one model in several formats. Those that carry the most come first. */
const FORMATS = new Map<string | undefined, ModelFormat>([
  ['glb', 'gltf'],
  ['gltf', 'gltf'],
  ['obj', 'obj'],
  ['ply', 'ply'],
  ['stl', 'stl'],
]);
const PREFERENCE = [...FORMATS.values()];

export function formatByName(path: string): ModelFormat | undefined {
  return FORMATS.get(/\.(\w+)(\.gz)?$/.exec(path.toLowerCase())?.[1]);
}

/** What macOS and Windows leave beside people's files. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);
}

/** The likeliest first: by format, then nearest the top, then largest. */
export function rankModels(folder: Folder): string[] {
  const models = [...folder].flatMap(([path, { sizeBytes }]) => {
    const format = formatByName(path);
    if (!format) return [];
    return { path, rank: PREFERENCE.indexOf(format), depth: path.split('/').length, sizeBytes };
  });
  models.sort(
    (a, b) =>
      a.rank - b.rank ||
      a.depth - b.depth ||
      b.sizeBytes - a.sizeBytes ||
      (a.path < b.path ? -1 : 1),
  );
  return models.map(({ path }) => path);
}
