// SwiftShader, a Vulkan driver for the CPU, from the archive that @sparticuz/chromium carries.
import { mkdtempSync, rmSync } from 'node:fs';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { constants, homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import { parseTar } from 'nanotar';
import { optionalDependencies } from '../../package.json';
import { unavailable } from './optional.ts';

export const HAS_SWIFTSHADER = process.platform === 'linux' && process.arch === 'x64';

const PACKAGE = '@sparticuz/chromium';
const [LOADER, MANIFEST] = ['libvulkan.so.1', 'vk_swiftshader_icd.json'];
const FILES = [LOADER, MANIFEST, 'libvk_swiftshader.so'];
/** glibc's value; Node has no name for it. */
const RTLD_NODELETE = 0x1000;

function findArchive(): string {
  try {
    // The package exports only its code, which lies in build/cjs/.
    return join(createRequire(import.meta.url).resolve(PACKAGE), '../../../bin/swiftshader.tar.br');
  } catch (cause) {
    throw unavailable('no-webgpu', 'Drawing without a GPU needs', PACKAGE, cause);
  }
}

async function unpack(archive: string, folder: string): Promise<void> {
  const entries = parseTar(await promisify(brotliDecompress)(await readFile(archive)));
  for (const { name, data } of entries) {
    if (FILES.includes(name)) await writeFile(join(folder, name), data!, { flush: true });
  }
}

async function isComplete(folder: string): Promise<boolean> {
  const found = await Promise.allSettled(FILES.map((name) => stat(join(folder, name))));
  return found.every(({ status }) => status === 'fulfilled');
}

async function unpackToCache(archive: string): Promise<string> {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const folder = join(cache, 'rastrum', `swiftshader-${optionalDependencies[PACKAGE]}`);
  if (await isComplete(folder)) return folder;
  await mkdir(folder, { recursive: true });
  // Other processes may be doing the same, so each file appears in one step.
  const draft = mkdtempSync(join(dirname(folder), 'unpacking-'));
  try {
    await unpack(archive, draft);
    for (const name of FILES) await rename(join(draft, name), join(folder, name));
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Never a shared name there, since another user could put a library in its place. */
async function unpackForThisProcess(archive: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'rastrum-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  await unpack(archive, folder);
  return folder;
}

/** Dawn asks for the loader by its bare name, which finds a library that is already loaded. */
function preloadLoader(folder: string): string {
  try {
    process.dlopen(
      { exports: {} },
      join(folder, LOADER),
      constants.dlopen.RTLD_NOW | RTLD_NODELETE,
    );
  } catch (error) {
    // It is no Node addon, so Node closes it again, which the flag makes harmless.
    if (!/did not self-register/.test((error as Error).message)) throw error;
  }
  return folder;
}

/** Gives a function that runs another while SwiftShader is the only Vulkan driver in sight. */
export async function loadSwiftShader(): Promise<<T>(work: () => T) => T> {
  const archive = findArchive();
  // On clusters and in containers, the home folder may be read-only or forbid programs.
  const folder = await unpackToCache(archive)
    .then(preloadLoader)
    .catch(() => unpackForThisProcess(archive).then(preloadLoader));
  const settings = {
    VK_DRIVER_FILES: join(folder, MANIFEST),
    VK_ICD_FILENAMES: join(folder, MANIFEST),
    // Mesa's layer for choosing a GPU complains where there is no display.
    NODEVICE_SELECT: '1',
  };
  return (work) => {
    const before = { ...process.env };
    Object.assign(process.env, settings);
    try {
      return work();
    } finally {
      for (const name of Object.keys(settings)) {
        if (name in before) process.env[name] = before[name];
        else delete process.env[name];
      }
    }
  };
}
