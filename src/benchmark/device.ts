import type { Environment } from './types.ts';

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

export function describeEnvironment(info: GPUAdapterInfo): Environment {
  const parts = [info.vendor, info.architecture, info.device, info.description];
  const adapter = parts.filter(Boolean).join(' ') || 'not named by the browser';
  const software = info.isFallbackAdapter === true || SOFTWARE_NAMES.test(adapter);
  return { adapter, software, browser: navigator.userAgent };
}

/** Fails if `work` raises a WebGPU error: a frame that was refused would look very fast. */
export async function withoutGpuErrors<T>(device: GPUDevice, work: () => Promise<T>): Promise<T> {
  const filters: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];
  for (const filter of filters) device.pushErrorScope(filter);
  const [outcome] = await Promise.allSettled([work()]);
  const errors = await Promise.all(filters.map(() => device.popErrorScope().catch(() => null)));
  const error = errors.find((each) => each !== null);
  if (error) throw new Error(`WebGPU refused the work: ${error.message}`);
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
