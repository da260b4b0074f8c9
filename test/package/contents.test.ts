import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { publint } from 'publint';
import { build, type Rolldown } from 'vite';
import { expect, inject, test } from 'vitest';
import { dracoSquare } from './draco-square.ts';
import { allExamples } from './examples.ts';
import { CHECKOUT, run } from './run.ts';

const project = inject('projects').tarball;
const installed = (path: string) => readFile(join(project, 'node_modules/rastrum', path), 'utf8');

/** The code of a built file and of all that it imports, statically or not. */
async function withImports(entry: string): Promise<string[]> {
  const names = new Set([entry]);
  const files = [];
  for (const name of names) {
    files.push(await installed(`dist/lib/${name}`));
    for (const [, next] of files.at(-1)!.matchAll(/["'`]\.\/([\w-]+\.js)["'`]/g)) names.add(next);
  }
  return files;
}

test('publint has nothing to say', async () => {
  const tarball = new Uint8Array(await readFile(inject('tarball'))).buffer;
  expect((await publint({ pack: { tarball }, level: 'warning' })).messages).toEqual([]);
});

test('the core is under 120 kB gzipped, as shipped and as a user bundles it', async () => {
  const shipped = await withImports('index.js');
  expect(shipped.reduce((sum, code) => sum + gzipSync(code).length, 0)).toBeLessThan(120_000);

  const input = join(project, 'core.js');
  await writeFile(input, `import * as rastrum from 'rastrum'; console.log(rastrum);`);
  const { output } = (await build({
    root: project,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input } },
  })) as Rolldown.RolldownOutput;
  expect(output).toHaveLength(1);
  expect(output[0].code).toContain('@compute');
  expect(gzipSync(output[0].code).length).toBeLessThan(120_000);
});

test('the core is made of no page code, no loader and no three.js', async () => {
  const { output } = [
    await build({
      root: CHECKOUT,
      configFile: join(CHECKOUT, 'tools/build/library.config.ts'),
      logLevel: 'error',
      build: { write: false },
    }),
  ].flat()[0] as Rolldown.RolldownOutput;
  const names = new Set(['index.js']);
  const modules = [];
  for (const name of names) {
    const chunk = output.find(({ fileName }) => fileName === name) as Rolldown.OutputChunk;
    for (const next of [...chunk.imports, ...chunk.dynamicImports]) names.add(next);
    modules.push(...chunk.moduleIds);
  }
  expect(modules).toContainEqual(expect.stringContaining('src/rasterizer/rasterizer.ts'));
  const strangers =
    /src\/(viewer|controls|loaders|node|export|reference|check|benchmark|cli)\/|node_modules\/(?!wgpu-matrix\/)/;
  expect(modules.filter((id) => strangers.test(id))).toEqual([]);
});

test.each(['lib', 'site'])('dist/%s carries the licences of what it bundles', async (folder) => {
  const notices = await installed(`dist/${folder}/THIRD-PARTY-NOTICES.txt`);
  for (const name of ['wgpu-matrix', 'zip.js', 'earcut', 'meshoptimizer', 'Draco', 'Basis']) {
    expect(notices).toContain(name);
  }
  expect(notices).toContain('Apache License');
  expect(notices).toContain('Permission is hereby granted');
});

test('plain Node loads a Draco model, and both entries share one error class', async () => {
  await writeFile(join(project, 'square.glb'), await dracoSquare());
  const script = `
    import { RastrumError } from 'rastrum';
    import { loadModel } from 'rastrum/loaders';
    const { scene } = await loadModel('square.glb');
    const error = await loadModel('gone.glb').catch((error) => error);
    console.log(scene.meshes[0].indices.length, error instanceof RastrumError);`;
  expect(await run(project, 'node', '--input-type=module', '--eval', script)).toBe('6 true\n');
});

test('the controls load without a page or a bundler, and throw the core’s error', async () => {
  const script = `
    import { RastrumError } from 'rastrum';
    import { createOrbitControls } from 'rastrum/controls';
    try { createOrbitControls(null, {}); } catch (error) { console.log(error instanceof RastrumError); }`;
  expect(await run(project, 'node', '--input-type=module', '--eval', script)).toBe('true\n');
  expect((await withImports('controls.js')).join()).not.toMatch(/process\.env|@compute/);
});

test.each([
  ['bundler', 'esnext'],
  ['nodenext', 'nodenext'],
])("the manual's examples compile in a strict %s project", async (moduleResolution, module) => {
  const folder = join(project, `examples-${moduleResolution}`);
  await mkdir(folder);
  const examples = allExamples();
  expect(examples.length).toBeGreaterThan(0);
  for (const { name, code } of examples) await writeFile(join(folder, name), code);
  // If the types had decayed to `any`, every example would pass.
  const misuse = `
    import { createRasterizer } from 'rastrum';
    import { createOrbitControls } from 'rastrum/controls';
    import { loadModel } from 'rastrum/loaders';
    // @ts-expect-error
    createOrbitControls(document.createElement('canvas'), { camera: 1, onChange() {} });
    // @ts-expect-error
    (await createRasterizer()).render({ camera: 1 });
    // @ts-expect-error
    (await (await import('rastrum/node')).createRasterizer()).render({ camera: 1 });
    // @ts-expect-error
    (await loadModel('a')).scene.meshes[0].positions = 'a';`;
  await writeFile(join(folder, 'misuse.ts'), misuse);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    types: [],
    moduleDetection: 'force',
    module,
    moduleResolution,
  };
  await writeFile(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(await run(folder, 'node', join(CHECKOUT, 'node_modules/typescript/bin/tsc'))).toBe('');
});
