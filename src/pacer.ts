/** Long enough to be efficient, short enough that a page still feels alive. */
const SLICE_MILLISECONDS = 12;

/** Lets a long job share its thread, report progress and be cancelled. */
export class Pacer {
  private readonly total: number;
  private readonly signal: AbortSignal;
  private readonly onProgress?: (fraction: number) => void;
  private done = 0;
  private sliceStart = performance.now();

  constructor(total: number, signal: AbortSignal, onProgress?: (fraction: number) => void) {
    this.total = total;
    this.signal = signal;
    this.onProgress = onProgress;
  }

  advance(amount: number): void {
    this.done += amount;
  }

  get due(): boolean {
    return performance.now() - this.sliceStart > SLICE_MILLISECONDS;
  }

  async rest(): Promise<void> {
    this.onProgress?.(Math.min(this.done / (this.total || 1), 1));
    // A message, because a background tab runs timers once a second.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    port1.close();
    this.signal.throwIfAborted();
    this.sliceStart = performance.now();
  }
}
