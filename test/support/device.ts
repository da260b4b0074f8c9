// The one device of the GPU tests. It has WebGPU's default limits and no optional features.
const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error('This browser has no WebGPU adapter');

export const device = await adapter.requestDevice();

// An error between tests fails the whole run.
device.addEventListener('uncapturederror', ({ error }) => {
  throw new Error(error.message);
});
