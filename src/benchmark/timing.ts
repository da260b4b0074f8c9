import { median } from 'd3-array';
import type { Contender, Workload } from './types.ts';

/** Long against the browser's clock, which may tick once a millisecond. */
const MIN_SAMPLE_MS = 25;
/** Keeps the delay in hearing that the GPU has finished to a twentieth of a sample. */
const WAITS_PER_SAMPLE = 20;
const MAX_FRAMES_PER_SAMPLE = 256;

/** How long a sample must last on this device. Firefox polls the GPU only every 100 ms. */
export async function shortestSampleMs({ queue }: GPUDevice): Promise<number> {
  const waitsMs: number[] = [];
  for (let i = 0; i < 5; i++) {
    const startMs = performance.now();
    queue.submit([]);
    await queue.onSubmittedWorkDone();
    waitsMs.push(performance.now() - startMs);
  }
  return Math.max(MIN_SAMPLE_MS, WAITS_PER_SAMPLE * median(waitsMs)!);
}

/** Takes one contender along the camera's path, and times it. */
export class Stopwatch {
  framesPerSample = 1;
  private readonly queue: GPUQueue;
  private readonly contender: Contender;
  private readonly workload: Workload;
  private nextFrame = 0;

  constructor(device: GPUDevice, contender: Contender, workload: Workload) {
    this.queue = device.queue;
    this.contender = contender;
    this.workload = workload;
  }

  /** Milliseconds a frame, from the first call on the CPU until the GPU has finished the last. */
  async sample(): Promise<number> {
    const cameras = Array.from({ length: this.framesPerSample }, () =>
      this.workload.cameraAt(this.nextFrame++),
    );
    const startMs = performance.now();
    for (const camera of cameras) this.contender.draw(camera);
    await this.queue.onSubmittedWorkDone();
    return (performance.now() - startMs) / cameras.length;
  }

  /** Makes later samples last about `sampleMs`, or one frame if that is longer. */
  fit(frameMs: number, sampleMs: number): void {
    this.framesPerSample = Math.min(Math.ceil(sampleMs / frameMs), MAX_FRAMES_PER_SAMPLE);
  }
}
