// Lists the adapters, and reaches the one that the user names.
import { bestAdapter } from '../adapter.ts';
import { failOption, quote, RastrumError } from '../errors.ts';
import { adapterNames, gpuOf, loadDawn, type Variables } from './dawn.ts';
import { mayHaveGpu, noAdapter, provideLoader } from './drivers.ts';
import { HAS_SWIFTSHADER, loadBundledLoader, loadSwiftShader } from './swiftshader.ts';
import { isolate } from './vulkan.ts';

interface Entry {
  name: string;
  /** Under these, Dawn sees it. */
  variables: Variables;
}

async function loadSystemDrivers(): Promise<Variables> {
  // The system's loader may be too old to tell identical GPUs apart.
  await provideLoader('bundled');
  // Mesa's layer puts the display's GPU first, so the numbers would depend on the session.
  return { NODEVICE_SELECT: '1' };
}

async function findEntries(): Promise<Entry[]> {
  await loadDawn();
  const entries: Entry[] = [];
  let failure: unknown;
  const add = async (load: () => Promise<Variables>): Promise<void> => {
    const variables = await load().catch((error: unknown) => void (failure = error));
    if (!variables) return;
    for (const name of await adapterNames(variables)) entries.push({ name, variables });
  };
  if (!HAS_SWIFTSHADER || mayHaveGpu()) await add(loadSystemDrivers);
  if (HAS_SWIFTSHADER) await add(loadSwiftShader);
  if (entries.length === 0) throw noAdapter(failure);
  return entries;
}

/**
 * The names of the adapters, GPUs first. An index here is a value for the option `adapter`. A
 * process keeps the first Vulkan loader that it loads. To choose among identical GPUs, therefore,
 * call this or give `adapter` before any rasterizer is made without it, and not in a worker thread.
 */
export async function listAdapters(): Promise<string[]> {
  return (await findEntries()).map(({ name }) => name);
}

function pick(entries: Entry[], choice: string | number): Entry {
  let entry: Entry | undefined;
  if (typeof choice === 'number') entry = entries[choice];
  else if (typeof choice === 'string' && choice.trim()) {
    entry = /^\d+$/.test(choice)
      ? entries[Number(choice)]
      : entries.find(({ name }) => name.toLowerCase().includes(choice.toLowerCase()));
  }
  const known = entries.map(({ name }, i) => `${i}: ${name}`).join('; ');
  return entry ?? failOption(`There is no adapter "${quote(choice)}". The adapters are ${known}`);
}

/** The variables under which Dawn's first match for the entry's name is that entry. */
async function singleOut(entry: Entry, entries: Entry[]): Promise<Variables> {
  const { name, variables } = entry;
  const matches = entries.filter(
    (each) => each.variables === variables && each.name.includes(name),
  );
  if (matches.length === 1) return variables;
  const refusal = `Adapter ${entries.indexOf(entry)} (${name}) cannot be told from the others of that name`;
  if (process.platform !== 'linux') {
    if (matches[0] === entry) return variables;
    throw new RastrumError('no-webgpu', `${refusal}. That works only on Linux`);
  }
  const rank = matches.filter((each) => each.name === name).indexOf(entry);
  const isolated = await isolate(variables, name, rank);
  // A loader that ignored its settings would put every shard on the first GPU.
  if (isolated && (await adapterNames(isolated)).length === 1) return isolated;
  // If the bundled loader did not load, that is the cause.
  if (HAS_SWIFTSHADER) await loadBundledLoader();
  throw new RastrumError(
    'no-webgpu',
    `${refusal}, because the Vulkan loader ignored its settings. Give adapter to the process's first rasterizer, on the main thread, and remove any vk_loader_settings.json of your own; on arm64, update libvulkan.so.1`,
  );
}

export async function chooseAdapter(choice: string | number): Promise<GPUAdapter> {
  const entries = await findEntries();
  const entry = pick(entries, choice);
  const adapter = await bestAdapter(await gpuOf(await singleOut(entry, entries), entry.name));
  if (!adapter) throw noAdapter();
  return adapter;
}
