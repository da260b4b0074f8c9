import type { Environment } from './types.ts';

export { withoutGpuErrors } from '../check/gpu-errors.ts';

const SOFTWARE_NAMES = /swiftshader|llvmpipe|lavapipe|basic render/i;
/** Raised for all contenders alike, so that none fails for want of a large buffer. */
const RAISED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxStorageBuffersPerShaderStage',
  'maxTextureDimension2D',
] as const;

/** As the library does, it takes a compatibility-mode adapter when there is no other. */
export async function requestAdapter(): Promise<GPUAdapter> {
  const powerPreference = 'high-performance';
  const adapter =
    (await navigator.gpu?.requestAdapter({ powerPreference })) ??
    (await navigator.gpu?.requestAdapter({ powerPreference, featureLevel: 'compatibility' }));
  if (!adapter) throw new Error('The browser offers no WebGPU adapter');
  return adapter;
}

/** The device that the contenders share. */
export async function requestBenchmarkDevice(): Promise<GPUDevice> {
  const adapter = await requestAdapter();
  const features: GPUFeatureName[] = ['timestamp-query', 'primitive-index'];
  return adapter.requestDevice({
    requiredLimits: Object.fromEntries(RAISED_LIMITS.map((name) => [name, adapter.limits[name]])),
    requiredFeatures: features.filter((name) => adapter.features.has(name)),
  });
}

export function adapterName({ vendor, architecture, device, description }: GPUAdapterInfo): string {
  return [vendor, architecture, device, description].filter(Boolean).join(' ');
}

export function describeEnvironment(info: GPUAdapterInfo): Environment {
  const adapter = adapterName(info) || 'not named by the browser';
  const software = info.isFallbackAdapter === true || SOFTWARE_NAMES.test(adapter);
  return { adapter, software, browser: navigator.userAgent };
}
