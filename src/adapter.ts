// Choosing and naming an adapter. The benchmark makes its own device, and must agree with the library.
import { RastrumError } from './errors.ts';

export async function bestAdapter(gpu: GPU): Promise<GPUAdapter | null> {
  const powerPreference = 'high-performance';
  return (
    (await gpu.requestAdapter({ powerPreference })) ??
    // For OpenGL ES and Direct3D 11 drivers.
    gpu.requestAdapter({ powerPreference, featureLevel: 'compatibility' })
  );
}

/** The browser's best. */
export async function requestAdapter(): Promise<GPUAdapter> {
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
  return adapter;
}

export function adapterName({ vendor, architecture, device, description }: GPUAdapterInfo): string {
  return [vendor, architecture, device, description].filter(Boolean).join(' ');
}

export function isSoftware({ adapterInfo }: Pick<GPUDevice, 'adapterInfo'>): boolean {
  // Older browsers have no `adapterInfo`, and some do not flag these as fallbacks.
  const { isFallbackAdapter, architecture, description } = adapterInfo ?? {};
  const known = /swiftshader|llvmpipe|lavapipe|basic render/i;
  return isFallbackAdapter || known.test(`${architecture} ${description}`);
}
