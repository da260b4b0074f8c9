import { optionalDependencies } from '../../package.json';
import { RastrumError, type RastrumErrorCode } from '../errors.ts';

/** The error for an optional dependency that did not load. `need` is a sentence without its object. */
export function unavailable(
  code: RastrumErrorCode,
  need: string,
  name: keyof typeof optionalDependencies,
  cause: unknown,
): RastrumError {
  const { code: reason = '', message } = cause as NodeJS.ErrnoException;
  const isAbsent = reason.endsWith('MODULE_NOT_FOUND') && message.includes(`'${name}'`);
  const state = isAbsent ? 'is not installed' : `did not load (${message.split('\n')[0]})`;
  const all = Object.entries(optionalDependencies).map(
    ([each, range]) => `${each}@${range.replace('^', '')}`,
  );
  const cure = `Install rastrum without --omit=optional, or run: npm install ${all.join(' ')}`;
  return new RastrumError(code, `${need} the package ${name}, which ${state}. ${cure}`, { cause });
}

/** glibc's words for a library on such a mount. */
export const isNoexec = ({ message }: Error): boolean => /failed to map segment/.test(message);

/** The error for Dawn's addon, if installing it again would not help. */
export function systemFault(cause: unknown): RastrumError | undefined {
  const { message } = cause as Error;
  const fault = (reason: string, cure: string): RastrumError =>
    new RastrumError(
      'no-webgpu',
      `The package webgpu did not load, because ${reason} (${message.split('\n')[0]}). ${cure}`,
      { cause },
    );
  const newer =
    'It needs glibc 2.34 and the libstdc++ of GCC 12: use a system or a container such as Debian 12 or Ubuntu 22.04';
  if (isNoexec(cause as Error)) {
    return fault(
      'its folder is mounted noexec',
      'Install rastrum in a folder that allows programs',
    );
  }
  if (/version .GLIBC_.* not found/.test(message)) return fault('glibc is too old', newer);
  if (/version .(GLIBCXX|CXXABI)_.* not found/.test(message)) {
    return fault('libstdc++ is too old', newer);
  }
  // Only musl's linker has these words.
  if (/^Error (loading shared library|relocating) /.test(message)) {
    return fault('the C library is musl', newer);
  }
  return undefined;
}
