// Paths among given files, and the ways in which models misspell them.
import { quote } from '../../errors.ts';

export function percentDecode(text: string): string {
  // Run by run, because a bare % is part of the name.
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      // Old exporters escape Latin-1.
      return run.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    }
  });
}

/** With forward slashes, and without `.`, `..` or a leading slash. */
export function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

const KEPT_END_CHARACTERS = 100;

/** A path as a message may hold it. A long one keeps its end, which names the file and its type. */
export function shortPath(path: string): string {
  if (quote(path) === path) return path;
  return `${path.slice(0, KEPT_END_CHARACTERS - 1)}…${path.slice(-KEPT_END_CHARACTERS)}`;
}

/** The same for names that Windows or macOS take for the same. */
export function fold(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

function sharedStart(a: string[], b: string[]): number {
  const different = a.findIndex((part, i) => part !== b[i]);
  return different < 0 ? a.length : different;
}

/** The paths that score highest. */
function best(paths: string[], score: (parts: string[]) => number): string[] {
  const scores = paths.map((path) => score(fold(path).split('/')));
  const highest = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return paths.filter((_, i) => scores[i] === highest);
}

/** Gives the paths that a reference in the file `model` may mean: one, unless it is in doubt. */
export function createPathFinder(paths: string[], model: string): (reference: string) => string[] {
  const byName = new Map<string, string[]>();
  for (const path of paths) {
    const name = fold(baseName(path));
    if (!byName.get(name)?.push(path)) byName.set(name, [path]);
  }
  const modelParts = fold(model).split('/');

  return (reference) => {
    const wanted = [percentDecode(reference), reference].map((to) =>
      normalizePath(`${model}/../${to}`),
    );
    const namesakes = wanted.map((path) => byName.get(fold(baseName(path))) ?? []);
    for (const spell of [String, fold]) {
      for (const [i, path] of wanted.entries()) {
        const found = namesakes[i].find((each) => spell(each) === spell(path));
        if (found !== undefined) return [found];
      }
    }
    // The folders are lost, or are someone else's. Go by the end of the path, then by nearness.
    const ending = fold(normalizePath(percentDecode(reference)))
      .split('/')
      .reverse();
    let likely = namesakes.find((each) => each.length > 0) ?? [];
    likely = best(likely, (parts) => sharedStart(parts.reverse(), ending));
    likely = best(likely, (parts) => sharedStart(parts, modelParts));
    return best(likely, (parts) => -parts.length);
  };
}
