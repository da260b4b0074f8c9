// Builds dist/lib/: the four entries and the command, then with `--mode worker` the loaders' worker.
// The user's bundler bundles all this again, so the worker is left in the one form that every
// bundler takes as it is configured by default: a single file, named by a literal URL.
import { isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig, esmExternalRequirePlugin, type Plugin } from 'vite';
import manifest from '../../package.json' with { type: 'json' };
import { decoders } from '../decoders-plugin.ts';
import { wgsl } from '../wgsl-plugin.ts';
import { notices } from './notices-plugin.ts';

const WORKER = 'load-worker';

/** Each imports nothing, so the worker can fetch it as a plain asset when a model needs it. */
const DECODERS = {
  draco: 'virtual:draco',
  basis: 'virtual:basis',
  meshopt: 'meshoptimizer/decoder',
};

/** The built-in modules that the progress bar and commander, which are CommonJS, require. */
const REQUIRED = [
  'events',
  'readline',
  ...['child_process', 'events', 'fs', 'path', 'process'].map((name) => `node:${name}`),
];

/** What several entries share. In one file it compresses better than in eight. */
const COMMON = {
  name: 'common',
  test: /(?<!node_modules.*)src[\\/](camera[\\/]|scene[\\/]|(?!index)\w+\.ts$)|wgpu-matrix/,
};

const urlOf = (name: string): string => `new URL('./${name}.js', import.meta.url)`;

/**
 * For the files in shipped/. Vite would inline a file whose URL it saw in the source, so the URLs
 * are constants, which the bundler fills in after Vite's plugins have run.
 */
const URLS = {
  LOAD_WORKER_URL: urlOf(WORKER),
  DRACO_URL: urlOf('draco'),
  BASIS_URL: urlOf('basis'),
  MESHOPT_URL: urlOf('meshopt'),
};

/** An alias that puts a file of shipped/ in the place of its namesake in src/. */
function shipped(name: string): Record<string, string> {
  return { [`./${name}`]: fileURLToPath(new URL(`shipped/${name}`, import.meta.url)) };
}

/** tsc writes the declarations to types/. TypeScript 6 has WebGPU's own, and a second set clashes. */
const linkTypes: Plugin = {
  name: 'link-types',
  generateBundle() {
    const files = {
      'index.d.ts': `export * from './types/index.js';\n`,
      'index.ts5.d.ts': `/// <reference types="@webgpu/types" />\nexport * from './index.js';\n`,
      'loaders.d.ts': `export * from './types/loaders/index.js';\n`,
      'controls.d.ts': `export * from './types/controls/index.js';\n`,
      'node.d.ts': `export * from './types/node/index.js';\n`,
      'node.ts5.d.ts': `/// <reference types="@webgpu/types" />\nexport * from './node.js';\n`,
    };
    for (const [fileName, source] of Object.entries(files)) {
      this.emitFile({ type: 'asset', fileName, source });
    }
  },
};

export default defineConfig(({ mode }) => {
  const isWorker = mode === 'worker';
  const input: Record<string, string> = isWorker
    ? { [WORKER]: `src/loaders/worker/${WORKER}.ts` }
    : {
        index: 'src/index.ts',
        loaders: 'src/loaders/index.ts',
        controls: 'src/controls/index.ts',
        node: 'src/node/index.ts',
        cli: 'src/cli/main.ts',
        ...DECODERS,
      };
  return {
    publicDir: false,
    // The gestures' library asks for it, and a page without a bundler has no `process`.
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: isWorker
      ? []
      : [
          linkTypes,
          wgsl(),
          decoders(),
          notices(),
          esmExternalRequirePlugin({ external: REQUIRED }),
        ],
    resolve: { alias: shipped(isWorker ? 'decoder-imports.ts' : 'create-worker.ts') },
    build: {
      outDir: 'dist/lib',
      emptyOutDir: !isWorker,
      target: 'es2022',
      reportCompressedSize: false,
      lib: { entry: input, formats: ['es'] },
      rolldownOptions: {
        input,
        transform: { define: URLS },
        external: (id) =>
          (isBuiltin(id) && !REQUIRED.includes(id)) ||
          Object.hasOwn(manifest.optionalDependencies, id),
        output: {
          entryFileNames: '[name].js',
          codeSplitting: !isWorker && { groups: [COMMON] },
          minify: true,
        },
      },
    },
  };
});
