import { requestAdapter } from '../adapter.ts';
import { RastrumError } from '../errors.ts';

const WANTED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxTextureDimension2D',
] as const;

/** The browser's. */
export async function requestDevice(): Promise<GPUDevice> {
  return deviceOf(await requestAdapter());
}

/** With the adapter's largest buffers and textures, and timestamps if it has them. */
export async function deviceOf(adapter: GPUAdapter): Promise<GPUDevice> {
  try {
    return await adapter.requestDevice({
      requiredLimits: Object.fromEntries(WANTED_LIMITS.map((name) => [name, adapter.limits[name]])),
      requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    });
  } catch (cause) {
    throw new RastrumError('no-webgpu', `The WebGPU adapter gave no device: ${cause}`, { cause });
  }
}

/** The largest buffer that a shader can see whole. */
export function maxBindingBytes({ limits }: GPUDevice): number {
  return Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 31);
}
