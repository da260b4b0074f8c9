// Folders of other people's models, which variables name. Without them there are no such tests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sirv from 'sirv';
import type { Plugin } from 'vite';

/** Serves the folder that RASTRUM_NAME names at /name, for the tests in test/name. */
function outsideFiles(name: string, index: string) {
  const variable = `RASTRUM_${name.toUpperCase()}`;
  const folder = process.env[variable];
  if (!folder) return { plugins: [], tests: [] };
  if (!existsSync(join(folder, index))) {
    throw new Error(`${variable} is ${folder}; it must be a folder that holds ${index}`);
  }
  const serve: Plugin = {
    name,
    enforce: 'pre',
    configureServer({ middlewares }) {
      const files = sirv(folder, { dev: true });
      // With no next handler, a missing file is a plain 404.
      middlewares.use(`/${name}`, (request, response) => files(request, response));
    },
  };
  return { plugins: [serve], tests: [`test/${name}/*.test.ts`] };
}

export const corpus = outsideFiles('corpus', 'expected.json');
export const fidelity = outsideFiles('fidelity', 'scenarios.json');
