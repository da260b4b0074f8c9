// Which of several files is the model.
import { quote, RastrumError } from '../../errors.ts';
import { isEnvironmentFile } from '../environment/names.ts';
import { listBriefly } from '../failures.ts';
import { FORMAT_NAMES, FORMAT_PREFERENCE, formatByName } from '../formats.ts';
import type { Folder } from './folder.ts';
import { fold, normalizePath, shortPath } from './paths.ts';

/** What macOS and Windows leave beside people's files. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);
}

export function listPaths(paths: string[]): string {
  return listBriefly(paths.map(shortPath));
}

/** The likeliest first: by format, then nearest the top, then largest. */
function rankModels(folder: Folder): string[] {
  const models = [...folder].flatMap(([path, { sizeBytes }]) => {
    const format = formatByName(path);
    if (!format) return [];
    return {
      path,
      rank: FORMAT_PREFERENCE.indexOf(format),
      depth: path.split('/').length,
      sizeBytes,
    };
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

export function noModel(folder: Folder, zips: string[], entry?: string): RastrumError {
  if (entry !== undefined) {
    const message = `entry is ${quote(entry)}; it must be one of the given files`;
    return new RastrumError('invalid-option', message);
  }
  const place = zips.length > 0 ? `${listPaths(zips)}: there` : 'There';
  const names = folder.size > 0 ? ` (${listPaths([...folder.keys()])})` : '';
  return new RastrumError(
    'unsupported-file',
    `${place} is no model among the ${folder.size} files${names}; the formats are ${FORMAT_NAMES}`,
  );
}

export function chooseEntry(
  folder: Folder,
  entry: string | undefined,
  warnings: string[],
): string | undefined {
  const paths = [...folder.keys()];
  if (entry !== undefined) {
    const wanted = normalizePath(entry);
    return folder.has(wanted) ? wanted : paths.find((path) => fold(path) === fold(wanted));
  }
  // A single file is told by its content, whatever its name. So is one beside environments.
  if (paths.length === 1) return paths[0];
  const rest = paths.filter((path) => !isEnvironmentFile(path));
  if (rest.length === 1) return rest[0];
  const [chosen, ...others] = rankModels(folder);
  if (others.length > 0) {
    warnings.push(
      `There are several models. ${shortPath(chosen)} is shown, and not ${listPaths(others)}.`,
    );
  }
  return chosen;
}
