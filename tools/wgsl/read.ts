// Reads a .wgsl file of the rasterizer: its includes, declarations, layouts and entry points.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { StructInfo, TypeInfo } from 'wgsl_reflect';
// The package's main file is CommonJS under the name of a module.
import { WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import {
  filesOf,
  type Kernel,
  nameOf,
  parseBinding,
  reachFrom,
  type ShaderFile,
  visibilityOf,
} from '../../src/gpu/kernel.ts';
import { type Struct, WORD_BYTES } from '../../src/gpu/struct.ts';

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

/** Between two operators a space may tell tokens apart, so it stays there. */
function withoutSpaces(text: string): string {
  const tight = text.replace(/ ?([{}()[\],;:\n]) ?/g, '$1').replace(/\n+/g, '\n');
  return tight.replace(/(?<=\w) (?=[-+*/%&|^=<>])|(?<=[-+*/%&|^=<>]) (?=[\w@])/g, '');
}

export function readSource(path: string): SourceFile {
  const file: SourceFile = { path, includes: [], declarations: [], variantTypes: {} };
  const code: string[] = [];
  for (const text of readFileSync(path, 'utf8').split('\n')) {
    const line = text.split('//')[0].trim();
    const [directive, name, type] = line.split(/:? /);
    if (directive === '#include') file.includes.push(readSource(resolve(dirname(path), name)));
    else if (directive === '#variant') file.variantTypes[name] = type;
    else if (line) code.push(line.startsWith('#') ? `\n${line}\n` : `${line} `);
  }
  file.declarations = splitDeclarations(code.join('')).map(withoutSpaces);
  const sources = new Map(filesOf(file).map((each) => [each.path, each]));
  const names = [...sources.values()].flatMap(({ declarations }) => declarations.map(nameOf));
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated) throw new Error(`${path} and its includes declare ${repeated} twice`);
  return file;
}

/** The file's own constants whose value is a plain number. */
export function constantsOf({ declarations }: SourceFile): [string, number][] {
  return declarations.flatMap((text) => {
    const [, name, literal] = /^const (\w+)= ?(-?[\d.]+|0x[\da-f]+)u?;$/.exec(text) ?? [];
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
  const own = file.declarations.filter((text) => text.startsWith('struct')).map(nameOf);
  // The parser wants a struct after those that it holds, so the last reached goes first.
  return own.map((name) => {
    const { structs } = new WgslReflect(reachFrom(file, [name]).texts.reverse().join('\n'));
    return layoutOf(structs.find((each) => each.name === name)!);
  });
}

function typeScriptType(type: string, space?: string): string {
  if (space === 'uniform') return type === 'u32' ? 'number' : `Uniform<'${type}'>`;
  return space ? 'Storage' : type === 'sampler' ? 'GPUSampler' : 'GPUTextureView';
}

export function entryPointsOf(file: SourceFile): EntryPoint[] {
  const files = filesOf(file);
  const variants = files.flatMap((each) => Object.entries(each.variantTypes));
  return file.declarations.filter(visibilityOf).map((entry) => {
    const name = nameOf(entry);
    const { names } = reachFrom(file, [name]);
    const bindings = files
      .flatMap(({ declarations }) => declarations)
      .flatMap((text) => {
        const found = names.has(nameOf(text)) && parseBinding(text);
        return found ? [[nameOf(text), typeScriptType(found.type, found.space)]] : [];
      });
    return {
      name,
      variantTypes: Object.fromEntries(variants.filter(([each]) => names.has(each))),
      bindingTypes: Object.fromEntries(bindings),
      alwaysUsed: reachFrom(file, [name], () => false).names,
    };
  });
}
