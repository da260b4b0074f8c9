import { RastrumError } from '../errors.ts';

const WANTED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxTextureDimension2D',
] as const;

export async function bestAdapter(gpu: GPU): Promise<GPUAdapter | null> {
  const powerPreference = 'high-performance';
  return (
    (await gpu.requestAdapter({ powerPreference })) ??
    // For OpenGL ES and Direct3D 11 drivers.
    gpu.requestAdapter({ powerPreference, featureLevel: 'compatibility' })
  );
}

/** The browser's. */
export async function requestDevice(): Promise<GPUDevice> {
  const gpu: GPU | undefined = globalThis.navigator?.gpu;
  if (!gpu) {
    throw new RastrumError(
      'no-webgpu',
      'navigator.gpu is missing; use a browser with WebGPU, on https or localhost',
    );
  }
  const adapter = await bestAdapter(gpu);
  if (!adapter) {
    throw new RastrumError(
      'no-webgpu',
      'The browser found no WebGPU adapter; turn on hardware acceleration or update the driver',
    );
  }
  return deviceOf(adapter);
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

export function isSoftware({ adapterInfo }: GPUDevice): boolean {
  // Older browsers have no `adapterInfo`, and some do not flag these as fallbacks.
  const { isFallbackAdapter, architecture, description } = adapterInfo ?? {};
  const known = /swiftshader|llvmpipe|lavapipe|basic render/i;
  return isFallbackAdapter || known.test(`${architecture} ${description}`);
}
