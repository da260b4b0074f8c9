// Turns each Emscripten decoder into one ES module that holds its WebAssembly. With no asset to
// find, it works under any base path, in a worker, in Node, and when it is bundled a second time.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';

const DECODERS: Record<string, { factory: string; script: string; wasm: string }> = {
  'virtual:draco': {
    factory: 'DracoDecoderModule',
    // The full build: the one made for glTF lacks point clouds and older versions of the format.
    script: 'three/examples/jsm/libs/draco/draco_wasm_wrapper.js',
    wasm: 'three/examples/jsm/libs/draco/draco_decoder.wasm',
  },
  'virtual:basis': {
    factory: 'BASIS',
    script: 'three/examples/jsm/libs/basis/basis_transcoder.js',
    wasm: 'three/examples/jsm/libs/basis/basis_transcoder.wasm',
  },
};

function read(path: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

/**
 * The script runs unchanged, in a function whose parameters hide Node and the module systems. If it
 * found Node, it would ask for modules that only serve to read its .wasm.
 */
function toModule({ factory, script, wasm }: (typeof DECODERS)[string]): string {
  return `
    const withoutNode = new Proxy(globalThis, {
      get: (globals, name) => (name === 'process' ? undefined : globals[name]),
    });
    export const create = (function (globalThis, process, require, module, exports, define) {
      ${read(script)}
      return ${factory};
    })(withoutNode);
    export const gzippedWasm = '${gzipSync(read(wasm), { level: 9 }).toString('base64')}';`;
}

export function decoders(): Plugin {
  return {
    name: 'decoders',
    enforce: 'pre',
    resolveId(id) {
      if (Object.hasOwn(DECODERS, id)) return `\0${id}`;
    },
    load(id) {
      if (id[0] === '\0' && Object.hasOwn(DECODERS, id.slice(1))) {
        return toModule(DECODERS[id.slice(1)]);
      }
    },
  };
}
