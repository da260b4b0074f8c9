// A composed shader repeats all that it includes, too far apart for gzip to notice. This stores
// each declaration once a chunk, and has the shaders join theirs when they are loaded.
import type { Plugin } from 'vite';

/** The JSON string that wgsl-plugin.ts writes. */
const CODE = /(?<="code":)"(?:[^"\\]|\\.)*"/;
const PLACEHOLDER = /["'`]__WGSL_(\d+)__["'`]/g;

function declarationsOf(wgsl: string): string[] {
  // Spaces go only beside brackets and separators: between operators, one may tell tokens apart.
  const compact = (part: string): string => part.replace(/\s*([{}()[\],;])\s*/g, '$1').trim();
  return wgsl.split(/^(?=fn |struct |@group|@compute)/m).map(compact);
}

export function shareWgsl(): Plugin {
  const shaders: string[] = [];
  return {
    name: 'share-wgsl',
    apply: 'build',
    enforce: 'post',
    transform(module, id) {
      if (!id.endsWith('.wgsl')) return undefined;
      return module.replace(CODE, (json) => `"__WGSL_${shaders.push(JSON.parse(json)) - 1}__"`);
    },
    renderChunk(chunk) {
      const table: string[] = [];
      const place = (part: string): number =>
        table.includes(part) ? table.indexOf(part) : table.push(part) - 1;
      const code = chunk.replace(
        PLACEHOLDER,
        (_, shader) => `joinWgsl(${declarationsOf(shaders[shader]).map(place)})`,
      );
      if (table.length === 0) return undefined;
      return [
        `const wgslTable = ${JSON.stringify(table)};`,
        `const joinWgsl = (...places) => places.map((place) => wgslTable[place]).join('\\n');`,
        code,
      ].join('\n');
    },
  };
}
