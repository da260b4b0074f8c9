// A WebGPU device from Dawn: on the system's drivers if they serve, and otherwise on SwiftShader.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { RastrumError } from '../errors.ts';
import { bestAdapter, deviceOf } from '../gpu/device.ts';
import { unavailable } from './optional.ts';
import { HAS_SWIFTSHADER, loadSwiftShader } from './swiftshader.ts';

type Dawn = typeof import('webgpu');
type AdapterSource = () => Promise<GPUAdapter | null>;

/** Dawn's objects do not keep their instance alive, and crash if it is collected. */
const instances: GPU[] = [];
let system: AdapterSource | undefined;
let software: Promise<AdapterSource> | undefined;

function loadDawn(): Promise<Dawn> {
  return import('webgpu').catch((cause: unknown) => {
    throw unavailable('no-webgpu', 'Drawing without a browser needs', 'webgpu', cause);
  });
}

/** The rasterizer names `GPUBufferUsage` and its like as a page does. */
export async function defineGlobals(): Promise<void> {
  if (!('GPUBufferUsage' in globalThis)) Object.assign(globalThis, (await loadDawn()).globals);
}

function createInstance(dawn: Dawn): GPU {
  const gpu = dawn.create([]);
  instances.push(gpu);
  return gpu;
}

function onSystemDrivers(dawn: Dawn): AdapterSource {
  const gpu = createInstance(dawn);
  return async () =>
    (await bestAdapter(gpu)) ??
    // For WARP, on Windows.
    gpu.requestAdapter({ forceFallbackAdapter: true });
}

async function onSwiftShader(dawn: Dawn): Promise<AdapterSource> {
  const withDriver = await loadSwiftShader();
  const gpu = withDriver(() => createInstance(dawn));
  return () => withDriver(() => gpu.requestAdapter());
}

/** On Linux. A fruitless search of the drivers is slow, and Dawn prints every failure. */
function mayHaveGpu(): boolean {
  const named = process.env.VK_DRIVER_FILES || process.env.VK_ICD_FILENAMES;
  if (named) return named.split(delimiter).some((path) => existsSync(path));
  try {
    return readdirSync('/dev').some((name) =>
      /^(dri$|dxg$|nvidia|nvgpu|nvhost|mali|kgsl)/.test(name),
    );
  } catch {
    return true;
  }
}

async function requestAdapter(): Promise<GPUAdapter> {
  const dawn = await loadDawn();
  const sources: AdapterSource[] = [() => (system ??= onSystemDrivers(dawn))()];
  let failure: unknown;
  if (HAS_SWIFTSHADER) {
    sources.push(async () => (await (software ??= onSwiftShader(dawn)))());
    if (!mayHaveGpu()) sources.reverse();
  }
  for (const source of sources) {
    const adapter = await source().catch((error: unknown) => void (failure = error));
    if (adapter) return adapter;
  }
  if (failure instanceof RastrumError) throw failure;
  const message = `No WebGPU adapter was found${failure ? ` (${failure})` : ''}. Install the GPU's driver, or name SwiftShader's manifest in VK_ICD_FILENAMES`;
  throw new RastrumError('no-webgpu', message, { cause: failure });
}

export async function requestDevice(): Promise<GPUDevice> {
  return deviceOf(await requestAdapter());
}
