// Makes each .wgsl file a module that exports its constants, the layouts of its structs and its
// entry points, so that the shaders own all of those without a WGSL parser in the bundle.
import { dirname, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { filesOf } from '../src/gpu/kernel.ts';
import { constantsOf, entryPointsOf, readSource, type SourceFile, structsOf } from './wgsl/read.ts';

function toModule(file: SourceFile): string {
  const json = JSON.stringify;
  const imports = file.includes.map(({ path }, i) => {
    return `import include${i} from './${normalizePath(relative(dirname(file.path), path))}';`;
  });
  const includes = file.includes.map((_, i) => `include${i}`);
  return [
    ...imports,
    `const file = { includes: [${includes}], declarations: ${json(file.declarations)} };`,
    `export default file;`,
    ...constantsOf(file).map(([name, value]) => `export const ${name} = ${value};`),
    ...structsOf(file).map((struct) => `export const ${struct.name} = ${json(struct)};`),
    ...entryPointsOf(file).map(
      ({ name, variantTypes }) =>
        `export const ${name} = { name: '${name}', file, variantTypes: ${json(variantTypes)} };`,
    ),
  ].join('\n');
}

export function wgsl(): Plugin {
  return {
    name: 'wgsl-modules',
    load(id) {
      const [path, query = ''] = id.split('?');
      if (!path.endsWith('.wgsl') || new URLSearchParams(query).has('raw')) return undefined;
      const file = readSource(path);
      for (const each of filesOf(file)) this.addWatchFile(each.path);
      return { code: toModule(file), map: { mappings: '' }, moduleType: 'js' };
    },
  };
}
