// The system's drivers. On Linux, Dawn reaches them through the Vulkan loader.
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { RastrumError } from '../errors.ts';
import { HAS_SWIFTSHADER, loadBundledLoader, LOADER, preload } from './swiftshader.ts';

const DEVICE_FILE = /^(dri$|dxg$|nvidia|nvgpu|nvhost|mali|kgsl)/;

const pathsIn = (...lists: (string | undefined)[]): string[] =>
  lists.join(delimiter).split(delimiter).filter(Boolean);

function manifestsAt(path: string): string[] {
  try {
    const paths = path.endsWith('.json')
      ? [path]
      : readdirSync(path).map((name) => join(path, name));
    return paths.filter((each) => each.endsWith('.json') && existsSync(each));
  } catch {
    return [];
  }
}

/** The manifests that the user names, and whether they hide those in the standard folders. */
export function namedDrivers(): { paths: string[]; isExclusive: boolean } {
  const { VK_DRIVER_FILES, VK_ICD_FILENAMES, VK_ADD_DRIVER_FILES } = process.env;
  const only = VK_DRIVER_FILES || VK_ICD_FILENAMES;
  const paths = pathsIn(only || VK_ADD_DRIVER_FILES).flatMap(manifestsAt);
  return { paths, isExclusive: Boolean(only) };
}

function hasManifest(): boolean {
  const { env } = process;
  const roots = pathsIn(
    env.XDG_CONFIG_HOME || join(homedir(), '.config'),
    env.XDG_CONFIG_DIRS || '/etc/xdg',
    env.XDG_DATA_HOME || join(homedir(), '.local/share'),
    env.XDG_DATA_DIRS || '/usr/local/share:/usr/share',
    // A loader built from source adds the second, and NixOS's the third.
    '/etc:/usr/local/etc:/run/opengl-driver/share',
  );
  return roots.some((root) => manifestsAt(join(root, 'vulkan/icd.d')).length > 0);
}

/** On Linux. A fruitless search of the drivers is slow, and Dawn prints every failure. */
export function mayHaveGpu(): boolean {
  const { paths, isExclusive } = namedDrivers();
  if (paths.length > 0) return true;
  if (isExclusive) return false;
  try {
    return readdirSync('/dev').some((name) => DEVICE_FILE.test(name)) && hasManifest();
  } catch {
    return true;
  }
}

/** Loads the preferred loader, or else the other. Dawn uses the first that a process loads. */
export async function provideLoader(preferred: 'system' | 'bundled'): Promise<void> {
  if (!HAS_SWIFTSHADER || (preferred === 'system' && hasLoader())) return;
  await loadBundledLoader().catch((error: unknown) => {
    if (!hasLoader()) throw error;
  });
}

function hasLoader(): boolean {
  try {
    preload(LOADER);
    return true;
  } catch {
    return false;
  }
}

/** `failure` is what stopped the search, if anything did. */
export function noAdapter(failure?: unknown): RastrumError {
  if (failure instanceof RastrumError) return failure;
  const message = `No WebGPU adapter was found${failure ? ` (${failure})` : ''}. Install the GPU's driver, or name SwiftShader's manifest in VK_ICD_FILENAMES`;
  return new RastrumError('no-webgpu', message, { cause: failure });
}
