/**
 * Stable codes: programs may switch on them. Those that begin with `invalid-` mean a wrong value, or
 * a file that is too damaged to show.
 *
 * - `no-webgpu`: there is no WebGPU, or no adapter.
 * - `unsupported-file`, `fetch-failed`: a file is of another format, or cannot be fetched.
 * - `limit-exceeded`, `out-of-memory`: something is too large, or an allocation failed.
 * - `pipeline-failed`: the driver could not compile a shader.
 * - `validation-failed`: WebGPU refused a call, such as a copy into a destroyed texture.
 * - `no-frame`: nothing has been drawn yet.
 * - `device-lost`, `destroyed`: the rasterizer has ended, and you need another.
 */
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
  | 'validation-failed'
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

const MAX_QUOTED_CHARACTERS = 200;
const MAX_QUOTED_ITEMS = 16;

/** By tag, since an array from another frame or worker fails instanceof. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Any value, as a message may hold it: short, and never the cause of another error. */
export function quote(value: unknown, isItem = false): string {
  let text = Object(value) === value ? `of type ${typeName(value)}` : String(value);
  if (!isItem && typeName(value).endsWith('Array')) {
    const list = value as unknown[];
    const items = Array.from(list.slice(0, MAX_QUOTED_ITEMS), (item) => quote(item, true));
    text = `[${items.join(', ')}${list.length > MAX_QUOTED_ITEMS ? ', …' : ''}]`;
  }
  return text.length > MAX_QUOTED_CHARACTERS ? `${text.slice(0, MAX_QUOTED_CHARACTERS)}…` : text;
}

/** The words of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
