import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { declarations, DECLARATIONS_PATH, SHADER_FOLDER } from '../../tools/wgsl/declarations.ts';
import { link } from '../../src/gpu/kernel.ts';
import { entryPointsOf } from '../../tools/wgsl/read.ts';
import { choicesOf, FILES, KERNELS } from './kernels.ts';

test('the declarations are those of the shaders; if not, run npm run declare', () => {
  expect(readFileSync(DECLARATIONS_PATH, 'utf8')).toBe(declarations());
});

test('every variant of every kernel keeps to the budget of bindings', () => {
  // Counting work borrows one more.
  const layouts = KERNELS.flatMap((kernel) =>
    choicesOf(kernel).map((choice) =>
      Object.values(link(kernel, { ...choice, AUDIT: false }).layout),
    ),
  );
  const most = (isOfKind) => Math.max(...layouts.map((entries) => entries.filter(isOfKind).length));
  expect(most(({ buffer }) => buffer?.type)).toBe(7);
  // A bank, a lens's rays, two for the environment and one behind glass. WebGPU promises 16 of each.
  expect([most(({ texture }) => texture), most(({ sampler }) => sampler)]).toEqual([
    12 + 4,
    12 + 2,
  ]);
});

test('a file declares bindings if and only if it is a stage, but for the bank of textures', () => {
  const odd = FILES.filter(({ file }) => {
    const binds = file.declarations.some((text) => text.startsWith('@group'));
    return binds !== entryPointsOf(file).length > 0;
  });
  expect(odd.map(({ name }) => name)).toEqual(['common/textures.wgsl']);
});

test('a wrong name of a buffer, a variant, a field or a constant does not compile', () => {
  const path = `${SHADER_FOLDER}../src/trial.ts`;
  const source = `
    import { blitColor } from '../wgsl/blit.wgsl'; import { Pixel } from '../wgsl/common/frame.wgsl';
    import { type Recorder } from './gpu/commands.ts'; import { encode, type Encoded } from './gpu/struct.ts';
    declare const r: Recorder, frame: Encoded<'Frame'>, colors: GPUBuffer, into: GPUTexture;
    r.cover(blitColor, { LINEAR: true }, { frame, colors }, into);
    r.cover(blitColor, { LINEAR: true }, { frame, colours: colors }, into); // wrong
    r.cover(blitColor, { LINEAR: true }, { frame }, into); // wrong
    r.cover(blitColor, { LINER: true }, { frame, colors }, into); // wrong
    r.cover(blitColor, { LINEAR: true }, { frame: encode(Pixel, { depth: 0, key: 0 }), colors }, into); // wrong
    encode(Pixel, { depth: 0, key: 0, kye: 0 }); // wrong
    import { SUBPIXEL } from '../wgsl/common/frame.wgsl'; // wrong`;
  const options = {
    ...{ strict: true, noEmit: true, allowImportingTsExtensions: true, skipLibCheck: true },
    ...{ target: ts.ScriptTarget.ES2022, moduleResolution: ts.ModuleResolutionKind.Bundler },
    ...{ module: ts.ModuleKind.ESNext, types: ['@webgpu/types'] },
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name.endsWith('trial.ts') ? source : ts.sys.readFile(name));
  const program = ts.createProgram([path, DECLARATIONS_PATH], options, host);
  const file = program.getSourceFile(path);
  const failing = program
    .getSemanticDiagnostics(file)
    .map(({ start }) => file.getLineAndCharacterOfPosition(start).line);
  expect(failing).toEqual(source.split('\n').flatMap((line, i) => (/wrong/.test(line) ? [i] : [])));
});

test.each([
  ['src/upload/pages.ts', '../frame/frame.ts', false],
  ['src/passes/cull.ts', '../inspect/views.ts', false],
  ['src/inspect/views.ts', '../rasterizer/types.ts', false],
  ['src/gpu/memory.ts', '../../wgsl/common/frame.wgsl', false],
  ['src/viewer/main.ts', '../gpu/memory.ts', false],
  ['src/inspect/views.ts', '../passes/cull.ts', true],
])('the linter rules on %s importing %s', async (filePath, imported, allowed) => {
  const { rules } = await new ESLint().calculateConfigForFile(filePath);
  const linter = new ESLint({
    overrideConfigFile: true,
    overrideConfig: { rules: { 'no-restricted-imports': rules['no-restricted-imports'] } },
  });
  const [{ errorCount }] = await linter.lintText(`import '${imported}';`);
  expect(errorCount).toBe(allowed ? 0 : 1);
});
