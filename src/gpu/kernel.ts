// An entry point of a shader, as a .wgsl file exports it, and the text that is compiled for it.
import type { Encoded } from './struct.ts';

export interface ShaderFile {
  includes: ShaderFile[];
  /** The text of each function, struct, constant and variable. */
  declarations: string[];
}

/** A uniform is given by its value, and anything else by the resource. */
export type Bindings = Record<string, Encoded<string> | number | GPUBindingResource | undefined>;

/** Values for the constants that a shader declares with `#variant`. */
export type Variant = Record<string, number | boolean>;

export interface Kernel<B = Bindings, V = Variant> {
  name: string;
  file: ShaderFile;
  /** The WGSL type of each variant constant that it may use. */
  variantTypes: Record<string, string>;
  /** Never set. It carries the types that a dispatch is checked against. */
  takes?: { bindings: B; variant: V };
}

export type BindingsOf<K extends Kernel<unknown, unknown>> = NonNullable<K['takes']>['bindings'];
export type VariantOf<K extends Kernel<unknown, unknown>> = NonNullable<K['takes']>['variant'];

/** Whether to keep the lines of an `#if` on a variant's being `wanted`. */
export type Condition = (variant: string, wanted: boolean) => boolean;

export type Layout = Record<string, GPUBindGroupLayoutEntry>;

/** GPUShaderStage, which Node does not define. */
const VISIBILITY: Record<string, number> = { fragment: 2, compute: 4 };

export function nameOf(declaration: string): string {
  return /\b(?:fn |struct |const |var(?: |<[^>]*>))(\w+)/.exec(declaration)![1];
}

/** Nothing unless the declaration is an entry point that has bindings. */
export function visibilityOf(declaration: string): number | undefined {
  return VISIBILITY[/^@(\w+)/.exec(declaration)?.[1] ?? ''];
}

/** Nothing unless the declaration is a binding. */
export function parseBinding(
  declaration: string,
): { binding: number; space?: string; type: string } | undefined {
  const [, number, space, type] =
    /@binding\((\d+)\)var(?:<(.*?)>| )\w+:(.*);/.exec(declaration) ?? [];
  return number ? { binding: Number(number), space, type } : undefined;
}

function kindOf(type: string, space?: string): Partial<GPUBindGroupLayoutEntry> {
  if (space === 'uniform') return { buffer: { hasDynamicOffset: true } };
  if (space) return { buffer: { type: space.endsWith('write') ? 'storage' : 'read-only-storage' } };
  if (type === 'sampler') return { sampler: {} };
  const format = /^texture_storage_2d<(\w+)/.exec(type)?.[1] as GPUTextureFormat | undefined;
  if (format) return { storageTexture: { format } };
  const viewDimension = type.includes('array') ? '2d-array' : '2d';
  return { texture: { viewDimension, sampleType: type.endsWith('<u32>') ? 'uint' : 'float' } };
}

/** The file and all that it includes, each once. */
export function filesOf<File extends { includes: File[] }>(file: File): File[] {
  const files = new Set([file]);
  for (const { includes } of files) for (const each of includes) files.add(each);
  return [...files];
}

/** A function's parameters and variables, or a struct's fields. */
function localsOf(declaration: string): Set<string> {
  return new Set(declaration.match(/(?<=\b(?:let|var) )\w+|\b(?!default:)[a-z]\w*(?=:)/g));
}

/** The names that a declaration mentions, but for fields, parameters and its own variables. */
function mentionsOf(text: string): string[] {
  const own = localsOf(text);
  return text.match(/(?<![.\w@])[a-z]\w*/gi)!.filter((name) => !own.has(name));
}

/** Applies `#if`, `#else` and `#end`, by which a variant does without bindings that it never uses. */
function chooseLines(text: string, keeps: Condition): string {
  const open: [string, boolean][] = [];
  const kept = text.split('\n').filter((line) => {
    if (line.startsWith('#if')) open.push([line.split(/[ !]+/)[1], !line.includes('!')]);
    else if (line === '#else') open.at(-1)![1] = !open.at(-1)![1];
    else if (line === '#end') open.pop();
    else return open.every(([variant, wanted]) => keeps(variant, wanted));
  });
  return kept.join('\n');
}

/** What the entry points need, directly or not: all names, and the text of those declared. */
export function reachFrom(
  file: ShaderFile,
  entries: string[],
  keeps?: Condition,
): { names: Set<string>; texts: string[] } {
  const all = filesOf(file).flatMap(({ declarations }) => declarations);
  const declarations = new Map(all.map((text) => [nameOf(text), text]));
  const names = new Set(entries);
  const texts: string[] = [];
  for (const name of names) {
    const declared = declarations.get(name);
    if (!declared) continue;
    const text = keeps ? chooseLines(declared, keeps) : declared;
    texts.push(text);
    for (const mentioned of mentionsOf(text)) names.add(mentioned);
  }
  return { names, texts };
}

/**
 * The text to compile, and the bindings that it uses. The variant becomes constants in the text,
 * not overrides, which some WebKit versions reject where the entry point does not use them.
 * `more` names other entry points to keep.
 */
export function link(
  { name, file, variantTypes }: Kernel<unknown, unknown>,
  variant: Variant,
  more: string[] = [],
): { code: string; layout: Layout } {
  const keeps: Condition = (constant, wanted) => variant[constant] === wanted;
  const { names, texts } = reachFrom(file, [name, ...more], keeps);
  const constants = Object.entries(variantTypes)
    .filter(([constant]) => names.has(constant))
    .map(([constant, type]) => `const ${constant}: ${type} = ${variant[constant]};`);
  const visibility = visibilityOf(texts[0])!;
  const layout: Layout = {};
  for (const text of texts) {
    const found = parseBinding(text);
    if (found)
      layout[nameOf(text)] = {
        binding: found.binding,
        visibility,
        ...kindOf(found.type, found.space),
      };
  }
  return { code: [...constants, ...texts].join('\n'), layout };
}
