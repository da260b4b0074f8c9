// The adapter that Dawn draws on unless the user chooses: the system's if it serves, or SwiftShader.
import { bestAdapter } from '../adapter.ts';
import { gpuOf, loadDawn } from './dawn.ts';
import { mayHaveGpu, noAdapter, provideLoader } from './drivers.ts';
import { HAS_SWIFTSHADER, loadSwiftShader } from './swiftshader.ts';

/** The rasterizer names `GPUBufferUsage` and its like as a page does. */
export async function defineGlobals(): Promise<void> {
  if (!('GPUBufferUsage' in globalThis)) Object.assign(globalThis, (await loadDawn()).globals);
}

async function onSystemDrivers(): Promise<GPUAdapter | null> {
  await provideLoader('system');
  const gpu = await gpuOf({});
  return (
    (await bestAdapter(gpu)) ??
    // For WARP, on Windows.
    gpu.requestAdapter({ forceFallbackAdapter: true })
  );
}

async function onSwiftShader(): Promise<GPUAdapter | null> {
  return (await gpuOf(await loadSwiftShader())).requestAdapter();
}

export async function defaultAdapter(): Promise<GPUAdapter> {
  await loadDawn();
  const sources = [onSystemDrivers];
  let failure: unknown;
  if (HAS_SWIFTSHADER) {
    sources.push(onSwiftShader);
    if (!mayHaveGpu()) sources.reverse();
  }
  for (const source of sources) {
    const adapter = await source().catch((error: unknown) => void (failure = error));
    if (adapter) return adapter;
  }
  throw noAdapter(failure);
}
