import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';

const MAX_SCRIPT_BYTES = 16_384;

/** Ubuntu's browsers are links to `snap`, or scripts that start one. */
function isSnap(path: string): boolean {
  if (basename(realpathSync(path)) === 'snap') return true;
  return statSync(path).size < MAX_SCRIPT_BYTES && readFileSync(path).includes('/snap/bin/');
}

/**
 * The first of `commands` on the PATH, or else the first of `places` that exists. It passes over
 * snaps, which cannot see the profiles and files that the tests put in the temporary folder.
 */
export function findProgram(commands: string[], places: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const names = process.platform === 'win32' ? commands.map((name) => `${name}.exe`) : commands;
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return [...onPath, ...places].find(
    (path) => existsSync(path) && statSync(path).isFile() && !isSnap(path),
  );
}
