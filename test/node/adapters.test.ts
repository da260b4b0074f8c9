// Which driver and device Node draws on, and what it says when none can load.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { boxPly, filesIn, folderOf, launch, render } from '../cli/render-support.ts';
import { driverFiles, patched } from './drivers.ts';

const project = inject('projects').tarball;

/** The linker stops at this file, so the system seems to have no loader. */
const NO_LOADER = { 'hide/libvulkan.so.1': '' };
const GPU_IN_DEV = `
  const fs = require('node:fs');
  const { readdirSync } = fs;
  fs.readdirSync = (path, ...rest) => (path === '/dev' ? ['dri'] : readdirSync(path, ...rest));
  require('node:module').syncBuiltinESMExports();`;

/** A folder, and variables that hide the system's drivers and run its `mock.cjs` first. */
async function machine(files: Parameters<typeof folderOf>[0]) {
  const folder = await folderOf({ 'mock.cjs': '', 'box.ply': boxPly(), 'tmp/.keep': '', ...files });
  const env = {
    VK_DRIVER_FILES: undefined,
    VK_ICD_FILENAMES: undefined,
    XDG_DATA_DIRS: folder,
    LD_LIBRARY_PATH: join(folder, 'hide'),
    TMPDIR: join(folder, 'tmp'),
    NODE_OPTIONS: `--require ${join(folder, 'mock.cjs')}`,
  };
  return { folder, env };
}

/** `reach(adapter)` gives the description of the device that a rasterizer got, or the error. */
async function evaluate(expression: string, env: object) {
  const script = `
    import * as rastrum from 'rastrum/node';
    // The notice names the device, and throwing it spares the compiling.
    const onSoftware = (notice) => { throw /in software \\((.*) [\\d.]+\\)/.exec(notice)[1]; };
    const reach = (adapter, device) => rastrum.createRasterizer({ adapter, device, onSoftware })
      .catch((thrown) => (thrown.code ? thrown.code + ': ' + thrown.message : thrown));
    console.log(JSON.stringify(${expression}));`;
  const command = ['node', '--input-type=module', '--eval', script];
  const { status, stdout, stderr } = await launch(project, command, env).ended;
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

test.each(['VK_ICD_FILENAMES', 'VK_DRIVER_FILES', 'VK_ADD_DRIVER_FILES'])(
  'without a loader, the driver in %s comes before SwiftShader',
  async (variable) => {
    const { folder, env } = await machine({ ...NO_LOADER, ...driverFiles(['Card']) });
    const named = { ...env, [variable]: join(folder, 'drivers/0.json') };
    expect(await evaluate('await reach()', named)).toBe('Driver 0');
  },
);

test.each([
  ['a GPU and its driver', GPU_IN_DEV, ['Card'], 'Driver 0'],
  ['a display with no driver', GPU_IN_DEV, [], 'SwiftShader driver'],
  ['a driver with no GPU', GPU_IN_DEV.replace("'dri'", ''), ['Card'], 'SwiftShader driver'],
])('without a loader, %s gets the right adapter in silence', async (_, mock, models, expected) => {
  const drivers = driverFiles(models, 'vulkan/icd.d');
  const { env } = await machine({ ...NO_LOADER, ...drivers, 'mock.cjs': mock });
  expect(await evaluate('await reach()', env)).toBe(expected);
});

test.each([
  ['a standard folder', false],
  ['a variable', true],
])('each number reaches its own of identical GPUs in %s', async (_, isNamed) => {
  const drivers = isNamed ? 'drivers' : 'vulkan/icd.d';
  const files = driverFiles(['Twin', 'Twin', 'Twin'], drivers);
  const { folder, env } = await machine({ ...files, 'mock.cjs': GPU_IN_DEV });
  const named = { ...env, VK_ICD_FILENAMES: isNamed ? join(folder, drivers) : undefined };
  const reached = await evaluate('await Promise.all([0, 1, 2].map((i) => reach(i)))', named);
  expect([...reached].sort()).toEqual(['Driver 0', 'Driver 1', 'Driver 2']);
  // Shards are processes, and must agree on the numbers.
  expect(await evaluate(`await reach('1')`, named)).toBe(reached[1]);
  expect(await filesIn(join(folder, 'tmp'))).toEqual(['.keep']);
});

test('a loader that cannot single out a GPU is an error, not the first GPU', async () => {
  const { folder, env } = await machine({
    ...driverFiles(['Twin', 'Twin']),
    // The user's own settings come before any others.
    'vulkan/loader_settings.d/vk_loader_settings.json': JSON.stringify({
      file_format_version: '1.0.0',
      settings: { stderr_log: ['error'] },
    }),
  });
  const own = { ...env, XDG_CONFIG_HOME: folder, VK_DRIVER_FILES: join(folder, 'drivers') };
  expect(await evaluate('await reach(1)', own)).toMatch(/^no-webgpu: Adapter 1 .*ignored/);
});

test('a name chooses an adapter, and a bad choice lists those that there are', async () => {
  // One name holds the other, and Dawn takes the first that contains what it is given.
  const { folder, env } = await machine(driverFiles(['Big Card', 'Card', 'Big Card']));
  const { names, reached, refused, withDevice } = await evaluate(
    `{
      names: await rastrum.listAdapters(),
      reached: [await reach(1), await reach('SWIFT')],
      refused: await Promise.all([4, '4', -1, 0.5, '', 'nope', null].map((each) => reach(each))),
      withDevice: await reach(0, {}),
    }`,
    { ...env, VK_DRIVER_FILES: [0, 1, 2].map((i) => `${folder}/drivers/${i}.json`).join(':') },
  );
  const models = ['Big Card', 'Card', 'Big Card', 'SwiftShader Device'];
  expect(names).toEqual(models.map((model) => `${model} (Subzero)`));
  expect(reached).toEqual(['Driver 1', 'SwiftShader driver']);
  for (const error of refused) {
    expect(error).toMatch(/^invalid-option: There is no adapter .*0: Big Card.*3: SwiftShader/);
  }
  expect(withDevice).toBe('invalid-option: adapter does not go with device');
});

test('the command lists its adapters, draws on the chosen one, and names a GPU', async () => {
  // The device keeps its names, and loses the marks of software.
  const asGpu = `
    const { globals } = require('${project}/node_modules/webgpu/dist/linux-x64/dawn.node');
    const { requestDevice } = globals.GPUAdapter.prototype;
    globals.GPUAdapter.prototype.requestDevice = async function (options) {
      const made = await requestDevice.call(this, options);
      const { device, description } = made.adapterInfo;
      return Object.defineProperty(made, 'adapterInfo', { value: { device, description } });
    };`;
  const { folder, env } = await machine({ ...driverFiles(['Card', 'Other']), 'mock.cjs': asGpu });
  const named = { ...env, VK_DRIVER_FILES: join(folder, 'drivers') };
  const list = await render(folder, '--adapter list', named);
  expect(list).toMatchObject({ status: 0, stderr: '' });
  expect(list.stdout).toMatch(/^0: (Card|Other) .*\n1: (Card|Other) .*\n2: SwiftShader.*\n$/);

  // The model is no model, so the adapter is checked first.
  expect(await render(folder, 'mock.cjs --out o --adapter 3', named)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^rastrum: There is no adapter "3".*2: SwiftShader.*\n$/),
  });
  const job = 'box.ply --out o --size 8x8 --channels triangle --adapter other';
  expect(await render(folder, job, named)).toMatchObject({
    status: 0,
    stderr: 'rastrum: Drawing is on a GPU (other-subzero-, Driver 1 5.0.0).\n',
  });
  expect(await filesIn(join(folder, 'o'))).toEqual(['triangle/box.npy']);
});

/** Makes the libraries whose paths match fail to load, with a linker's words. */
const failing = (paths: RegExp, words: string) => `
  const { dlopen } = process;
  process.dlopen = (module, path, ...rest) => {
    if (${paths}.test(path)) throw new Error(${JSON.stringify(words)}.replace('PATH', path));
    return dlopen(module, path, ...rest);
  };`;
const NOEXEC = 'PATH: failed to map segment from shared object';

async function refusal(folder: string, env: object): Promise<string> {
  const { status, stderr } = await render(folder, 'box.ply --out a.png', env);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^rastrum: .*\n$/);
  expect(stderr).not.toMatch(/GPU's driver|npm install/);
  return stderr;
}

test.each([
  ['a noexec cache', /\/libvulkan/, NOEXEC, /cache is mounted noexec.*folder is mounted.*TMPDIR/],
  ['a noexec install', /dawn/, NOEXEC, /mounted noexec.*Install rastrum in a folder that allows/],
  [
    'musl',
    /dawn/,
    'Error loading shared library ld-linux-x86-64.so.2: No such file or directory (needed by PATH)',
    /is musl.*needs glibc 2\.34/,
  ],
])('%s is named as the cause', async (_, paths, words, expected) => {
  const { folder, env } = await machine({ ...NO_LOADER, 'mock.cjs': failing(paths, words) });
  expect(await refusal(folder, env)).toMatch(expected);
});

test.each([
  ['glibc', 'GLIBC_2.34', 'GLIBC_9.34'],
  ['libstdc++', 'GLIBCXX_3.4.30', 'GLIBCXX_9.4.30'],
])('an old %s is named as the cause', async (library, version, future) => {
  // An addon that asks for a future version gets the linker's real complaint.
  const { folder, env } = await machine({
    'mock.cjs': `
      const { dlopen } = process;
      process.dlopen = (module) => dlopen(module, __dirname + '/dawn.node');`,
  });
  const addon = await readFile(join(project, 'node_modules/webgpu/dist/linux-x64/dawn.node'));
  await writeFile(join(folder, 'dawn.node'), patched(addon, { [version]: future }));
  const message = await refusal(folder, env);
  expect(message).toContain(`${library} is too old`);
  expect(message).toContain('Debian 12');
});
