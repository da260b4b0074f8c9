// RASTRUM_CORPUS names a folder of models with an expected.json. Without it there are no such tests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sirv from 'sirv';
import type { Plugin } from 'vite';

const folder = process.env.RASTRUM_CORPUS;
if (folder && !existsSync(join(folder, 'expected.json'))) {
  throw new Error(`RASTRUM_CORPUS is ${folder}; it must be a folder that has an expected.json`);
}

const serve: Plugin = {
  name: 'corpus',
  enforce: 'pre',
  configureServer({ middlewares }) {
    const files = sirv(folder, { dev: true });
    // With no next handler, a missing file is a plain 404.
    middlewares.use('/corpus', (request, response) => files(request, response));
  },
};

export const corpusPlugins = folder ? [serve] : [];
export const corpusTests = folder ? ['test/corpus/*.test.ts'] : [];
