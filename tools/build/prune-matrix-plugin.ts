// wgpu-matrix hands out its functions in objects, from which no bundler can drop one. Whole, it would
// be an eighth of the core, so this strikes from those objects what the source never names.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const SOURCE = fileURLToPath(new URL('../../src/', import.meta.url));
/** In the order in which the library defines them. */
const FAMILIES = ['vec2', 'vec3', 'mat3', 'mat4', 'quat', 'vec4'];
/** An object of nothing but functions, as each family returns it. */
const FAMILY_OBJECT = /^ {4}return \{\n((?: {8}\w+(?:: [\w$]+)?,\n)+) {4}\};/gm;

function librarySource(): string {
  return readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !/^(viewer|benchmark|reference)\b/.test(path))
    .map((path) => readFileSync(SOURCE + path, 'utf8'))
    .join('\n');
}

export function pruneMatrixLibrary(): Plugin {
  return {
    name: 'prune-wgpu-matrix',
    transform(code, id) {
      if (!id.endsWith('wgpu-matrix.module.js')) return undefined;
      if (code.match(FAMILY_OBJECT)?.length !== FAMILIES.length) {
        this.error('wgpu-matrix is laid out in another way than this plugin knows');
      }
      // The families call each other too, but their comments name many more.
      const users = librarySource() + code.replace(/\/\*.*?\*\//gs, '');
      const families = [...FAMILIES];
      const pruned = code.replace(FAMILY_OBJECT, (_, members: string) => {
        const family = families.shift();
        const isUsed = (member: string): boolean =>
          new RegExp(`\\b${family}d?\\s*\\.${/\w+/.exec(member)}\\b`).test(users);
        return `return {${members.split('\n').filter(isUsed).join('')}};`;
      });
      return { code: pruned, map: null };
    },
  };
}
