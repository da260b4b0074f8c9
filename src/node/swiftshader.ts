// SwiftShader, a Vulkan driver for the CPU, and a Vulkan loader, from @sparticuz/chromium's archive.
import { mkdtempSync } from 'node:fs';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { constants, homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { brotliDecompress } from 'node:zlib';
import { parseTar } from 'nanotar';
import { optionalDependencies } from '../../package.json';
import { RastrumError } from '../errors.ts';
import type { Variables } from './dawn.ts';
import { isNoexec, unavailable } from './optional.ts';
import { temporaryFolder } from './temporary.ts';

export const HAS_SWIFTSHADER = process.platform === 'linux' && process.arch === 'x64';

const PACKAGE = '@sparticuz/chromium';
export const LOADER = 'libvulkan.so.1';
const MANIFEST = 'vk_swiftshader_icd.json';
const FILES = [LOADER, MANIFEST, 'libvk_swiftshader.so'];
/** glibc's value; Node has no name for it. */
const RTLD_NODELETE = 0x1000;

let loaded: Promise<string> | undefined;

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

async function unpackForThisProcess(archive: string): Promise<string> {
  const folder = temporaryFolder();
  await unpack(archive, folder);
  return folder;
}

/** Dawn asks for the loader by its bare name, which finds a library that is already loaded. */
export function preload(library: string): void {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_NOW | RTLD_NODELETE);
  } catch (error) {
    // It is no Node addon, so Node closes it again, which the flag makes harmless.
    if (!/did not self-register/.test((error as Error).message)) throw error;
  }
}

async function unpackAndLoad(): Promise<string> {
  const archive = findArchive();
  const failures: Error[] = [];
  // On clusters and in containers, the home folder may be read-only or forbid programs.
  for (const unpackTo of [unpackToCache, unpackForThisProcess]) {
    try {
      const folder = await unpackTo(archive);
      preload(join(folder, LOADER));
      return folder;
    } catch (error) {
      failures.push(error as Error);
    }
  }
  const [cache, temporary] = failures.map((error) =>
    isNoexec(error) ? `is mounted noexec (${error.message})` : `failed (${error.message})`,
  );
  const message = `SwiftShader and the Vulkan loader did not load: the cache ${cache}, and the temporary folder ${temporary}. Set XDG_CACHE_HOME or TMPDIR to a folder that can be written and allows programs`;
  throw new RastrumError('no-webgpu', message, { cause: new AggregateError(failures) });
}

/** Gives its folder. */
export function loadBundledLoader(): Promise<string> {
  return (loaded ??= unpackAndLoad());
}

/** Gives the variables under which SwiftShader is the only Vulkan driver in sight. */
export async function loadSwiftShader(): Promise<Variables> {
  const manifest = join(await loadBundledLoader(), MANIFEST);
  // Mesa's layer for choosing a GPU complains where there is no display.
  return { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest, NODEVICE_SELECT: '1' };
}
