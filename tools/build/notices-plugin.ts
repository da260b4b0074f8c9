// Writes the licence of everything that a build bundles beside it.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** These come without a licence file of their own, in modules that decoders-plugin.ts makes. */
const APACHE_DECODERS: Record<string, string> = {
  '\0virtual:draco': 'Draco\n\nCopyright The Draco Authors. https://github.com/google/draco',
  '\0virtual:basis':
    'Basis Universal\n\nCopyright Binomial LLC. https://github.com/BinomialLLC/basis_universal',
};

function apacheLicence(): string {
  // TypeScript has the same licence, word for word.
  return readFileSync(createRequire(import.meta.url).resolve('typescript/LICENSE.txt'), 'utf8');
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const credit = `By ${author?.name ?? author ?? `the authors of ${name}`}.`;
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [credit])].join('\n\n');
}

export function notices(): Plugin {
  return {
    name: 'third-party-notices',
    apply: 'build',
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap((file) =>
        file.type === 'chunk' ? file.moduleIds : [],
      );
      const folders = ids.flatMap(
        (id) =>
          /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0] ?? [],
      );
      const decoders = ids.flatMap((id) => APACHE_DECODERS[id] ?? []);
      const sections = [
        'This build of Rastrum contains the following software.',
        ...[...new Set(folders)].sort().map(noticeOf),
        ...decoders.map((credit) => `${credit}\n\n${apacheLicence().trim()}`),
      ];
      const source = `${sections.join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  };
}
