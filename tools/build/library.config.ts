// Builds dist/lib/: the two entries and the command, then with `--mode worker` the loaders' worker.
// The user's bundler bundles all this again, so the worker is left in the one form that every
// bundler takes as it is configured by default: a single file, named by a literal URL.
import { isBuiltin } from 'node:module';
import { defineConfig, type Plugin } from 'vite';
import { decoders } from '../decoders-plugin.ts';
import { wgsl } from '../wgsl-plugin.ts';
import { notices } from './notices-plugin.ts';
import { pruneMatrix } from './prune-matrix-plugin.ts';
import { shareWgsl } from './share-wgsl-plugin.ts';

const WORKER = 'load-worker';

/** Each imports nothing, so the worker can fetch it as a plain asset when a model needs it. */
const DECODERS = {
  draco: 'virtual:draco',
  basis: 'virtual:basis',
  meshopt: 'meshoptimizer/decoder',
};

const urlOf = (name: string): string => `new URL('./${name}.js', import.meta.url)`;

/** Edits the finished code, which Vite would otherwise rewrite. */
function editOutput(edit: (code: string) => string): Plugin['generateBundle'] {
  return (_, bundle) => {
    for (const file of Object.values(bundle))
      if (file.type === 'chunk') file.code = edit(file.code);
  };
}

const linkWorker: Plugin = {
  name: 'link-worker',
  enforce: 'pre',
  transform: (code) => code.replace(`new URL('./${WORKER}.ts', import.meta.url)`, '__WORKER_URL__'),
  generateBundle: editOutput((code) => code.replace('__WORKER_URL__', urlOf(WORKER))),
};

const linkDecoders: Plugin = {
  name: 'link-decoders',
  enforce: 'pre',
  resolveId(id) {
    const name = Object.entries(DECODERS).find(([, source]) => source === id)?.[0];
    return name && { id: `decoder:${name}`, external: true };
  },
  generateBundle: editOutput((code) =>
    code.replace(
      /import\(["'`]decoder:(\w+)["'`]\)/g,
      (_, name) => `import(/* @vite-ignore */ /* webpackIgnore: true */ ${urlOf(name)}.href)`,
    ),
  ),
};

/** tsc writes the declarations to types/. TypeScript 6 has WebGPU's own, and a second set clashes. */
const linkTypes: Plugin = {
  name: 'link-types',
  generateBundle() {
    const files = {
      'index.d.ts': `export * from './types/index.js';\n`,
      'index.ts5.d.ts': `/// <reference types="@webgpu/types" />\nexport * from './index.js';\n`,
      'loaders.d.ts': `export * from './types/loaders/index.js';\n`,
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
        cli: 'src/cli/main.ts',
        ...DECODERS,
      };
  return {
    publicDir: false,
    plugins: isWorker
      ? [linkDecoders, decoders()]
      : [linkWorker, linkTypes, wgsl(), shareWgsl(), pruneMatrix(), decoders(), notices()],
    build: {
      outDir: 'dist/lib',
      emptyOutDir: !isWorker,
      target: 'es2022',
      reportCompressedSize: false,
      lib: { entry: input, formats: ['es'] },
      rolldownOptions: {
        input,
        external: (id) => isBuiltin(id),
        output: { entryFileNames: '[name].js', codeSplitting: !isWorker, minify: true },
      },
    },
  };
});
