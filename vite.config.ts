import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { wgsl } from './tools/wgsl-plugin.ts';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  base: './',
  plugins: [wgsl()],
  resolve: {
    // The page and the tests import the library as outside programs do.
    alias: [
      { find: /^rastrum$/, replacement: source('index.ts') },
      { find: /^rastrum\/loaders$/, replacement: source('loaders/index.ts') },
    ],
  },
});
