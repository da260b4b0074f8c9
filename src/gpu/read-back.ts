import type { Commands } from './commands.ts';
import { Memory } from './memory.ts';
import { WORD_BYTES } from './shader.ts';

/**
 * Submits the commands and a copy of part of a buffer before it first waits, so that later
 * frames cannot change the result.
 */
export async function readBack(
  commands: Commands,
  source: GPUBuffer,
  words: number,
  firstWord = 0,
): Promise<ArrayBuffer> {
  const memory = new Memory(commands.device);
  const bytes = words * WORD_BYTES;
  try {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = memory.buffer('readback', words, usage);
    commands.encoder.copyBufferToBuffer(source, firstWord * WORD_BYTES, staging, 0, bytes);
    commands.submit();
    await memory.confirm();
    await staging.mapAsync(GPUMapMode.READ);
    return staging.getMappedRange().slice(0, bytes);
  } finally {
    memory.destroy();
  }
}
