import { createRequire } from 'node:module';
import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { start } from './command.ts';
import { boxPly, folderOf, launch, RASTRUM } from './render-support.ts';

const check = (folder: string, args: string[], env = {}) =>
  launch(folder, [RASTRUM, 'check', ...args], env).ended;

test('check names the adapter, and passes with a line for each path', async () => {
  const { status, stdout } = await check(await folderOf({}), ['--adapter', 'swiftshader']);
  expect(stdout).toMatch(
    /^Adapter: .*SwiftShader.*\nWork shape: software\n(.+: exact in [\d,]+ pixels\n){9}Exact on all 9 /,
  );
  expect(status).toBe(0);
});

test('check fails, with the reason for each path, on a driver that rejects a shader', async () => {
  const webgpu = pathToFileURL(createRequire(realpathSync(RASTRUM)).resolve('webgpu'));
  const spoil = `
    const { prototype } = (await import('${webgpu}')).globals.GPUDevice;
    const { createShaderModule } = prototype;
    prototype.createShaderModule = function ({ code, ...rest }) {
      return createShaderModule.call(this, { ...rest, code: code.replace('fn fillBias', 'no') });
    };`;
  const folder = await folderOf({ 'spoil.mjs': spoil });
  const { status, stdout } = await check(folder, [], { NODE_OPTIONS: '--import ./spoil.mjs' });
  expect(stdout).toMatch(
    /\nsmall: failed: .*could not build.*\nlens: failed: .*\nNot exact on 9 of 9 /s,
  );
  expect(status).toBe(1);
});

test.each([
  [['--adapter', 'no such'], /^rastrum: There is no adapter "no such"/],
  [['--fast'], /^rastrum: Unknown option '--fast'\. See rastrum check --help\.\n$/],
])('check refuses %j', async (args, message) => {
  const { status, stderr } = await check(await folderOf({}), args);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test('a model named check still opens in the viewer, and both helps tell of the command', async () => {
  const folder = await folderOf({ check: boxPly() });
  const url = await start(folder, [RASTRUM, 'check', '--no-open']);
  expect(url.searchParams.get('model')).toBe('model/check');
  expect((await check(folder, ['--help'])).stdout).toContain('--adapter');
  expect((await launch(folder, [RASTRUM, '--help']).ended).stdout).toContain('rastrum check');
});
