// Composes each .wgsl file and reflects it at build time, so that the shaders own every layout
// and constant without a WGSL parser in the bundle. src/gpu/shader.ts describes the result.
import type { Plugin } from 'vite';
import glsl from 'vite-plugin-glsl';
import type * as Reflection from 'wgsl_reflect';
// The package's main file is CommonJS under the name of a module.
import { ResourceType, WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import type { Shader, StructLayout } from '../src/gpu/shader.ts';

/** GPUShaderStage, which Node does not define. */
const STAGES = { fragment: 2, compute: 4 } as const;
/** Head, name and body of a function, whose closing brace starts a line. */
const FUNCTION = /^(fn (\w+)[^{]*\{)(.*?)^\}/gms;

function layoutOf({ size, members }: Reflection.StructInfo): StructLayout {
  const offsets = members.map(({ name, offset }) => [name, offset / 4]);
  return { words: size / 4, at: Object.fromEntries(offsets) };
}

function bindingType({ resourceType, access, type }: Reflection.VariableInfo): object {
  switch (resourceType) {
    case ResourceType.Uniform:
      return { buffer: {} };
    case ResourceType.Storage:
      return { buffer: { type: access === 'read_write' ? 'storage' : 'read-only-storage' } };
    case ResourceType.StorageTexture:
      return { storageTexture: { format: (type as Reflection.TemplateInfo).format?.name } };
    case ResourceType.Sampler:
      return { sampler: {} };
    default:
      return { texture: {} };
  }
}

/** Every name that a function mentions, itself or through the functions that it calls. */
function namesReachedFrom(entry: string, bodies: Map<string, string>): Set<string> {
  const names = new Set([entry]);
  for (const name of names) {
    for (const mentioned of bodies.get(name)?.match(/(?<![.\w])\w+/g) ?? []) names.add(mentioned);
  }
  return names;
}

function toModule(composed: string): string {
  const source = composed.replace(/ *\/\/.*/g, '');
  const code = source.replace(/^ +/gm, '').replace(/\n+/g, '\n');
  // The parser rejects some valid expressions, so it gets the declarations alone.
  const bodies = new Map([...source.matchAll(FUNCTION)].map(([, , name, body]) => [name, body]));
  const reflection = new WgslReflect(source.replace(FUNCTION, '$1\n}'));
  const { uniforms, storage, textures, samplers, entry } = reflection;
  const shader: Shader = { code, bindings: {} };
  for (const [stage, visibility] of Object.entries(STAGES)) {
    for (const { name } of entry[stage as keyof typeof STAGES]) {
      const reached = namesReachedFrom(name, bodies);
      const used = [...uniforms, ...storage, ...textures, ...samplers].filter((each) =>
        reached.has(each.name),
      );
      shader.bindings[name] = Object.fromEntries(
        used.map((each) => [
          each.name,
          { binding: each.binding, visibility, ...bindingType(each) },
        ]),
      );
    }
  }
  const structs = Object.fromEntries(reflection.structs.map((each) => [each.name, layoutOf(each)]));
  const literals = [...code.matchAll(/^const ([A-Z_]+) = (-?[\d.]+|0x[\da-f]+)u?;/gm)];
  const constants = Object.fromEntries(literals.map(([, name, value]) => [name, Number(value)]));
  return [
    `export default ${JSON.stringify(shader)};`,
    `export const structs = ${JSON.stringify(structs)};`,
    `export const constants = ${JSON.stringify(constants)};`,
  ].join('\n');
}

export async function wgsl(): Promise<Plugin[]> {
  const modules = new Map<string, string>();
  const compose = await glsl({
    include: '**/*.wgsl',
    removeDuplicatedImports: true,
    warnDuplicatedImports: false,
    onComplete(code, path) {
      modules.set(path, toModule(code));
      return '';
    },
  });
  const reflect: Plugin = {
    name: 'reflect-wgsl',
    transform(_, path) {
      const code = modules.get(path);
      return code && { code, map: { mappings: '' } };
    },
  };
  return [compose, reflect];
}
