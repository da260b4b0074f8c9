// Gives the shaders' own names short ones, which saves a fifth of their download. Tests run the same
// text as users do. RASTRUM_LONG_NAMES=1 keeps the names, for reading a compiler's error.
import { localsOf, nameOf, parseBinding } from '../../src/gpu/kernel.ts';
import { SHADER_FOLDER, shaderPaths } from './declarations.ts';
import { readSource } from './read.ts';

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const SWIZZLE = /^([xyzw]{1,4}|[rgba]{1,4})$/;
/** A name that is no field, attribute, directive or built-in value. */
const NAME = /(?<![.@#\w]|builtin\()\w+/g;

function shortNames(names: string[], firsts: string, rest: string): Map<string, string> {
  return new Map(
    [...new Set(names)].map((name, i) => [
      name,
      firsts[i % firsts.length] +
        (i < firsts.length ? '' : rest[Math.floor(i / firsts.length) - 1]),
    ]),
  );
}

/** A name is shortened alike in every file, so this reads them all. */
export function createShortener(): (declaration: string) => string {
  if (process.env.RASTRUM_LONG_NAMES) return (declaration) => declaration;
  const files = shaderPaths().map((path) => readSource(SHADER_FOLDER + path));
  const all = files.flatMap(({ declarations }) => declarations);
  // A dispatch knows entry points, bindings and variants by their names.
  const isPublic = (text: string): boolean => text.startsWith('@') || !!parseBinding(text);
  const kept = new Set([
    ...all.filter(isPublic).map(nameOf),
    ...files.flatMap(({ variantTypes }) => Object.keys(variantTypes)),
  ]);
  const uses = new Map<string, number>();
  for (const word of all.join(' ').match(/\w+/g)!) uses.set(word, (uses.get(word) ?? 0) + 1);
  const commonFirst = (names: string[]): string[] =>
    names.sort((a, b) => uses.get(b)! - uses.get(a)!);
  const isStruct = (text: string): boolean => text.startsWith('struct');
  // Globals start with a capital, and no keyword holds one or a digit, so no two names meet.
  const globals = shortNames(
    commonFirst(all.map(nameOf).filter((name) => !kept.has(name))),
    UPPER,
    LOWER + UPPER,
  );
  const fields = shortNames(
    commonFirst(
      all
        .filter(isStruct)
        .flatMap((text) => [...localsOf(text)])
        .filter((name) => !SWIZZLE.test(name)),
    ),
    LOWER.replace(/[xyzwrgba]/g, ''),
    UPPER,
  );
  return (text) => {
    const own = isStruct(text)
      ? fields
      : shortNames(/\bfn /.test(text) ? [...localsOf(text)] : [], LOWER, '0123456789');
    return text
      .replace(NAME, (word) => own.get(word) ?? globals.get(word) ?? word)
      .replace(/(?<=\.)[a-z]\w*/g, (word) => fields.get(word) ?? word);
  };
}
