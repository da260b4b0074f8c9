// An entry point of a shader, as a .wgsl file exports it, and the text that is compiled for it.
import type { Encoded } from './struct.ts';

export interface ShaderFile {
  includes: ShaderFile[];
  /** The text of each function, struct, constant and variable, by its name. */
  declarations: Record<string, string>;
}

/** A uniform is given by its value, and anything else by the resource. */
export type Bindings = Record<string, Encoded<string> | number | GPUBindingResource | undefined>;

/** Values for the constants that a shader declares with `#variant`. */
export type Variant = Record<string, number | boolean>;

export interface Kernel<B = Bindings, V = Variant> {
  name: string;
  file: ShaderFile;
  /** The bindings that it may use, by their names in WGSL. */
  layout: Record<string, GPUBindGroupLayoutEntry>;
  /** The WGSL type of each variant constant that it may use. */
  variantTypes: Record<string, string>;
  /** Never set. It carries the types that a dispatch is checked against. */
  takes?: { bindings: B; variant: V };
}

export type BindingsOf<K extends Kernel<unknown, unknown>> = NonNullable<K['takes']>['bindings'];
export type VariantOf<K extends Kernel<unknown, unknown>> = NonNullable<K['takes']>['variant'];

/** Whether to keep the lines of an `#if` on a variant's being `wanted`. */
export type Condition = (variant: string, wanted: boolean) => boolean;

/** The file and all that it includes, each once. */
export function filesOf<File extends { includes: File[] }>(file: File): File[] {
  const files = new Set([file]);
  for (const { includes } of files) for (const each of includes) files.add(each);
  return [...files];
}

/** The names that a declaration mentions, but for fields, parameters and its own variables. */
function mentionsOf(text: string): string[] {
  const own = new Set(text.match(/(?<=\b(?:let|var) )\w+|(?<!case )\b\w+(?=:)/g));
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
  const declarations = new Map(filesOf(file).flatMap((each) => Object.entries(each.declarations)));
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
  { name, file, layout, variantTypes }: Kernel<unknown, unknown>,
  variant: Variant,
  more: string[] = [],
): { code: string; layout: Kernel['layout'] } {
  const keeps: Condition = (constant, wanted) => variant[constant] === wanted;
  const { names, texts } = reachFrom(file, [name, ...more], keeps);
  const constants = Object.entries(variantTypes)
    .filter(([constant]) => names.has(constant))
    .map(([constant, type]) => `const ${constant}: ${type} = ${variant[constant]};`);
  return {
    code: [...constants, ...texts].join('\n'),
    layout: Object.fromEntries(Object.entries(layout).filter(([binding]) => names.has(binding))),
  };
}
