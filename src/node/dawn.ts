// Dawn's addon, and what it finds under one setting of the Vulkan loader's variables.
import { bestAdapter } from '../adapter.ts';
import { systemFault, unavailable } from './optional.ts';

export type Variables = Record<string, string>;

/** Dawn's objects do not keep their instance alive, and crash if it is collected. */
const instances = new Map<string, GPU>();

export function loadDawn(): Promise<typeof import('webgpu')> {
  return import('webgpu').catch((cause: unknown) => {
    throw (
      systemFault(cause) ??
      unavailable('no-webgpu', 'Drawing without a browser needs', 'webgpu', cause)
    );
  });
}

/** The loader has no other way to be configured. */
export function withVariables<T>(variables: Variables, work: () => T): T {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return work();
  } finally {
    for (const name of Object.keys(variables)) {
      if (name in before) process.env[name] = before[name];
      else delete process.env[name];
    }
  }
}

/** With `name`, it gives the first adapter whose name contains that. */
export async function gpuOf(variables: Variables, name?: string): Promise<GPU> {
  const dawn = await loadDawn();
  const key = JSON.stringify([variables, name]);
  if (!instances.has(key)) {
    const gpu = dawn.create(name === undefined ? [] : [`adapter=${name}`]);
    // Dawn searches the drivers within the call, before it returns its promise.
    const request = gpu.requestAdapter.bind(gpu);
    gpu.requestAdapter = (options) => withVariables(variables, () => request(options));
    instances.set(key, gpu);
  }
  return instances.get(key)!;
}

/** The fastest kind first. Dawn lists its adapters only when it refuses a name. */
export async function adapterNames(variables: Variables): Promise<string[]> {
  const refusal = await bestAdapter(await gpuOf(variables, '\n')).catch(String);
  return Array.from(String(refusal).matchAll(/^ \* .*?name: '(.*)'$/gm), ([, name]) => name);
}
