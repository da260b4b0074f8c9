// Files that appear whole or not at all, so that one that exists is done.
import { randomBytes } from 'node:crypto';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../../node/command-line.ts';

const DRAFT = /^\.(.+)\.[\da-f]{8}\.part$/s;

export async function writeWhole(path: string, content: Uint8Array | string): Promise<void> {
  const draft = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString('hex')}.part`);
  try {
    await mkdir(dirname(path), { recursive: true });
    // Unflushed, a machine that fails could leave the final name on an empty file.
    await writeFile(draft, content, { flag: 'wx', flush: true });
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    const [reason] = (cause as Error).message.split(',');
    throw new UsageError(`${path}: it cannot be written (${reason}).`, { cause });
  }
}

/** Which of `paths` exist. Removes the drafts of them that a killed run left, and no other shard's. */
export async function survey(paths: string[]): Promise<Set<string>> {
  const wanted = new Set(paths);
  const found = new Set<string>();
  for (const folder of new Set(paths.map((path) => dirname(path)))) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (entry.isDirectory()) continue;
      const path = join(folder, entry.name);
      const [, drafted] = DRAFT.exec(entry.name) ?? [];
      if (wanted.has(path)) found.add(path);
      else if (drafted && wanted.has(join(folder, drafted))) await rm(path, { force: true });
    }
  }
  return found;
}
