import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { notices } from './tools/build/notices-plugin.ts';
import { decoders } from './tools/decoders-plugin.ts';
import { wgsl } from './tools/wgsl-plugin.ts';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  base: './',
  plugins: [wgsl(), decoders(), notices()],
  // As a module, the loaders' worker fetches a reader or a decoder only when it needs it.
  worker: { format: 'es', plugins: () => [decoders()] },
  build: { outDir: 'dist/site' },
  resolve: {
    // The page and the tests import the library as outside programs do.
    alias: [
      { find: /^rastrum$/, replacement: source('index.ts') },
      { find: /^rastrum\/controls$/, replacement: source('controls/index.ts') },
      { find: /^rastrum\/loaders$/, replacement: source('loaders/index.ts') },
    ],
  },
});
