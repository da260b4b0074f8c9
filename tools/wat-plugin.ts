// Assembles each .wat file at build time, into a module that exports its bytes.
import type { Plugin } from 'vite';

export function wat(): Plugin {
  return {
    name: 'assemble-wat',
    async transform(source, path) {
      if (!path.endsWith('.wat')) return undefined;
      const { default: loadWabt } = await import('wabt');
      const module = (await loadWabt()).parseWat(path, source);
      module.validate();
      const code = `export default new Uint8Array([${module.toBinary({}).buffer}]);`;
      module.destroy();
      return { code, map: { mappings: '' } };
    },
  };
}
