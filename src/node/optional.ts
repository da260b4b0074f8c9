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
