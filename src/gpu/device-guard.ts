import { RastrumError } from '../errors.ts';

/** How long a failed GPU call waits to hear whether a lost device was the cause. */
const LOSS_NOTICE_MILLISECONDS = 200;

/** Fails all work, pending or later, once the rasterizer is destroyed or its device is lost. */
export class DeviceGuard {
  readonly lost: Promise<RastrumError>;
  private readonly end = new AbortController();

  constructor(device: GPUDevice) {
    this.lost = new Promise((resolve) => {
      void device.lost.then(({ reason, message }) => {
        if (this.signal.aborted) return;
        const text = `The GPU device was lost (${message || reason}); create a new rasterizer`;
        this.end.abort(new RastrumError('device-lost', text));
        resolve(this.signal.reason);
      });
    });
  }

  /** Its reason is the error that every later call throws. */
  get signal(): AbortSignal {
    return this.end.signal;
  }

  destroy(): void {
    this.end.abort(new RastrumError('destroyed', 'The rasterizer has been destroyed'));
  }

  /** Rejects at the moment of the loss, since a browser may never settle what waits on the GPU. */
  watch<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const onEnd = (): void => reject(this.signal.reason);
      this.signal.addEventListener('abort', onEnd);
      void work
        .then(resolve, async (error: unknown) => {
          // A readback fails a moment before the loss is reported.
          if (!(error instanceof RastrumError)) {
            await new Promise((wake) => setTimeout(wake, LOSS_NOTICE_MILLISECONDS));
          }
          reject(error);
        })
        .finally(() => this.signal.removeEventListener('abort', onEnd));
    });
  }
}
