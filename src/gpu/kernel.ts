// An entry point of a shader, as a .wgsl file exports it, and the text that is compiled for it.
import type { Encoded } from './struct.ts';

export interface ShaderFile {
  includes: ShaderFile[];
  /** The text of each function, struct, constant and variable, by its name. */
  declarations: Record<string, string>;
}

/** A uniform is given by its value, and anything else by the resource. */
export type Bindings = Record<string, Encoded<string> | number | GPUBindingResource>;

/** Values for the constants that a shader declares with `#variant`. */
export type Variant = Record<string, number | boolean>;

export interface Kernel<B = Bindings, V = Variant> {
  name: string;
  file: ShaderFile;
  /** The bindings that it uses, by their names in WGSL. */
  layout: Record<string, GPUBindGroupLayoutEntry>;
  /** The WGSL type of each variant constant that it uses. */
  variantTypes: Record<string, string>;
  /** Never set. It carries the types that a dispatch is checked against. */
  takes?: { bindings: B; variant: V };
}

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

/** What the entry points need, directly or not: all names, and the text of those declared. */
export function reachFrom(
  file: ShaderFile,
  entries: string[],
): { names: Set<string>; texts: string[] } {
  const declarations = new Map(filesOf(file).flatMap((each) => Object.entries(each.declarations)));
  const names = new Set(entries);
  const texts: string[] = [];
  for (const name of names) {
    const text = declarations.get(name);
    if (!text) continue;
    texts.push(text);
    for (const mentioned of mentionsOf(text)) names.add(mentioned);
  }
  return { names, texts };
}

/**
 * The variant becomes constants in the text, not overrides, which some WebKit versions reject
 * where the entry point does not use them. `more` names other entry points to keep.
 */
export function shaderText(
  { name, file, variantTypes }: Kernel<unknown, unknown>,
  variant: Variant,
  more: string[] = [],
): string {
  const constants = Object.entries(variantTypes).map(
    ([constant, type]) => `const ${constant}: ${type} = ${variant[constant]};`,
  );
  return [...constants, ...reachFrom(file, [name, ...more]).texts].join('\n');
}
