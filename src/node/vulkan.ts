// Shows Dawn one Vulkan device alone. Dawn chooses by name and the loader's variables by model, so
// neither tells identical GPUs apart. The loader's settings file does, by UUID.
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { RastrumError } from '../errors.ts';
import { type Variables, withVariables } from './dawn.ts';
import { namedDrivers } from './drivers.ts';
import { unavailable } from './optional.ts';
import { LOADER } from './swiftshader.ts';
import { temporaryFolder } from './temporary.ts';

type Koffi = typeof import('koffi');

/** With the names that the settings file has. */
interface Identity {
  deviceName: string;
  deviceUUID: number[];
  driverUUID: number[];
  driverVersion: number;
}

const VULKAN_1_1 = (1 << 22) | (1 << 12);
const MAX_DEVICES = 256;
/** More than any of the structures takes. */
const STRUCTURE_BYTES = 1024;
/** Each structure's `sType`, and its fields' offsets in bytes on a 64-bit machine. */
const NEXT = 8;
const APPLICATION_INFO = { type: 0, apiVersion: 44 };
const INSTANCE_INFO = { type: 1, applicationInfo: 24 };
const PROPERTIES = { type: 1000059001, driverVersion: 20, deviceName: 36 };
const ID_PROPERTIES = { type: 1000071004, deviceUUID: 16, driverUUID: 32 };

const settingsFolders = new Map<string, string>();

function structure({ type }: { type: number }): Buffer {
  const bytes = Buffer.alloc(STRUCTURE_BYTES);
  bytes.writeUInt32LE(type);
  return bytes;
}

/** In the loader's order, which for GPUs of one model is that of the PCI bus. */
function enumerate({ load, address }: Koffi): Identity[] {
  const loader = load(LOADER);
  const create = loader.func('int vkCreateInstance(void *, void *, void *)');
  const list = loader.func('int vkEnumeratePhysicalDevices(uintptr_t, void *, void *)');
  const describe = loader.func('void vkGetPhysicalDeviceProperties2(uintptr_t, void *)');
  const destroy = loader.func('void vkDestroyInstance(uintptr_t, void *)');

  const [application, info, properties, ids] = [
    APPLICATION_INFO,
    INSTANCE_INFO,
    PROPERTIES,
    ID_PROPERTIES,
  ].map(structure);
  application.writeUInt32LE(VULKAN_1_1, APPLICATION_INFO.apiVersion);
  info.writeBigUInt64LE(address(application), INSTANCE_INFO.applicationInfo);
  properties.writeBigUInt64LE(address(ids), NEXT);
  const uuidAt = (offset: number): number[] => [...ids.subarray(offset, offset + 16)];

  const instance = new BigUint64Array(1);
  if (create(info, null, instance) !== 0) return [];
  const [count, devices] = [Uint32Array.of(MAX_DEVICES), new BigUint64Array(MAX_DEVICES)];
  if (list(instance[0], count, devices) !== 0) count[0] = 0;
  const identities = Array.from(devices.subarray(0, count[0]), (device) => {
    describe(device, properties);
    return {
      deviceName: properties.toString('utf8', PROPERTIES.deviceName).split('\0')[0],
      deviceUUID: uuidAt(ID_PROPERTIES.deviceUUID),
      driverUUID: uuidAt(ID_PROPERTIES.driverUUID),
      driverVersion: properties.readUInt32LE(PROPERTIES.driverVersion),
    };
  });
  destroy(instance[0], null);
  return identities;
}

function writeSettings(settings: string): string {
  try {
    const root = temporaryFolder();
    const folder = join(root, 'vulkan/loader_settings.d');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'vk_loader_settings.json'), settings);
    return root;
  } catch (cause) {
    const message = `Choosing among identical GPUs needs a temporary folder (${(cause as Error).message}). Set TMPDIR to one that can be written`;
    throw new RastrumError('no-webgpu', message, { cause });
  }
}

/** Adds the variables that hide all but one device: of those with this name, the one at `rank`. */
export async function isolate(
  variables: Variables,
  name: string,
  rank: number,
): Promise<Variables | undefined> {
  const koffi = await import('koffi').catch((cause: unknown) => {
    throw unavailable('no-webgpu', 'Choosing among identical GPUs needs', 'koffi', cause);
  });
  const devices = withVariables(variables, () => enumerate(koffi));
  const device = devices.filter(({ deviceName }) => deviceName === name)[rank];
  if (!device) return undefined;
  // With these settings the loader ignores the variables that name drivers.
  const { paths, isExclusive } = namedDrivers();
  const settings = JSON.stringify({
    file_format_version: '1.0.0',
    settings: {
      device_configurations: [device],
      additional_drivers: paths.map((path) => ({ path })),
      additional_drivers_use_exclusively: isExclusive,
    },
  });
  if (!settingsFolders.has(settings)) settingsFolders.set(settings, writeSettings(settings));
  const folders = [settingsFolders.get(settings), process.env.XDG_CONFIG_DIRS || '/etc/xdg'];
  return { ...variables, XDG_CONFIG_DIRS: folders.join(delimiter) };
}
