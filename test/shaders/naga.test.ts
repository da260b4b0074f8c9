// Firefox translates WGSL with naga: to Metal on macOS, and to HLSL on Windows.
import { parseWgsl, validate, writeHlsl, writeMsl } from 'naga-wasm';
import { expect, test } from 'vitest';
import { link, nameOf } from '../../src/gpu/kernel.ts';
import { FILES, KERNELS, variantsOf } from './kernels.ts';

/** The probe shades physically only with the material's values, and layers find their own runs. */
const exists = (name: string, { PHYSICAL, VALUES, LAYERS }) =>
  !(PHYSICAL && VALUES === false) && !(name === 'findRuns' && LAYERS);

test.each(KERNELS)('every variant of $name translates to Metal and HLSL', (kernel) => {
  const variants = variantsOf(kernel).filter((variant) => exists(kernel.name, variant));
  for (const code of new Set(variants.map((variant) => link(kernel, variant).code))) {
    const module = parseWgsl(code);
    const info = validate(module);
    expect(writeMsl(module, info, { langVersion: [2, 3] })).toContain(kernel.name);
    expect(writeHlsl(module, info, { shaderModel: '6_0' })).toContain(kernel.name);
    info.free();
    module.free();
  }
});

/** The `let`s that a `continuing` block takes from its loop's body, or a `break if` from either. */
function movedLets(code: string) {
  const blocks = [{ head: '', lets: [] }];
  const found = [];
  for (const [, text, mark] of code.matchAll(/([^{};]*)([{};])/g)) {
    const inner = blocks.findLastIndex(({ head }) => /\bcontinuing\b/.test(head));
    const barred =
      inner < 0 ? [] : blocks.slice(inner - 1, /\bbreak if/.test(text) ? inner + 1 : inner);
    const names = text.match(/(?<![.\w])\w+/g) ?? [];
    found.push(...names.filter((name) => barred.some(({ lets }) => lets.includes(name))));
    blocks.at(-1).lets.push(...(text.match(/(?<=\blet )\w+/) ?? []));
    if (mark === '{') blocks.push({ head: text, lets: [] });
    if (mark === '}') blocks.pop();
  }
  return found;
}

// naga writes that block before the body, and works such a value out again from what has changed
// since. It does not always fail for that, so translating alone would not show it.
test('no continuing block uses a let of its loop', () => {
  const trial = `fn f() { let a = 1; loop { let b = 2; var c = b;
    continuing { let d = a + b + c; c = d; break if d > a; } } }`;
  expect(movedLets(trial)).toEqual(['b', 'd']);
  const declarations = FILES.flatMap(({ file }) => file.declarations);
  expect(
    declarations.flatMap((text) => movedLets(text).map((name) => `${nameOf(text)}: ${name}`)),
  ).toEqual([]);
});
