import { adapterName, isSoftware, requestAdapter } from '../adapter.ts';
import type { Environment } from './types.ts';

/** Raised for all contenders alike, so that none fails for want of a large buffer. */
const RAISED_LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxStorageBuffersPerShaderStage',
  'maxTextureDimension2D',
] as const;

/** The device that the contenders share. */
export async function requestBenchmarkDevice(): Promise<GPUDevice> {
  const adapter = await requestAdapter();
  const features: GPUFeatureName[] = ['timestamp-query', 'primitive-index'];
  return adapter.requestDevice({
    requiredLimits: Object.fromEntries(RAISED_LIMITS.map((name) => [name, adapter.limits[name]])),
    requiredFeatures: features.filter((name) => adapter.features.has(name)),
  });
}

export function describeEnvironment(adapterInfo: GPUAdapterInfo): Environment {
  const adapter = adapterName(adapterInfo) || 'not named by the browser';
  return { adapter, software: isSoftware({ adapterInfo }), browser: navigator.userAgent };
}
