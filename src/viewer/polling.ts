// Firefox looks for finished GPU work only every 100 ms, and at each submission. Left to that,
// the viewer would draw 10 frames a second however small they were, and time the wait with them.
import type { Rasterizer } from 'rastrum';

/** Browsers stretch this to 4 ms after the first few ticks. */
const POLL_MILLISECONDS = 1;

/** Awaits a readback or other work of the GPU, with empty submissions until it settles. */
export async function polled<T>({ queue }: GPUDevice, work: Promise<T>): Promise<T> {
  const timer = setInterval(() => queue.submit([]), POLL_MILLISECONDS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}

/** Resolves once the GPU has done all that was submitted, or the device is lost. */
export async function gpuFinished({ device, lost }: Rasterizer): Promise<void> {
  const finished = Promise.race([device.queue.onSubmittedWorkDone(), lost]);
  // A failure of the wait means a lost device, which the rasterizer reports.
  await Promise.allSettled([polled(device, finished)]);
}
