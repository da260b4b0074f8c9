// Dawn's null device validates and counts a frame of any size in an instant, and draws nothing.
import { createRasterizer } from 'rastrum';
import { onTestFinished } from 'vitest';
import { create, globals } from 'webgpu';

Object.assign(globalThis, globals);

/** Dawn's objects crash if this is collected. */
const gpu = (globalThis.nullGpu ??= create(['backend=null']));

/** With WebGPU's default limits. An error that the rasterizer did not catch is in `escaped`. */
export async function onNullDevice(options = {}) {
  const device = await (await gpu.requestAdapter()).requestDevice();
  device.pushErrorScope('validation');
  const rasterizer = await createRasterizer({ device, ...options });
  onTestFinished(() => {
    rasterizer.destroy();
    device.destroy();
  });
  return { rasterizer, device, escaped: async () => (await device.popErrorScope())?.message };
}
