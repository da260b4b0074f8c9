/** Stable codes: programs may switch on them. */
export type RastrumErrorCode =
  | 'no-webgpu'
  | 'invalid-scene'
  | 'invalid-camera'
  | 'invalid-option'
  | 'invalid-image'
  | 'invalid-file'
  | 'unsupported-file'
  | 'fetch-failed'
  | 'limit-exceeded'
  | 'out-of-memory'
  | 'pipeline-failed'
  | 'no-frame'
  | 'device-lost'
  | 'destroyed';

/** What bad input throws. The message names the value, the place and the limit. */
export class RastrumError extends Error {
  override readonly name = 'RastrumError';
  readonly code: RastrumErrorCode;

  constructor(code: RastrumErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function failOption(message: string): never {
  throw new RastrumError('invalid-option', message);
}
