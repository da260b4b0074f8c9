import { Memory } from './memory.ts';
import { WORD_BYTES } from './struct.ts';

/** Submits its copy before it first waits, so that later frames cannot change the result. */
export async function readBack(
  device: GPUDevice,
  source: GPUBuffer,
  words: number,
  firstWord = 0,
): Promise<ArrayBuffer> {
  const memory = new Memory(device);
  const bytes = words * WORD_BYTES;
  try {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = memory.buffer('readback', words, usage);
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(source, firstWord * WORD_BYTES, staging, 0, bytes);
    device.queue.submit([encoder.finish()]);
    await memory.confirm();
    await staging.mapAsync(GPUMapMode.READ);
    return staging.getMappedRange().slice(0, bytes);
  } finally {
    memory.destroy();
  }
}
