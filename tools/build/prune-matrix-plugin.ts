// wgpu-matrix returns its functions in objects, which a bundler cannot see into. This takes out
// those that the library never mentions, so that the minifier can drop them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const RETURNED_FUNCTIONS = /^( {4}return \{\n)((?: {8}\w+,\n)+)(?= {4}\};)/gm;

function wordsOfLibrary(): string[] {
  return readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !/^(page|benchmark)\b/.test(path))
    .map((path) => readFileSync(join('src', path), 'utf8'))
    .filter((source) => source.includes("'wgpu-matrix'"))
    .flatMap((source) => source.match(/\w+/g) ?? []);
}

export function pruneMatrix(): Plugin {
  return {
    name: 'prune-wgpu-matrix',
    transform(code, id) {
      if (!id.includes('/node_modules/wgpu-matrix/')) return undefined;
      const ownCalls = code.match(/(?<=\b(?:vec|mat)\d\.)\w+/g) ?? [];
      const used = new Set([...wordsOfLibrary(), ...ownCalls]);
      return code.replace(RETURNED_FUNCTIONS, (_, head: string, members: string) => {
        const kept = members.match(/\w+/g)!.filter((name) => used.has(name));
        return head + kept.join();
      });
    },
  };
}
