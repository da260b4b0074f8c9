import { RastrumError } from '../errors.ts';

const WANTED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxTextureDimension2D',
] as const;

/** A device with the adapter's largest buffers and textures, and timestamps if it has them. */
export async function requestDevice(): Promise<GPUDevice> {
  const gpu: GPU | undefined = globalThis.navigator?.gpu;
  if (!gpu) {
    throw new RastrumError(
      'no-webgpu',
      'navigator.gpu is missing; use a browser with WebGPU, on https or localhost',
    );
  }
  const powerPreference = 'high-performance';
  const adapter =
    (await gpu.requestAdapter({ powerPreference })) ??
    // For OpenGL ES and Direct3D 11 drivers.
    (await gpu.requestAdapter({ powerPreference, featureLevel: 'compatibility' }));
  if (!adapter) {
    throw new RastrumError(
      'no-webgpu',
      'The browser found no WebGPU adapter; turn on hardware acceleration or update the driver',
    );
  }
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
