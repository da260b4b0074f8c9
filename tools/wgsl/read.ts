// Reads a .wgsl file of the rasterizer: its includes, declarations, layouts and entry points.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { StructInfo, TypeInfo } from 'wgsl_reflect';
// The package's main file is CommonJS under the name of a module.
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { filesOf, type Kernel, reachFrom, type ShaderFile } from '../../src/gpu/kernel.ts';
import { type Struct, WORD_BYTES } from '../../src/gpu/struct.ts';

/** GPUShaderStage, which Node does not define. */
const VISIBILITY: Record<string, number> = { fragment: 2, compute: 4 };
const DECLARED_NAME = /\b(?:fn|struct|const|alias|var(?:<[^>]*>)?) (\w+)/;
const BINDING = /^@group\(0\) @binding\((\d+)\) var(?:<(.*?)>)? \w+: (.*);$/;

export interface SourceFile extends ShaderFile {
  path: string;
  includes: SourceFile[];
  variantTypes: Record<string, string>;
}

export interface EntryPoint extends Omit<Kernel, 'file'> {
  /** The TypeScript type of what a dispatch gives for each binding. */
  bindingTypes: Record<string, string>;
  /** The names that every variant uses. */
  alwaysUsed: Set<string>;
}

/** A declaration ends with a semicolon or a closing brace, outside all braces. */
function splitDeclarations(code: string): string[] {
  const declarations: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of code.matchAll(/[{};]/g)) {
    depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
    if (depth === 0) declarations.push(code.slice(start, (start = index + 1)).trim());
  }
  return declarations;
}

export function readSource(path: string): SourceFile {
  const file: SourceFile = { path, includes: [], declarations: {}, variantTypes: {} };
  const code: string[] = [];
  for (const text of readFileSync(path, 'utf8').split('\n')) {
    const line = text.split('//')[0].trim();
    const [directive, name, type] = line.split(/:? /);
    if (directive === '#include') file.includes.push(readSource(resolve(dirname(path), name)));
    else if (directive === '#variant') file.variantTypes[name] = type;
    else if (line) code.push(line);
  }
  for (const text of splitDeclarations(code.join('\n'))) {
    file.declarations[DECLARED_NAME.exec(text)![1]] = text;
  }
  const sources = new Map(filesOf(file).map((each) => [each.path, each]));
  const names = [...sources.values()].flatMap(({ declarations }) => Object.keys(declarations));
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated) throw new Error(`${path} and its includes declare ${repeated} twice`);
  return file;
}

/** The file's own constants whose value is a plain number. */
export function constantsOf({ declarations }: SourceFile): [string, number][] {
  return Object.entries(declarations).flatMap(([name, text]) => {
    const literal = /^const \w+ = (-?[\d.]+|0x[\da-f]+)u?;$/.exec(text)?.[1];
    return literal ? [[name, Number(literal)]] : [];
  });
}

function holdsFloats(type: TypeInfo): boolean {
  const { format } = type as { format?: TypeInfo };
  return format ? holdsFloats(format) : /^(f32|(vec\d|mat\dx\d)f)$/.test(type.name);
}

function layoutOf({ name, size, members }: StructInfo): Struct<string, string> {
  const offsets = members.map(({ name, offset }) => [name, offset / WORD_BYTES]);
  const floats = members.filter(({ type }) => holdsFloats(type)).map(({ name }) => name);
  return { name, words: size / WORD_BYTES, at: Object.fromEntries(offsets), floats };
}

/** The layouts of the file's own structs. */
export function structsOf(file: SourceFile): Struct<string, string>[] {
  const own = Object.keys(file.declarations).filter((name) =>
    file.declarations[name].startsWith('struct'),
  );
  // The parser wants a struct after those that it holds, so the last reached goes first.
  return own.map((name) => {
    const { structs } = new WgslReflect(reachFrom(file, [name]).texts.reverse().join('\n'));
    return layoutOf(structs.find((each) => each.name === name)!);
  });
}

function describeBinding(space: string | undefined, type: string): [object, string] {
  if (space === 'uniform') {
    return [
      { buffer: { hasDynamicOffset: true } },
      type === 'u32' ? 'number' : `Uniform<'${type}'>`,
    ];
  }
  if (space) {
    const access = space.endsWith('read_write') ? 'storage' : 'read-only-storage';
    return [{ buffer: { type: access } }, 'Storage'];
  }
  if (type === 'sampler') return [{ sampler: {} }, 'GPUSampler'];
  const format = /^texture_storage_2d<(\w+)/.exec(type)?.[1];
  const sampleType = type.endsWith('<u32>') ? 'uint' : 'float';
  const viewDimension = type.startsWith('texture_2d_array') ? '2d-array' : '2d';
  return [
    format ? { storageTexture: { format } } : { texture: { viewDimension, sampleType } },
    'GPUTextureView',
  ];
}

export function entryPointsOf(file: SourceFile): EntryPoint[] {
  const files = filesOf(file);
  const declarations = files.flatMap((each) => Object.entries(each.declarations));
  const variants = files.flatMap((each) => Object.entries(each.variantTypes));
  return Object.entries(file.declarations).flatMap(([name, text]) => {
    const visibility = VISIBILITY[/^@(\w+)/.exec(text)?.[1] ?? ''];
    if (!visibility) return [];
    const { names } = reachFrom(file, [name]);
    const variantTypes = Object.fromEntries(variants.filter(([each]) => names.has(each)));
    const alwaysUsed = reachFrom(file, [name], () => false).names;
    const entry: EntryPoint = { name, layout: {}, bindingTypes: {}, variantTypes, alwaysUsed };
    for (const [variable, declaration] of declarations) {
      const [, binding, space, type] = BINDING.exec(declaration) ?? [];
      if (!binding || !names.has(variable)) continue;
      const [kind, typeScript] = describeBinding(space, type);
      entry.layout[variable] = { binding: Number(binding), visibility, ...kind };
      entry.bindingTypes[variable] = typeScript;
    }
    return [entry];
  });
}
