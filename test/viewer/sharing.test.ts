import { expect, onTestFinished, test } from 'vitest';
import { outcome, press, useSite } from './site.ts';

const visit = useSite();

/** Counts what the CPU sends to the GPU, apart from the uniforms that every frame sends. */
function countUploads(): void {
  const uploaded = (globalThis.uploaded = { bufferBytes: 0, texels: 0 });
  const { writeBuffer, writeTexture } = GPUQueue.prototype;
  GPUQueue.prototype.writeBuffer = function (buffer, at, data, offset = 0, size) {
    const unit = data.BYTES_PER_ELEMENT ?? 1;
    const bytes = size === undefined ? data.byteLength - offset * unit : size * unit;
    if (!(buffer.usage & GPUBufferUsage.UNIFORM)) uploaded.bufferBytes += bytes;
    return writeBuffer.call(this, buffer, at, data, offset, size);
  };
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (descriptor) {
    if (descriptor.mappedAtCreation) uploaded.bufferBytes += descriptor.size;
    return createBuffer.call(this, descriptor);
  };
  GPUQueue.prototype.writeTexture = function (destination, ...rest) {
    uploaded.texels += destination.texture.width * destination.texture.height;
    return writeTexture.call(this, destination, ...rest);
  };
}

test('the outside view uploads no second copy of the geometry or the textures', async () => {
  const page = await visit({ query: '?samples=1', beforeLoad: countUploads });
  onTestFinished(() => page.close());
  expect(await outcome(page)).toBe('ready');
  const scene = await page.evaluate(() => globalThis.uploaded);
  expect(scene.bufferBytes).toBeGreaterThan(200_000);
  expect(scene.texels).toBeGreaterThan(200_000);

  await press(page, 'Camera');
  await page.locator('.camera-outside[aria-busy=false]').waitFor();
  expect(await page.locator('.camera-morph .note').innerText()).toMatch(/^World space/);
  const both = await page.evaluate(() => globalThis.uploaded);
  expect(both.bufferBytes).toBeLessThan(1.05 * scene.bufferBytes);
  expect(both.texels).toBeLessThan(1.01 * scene.texels);
});
