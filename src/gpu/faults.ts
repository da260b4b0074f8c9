// WebGPU reports a failed allocation, pipeline or call only some time after the call.
import { RastrumError, type RastrumErrorCode } from '../errors.ts';

const MAX_REASON_CHARACTERS = 500;

/** `message`, and then what WebGPU has said. */
export function gpuError(
  code: RastrumErrorCode,
  message: string,
  cause: { message: string },
): RastrumError {
  return new RastrumError(code, `${message}: ${cause.message.slice(0, MAX_REASON_CHARACTERS)}`, {
    cause,
  });
}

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

  /** Makes calls of WebGPU, and hears if it refuses one. They must all come before the first wait. */
  check<T>(device: GPUDevice, calls: () => T): T {
    const [result, error] = withErrorScopes(device, ['validation', 'internal'], calls);
    this.watch(
      error.then((found) => found && gpuError('validation-failed', 'WebGPU refused a call', found)),
    );
    return result;
  }

  /** Waits for every report so far, and rejects if one is a fault. */
  async confirm(): Promise<void> {
    await Promise.all(this.pending);
    if (this.first) throw this.first;
  }
}
