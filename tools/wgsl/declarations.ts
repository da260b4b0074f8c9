// The TypeScript declarations of the modules that wgsl-plugin.ts makes.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';
import { constantsOf, type EntryPoint, entryPointsOf, readSource, structsOf } from './read.ts';

export const SHADER_FOLDER = fileURLToPath(new URL('../../wgsl/', import.meta.url));
export const DECLARATIONS_PATH = `${SHADER_FOLDER}modules.d.ts`;

const HEAD = `// Generated from the shaders by \`npm run declare\`.
declare namespace Wgsl {
  type Kernel<B, V> = import('../src/gpu/kernel.ts').Kernel<B, V>;
  type Struct<N extends string, F extends string> = import('../src/gpu/struct.ts').Struct<N, F>;
  type Uniform<N extends string> = import('../src/gpu/struct.ts').Encoded<N>;
  type Storage = GPUBuffer | GPUBufferBinding;
}
`;

/** Relative to the shaders' folder. */
export function shaderPaths(): string[] {
  const paths = readdirSync(SHADER_FOLDER, { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.wgsl'))
    .map(normalizePath)
    .sort();
}

function kernelType({ bindingTypes, variantTypes }: EntryPoint): string {
  const bindings = Object.entries(bindingTypes).map(
    ([name, type]) => `${name}: ${/^(Uniform|Storage)/.test(type) ? 'Wgsl.' : ''}${type}`,
  );
  const variant = Object.entries(variantTypes).map(
    ([name, type]) => `${name}: ${type === 'bool' ? 'boolean' : 'number'}`,
  );
  const variantType = variant.length > 0 ? `{ ${variant.join('; ')} }` : 'object';
  return `Wgsl.Kernel<{ ${bindings.join('; ')} }, ${variantType}>`;
}

function declareModule(path: string): string {
  const file = readSource(SHADER_FOLDER + path);
  const constants = constantsOf(file).map(([name]) => `${name}: number`);
  const lines = [
    ...(constants.length > 0 ? [constants.join(', ')] : []),
    ...structsOf(file).map(
      ({ name, at }) => `${name}: Wgsl.Struct<'${name}', '${Object.keys(at).join("' | '")}'>`,
    ),
    ...entryPointsOf(file).map((entry) => `${entry.name}: ${kernelType(entry)}`),
  ].map((line) => `  export const ${line};\n`);
  return lines.length > 0 ? `declare module '*/wgsl/${path}' {\n${lines.join('')}}\n` : '';
}

export function declarations(): string {
  return HEAD + shaderPaths().map(declareModule).join('');
}
