// WebGPU reports a failed allocation or pipeline only some time after the call.
import type { RastrumError } from '../errors.ts';

/** Gives what `create` made, and the first error of those kinds that it raised. */
export function withErrorScopes<T>(
  device: GPUDevice,
  filters: GPUErrorFilter[],
  create: () => T,
): [T, Promise<GPUError | undefined>] {
  // A pop fails if the device is lost, which is reported in its own way.
  const pop = (): Promise<GPUError | null> => device.popErrorScope().catch(() => null);
  let errors: Promise<(GPUError | null)[]>;
  let made: T;
  for (const filter of filters) device.pushErrorScope(filter);
  try {
    made = create();
  } finally {
    errors = Promise.all(filters.map(pop));
  }
  return [made, errors.then((all) => all.find(Boolean) ?? undefined)];
}

export class Faults {
  /** The first that has been reported so far. */
  first?: RastrumError;
  private readonly pending = new Set<Promise<void>>();

  watch(report: Promise<RastrumError | undefined>): void {
    const settled = report.then((error) => {
      this.first ??= error;
      this.pending.delete(settled);
    });
    this.pending.add(settled);
  }

  /** Waits for every report so far, and rejects if one is a fault. */
  async confirm(): Promise<void> {
    await Promise.all(this.pending);
    if (this.first) throw this.first;
  }
}
