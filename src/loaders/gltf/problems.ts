// How the glTF reader refuses a file, holds it to the limits, and warns.
import { RastrumError } from '../../errors.ts';
import { checkLimit } from '../limits.ts';

export function fail(message: string): never {
  throw new RastrumError('invalid-file', message);
}

/** Gives a decoder's own error a place in the file. */
export function failDecoding(place: string, codec: string, cause: unknown): never {
  if (cause instanceof RastrumError) throw cause;
  const message = `${place}: the ${codec} data is damaged (${(cause as Error).message})`;
  throw new RastrumError('invalid-file', message, { cause });
}

/** What reading one file has taken and left out so far. */
export class Tally {
  private readonly spent = { unpackedBytes: 0, vertices: 0, primitives: 0 };
  private readonly problems = new Map<string, Set<string>>();

  /** Call it before allocating. A small file can ask for the same bytes any number of times. */
  spend(what: keyof Tally['spent'], count: number, place: string): void {
    checkLimit(what, (this.spent[what] += count), `with ${place}, the model`);
  }

  /** One problem in many places is one warning. */
  warn(problem: string, place?: string): void {
    const places = this.problems.get(problem) ?? new Set();
    this.problems.set(problem, place ? places.add(place) : places);
  }

  get warnings(): string[] {
    return [...this.problems].map(([problem, [first, ...others]]) => {
      if (!first) return problem;
      return `${first}${others.length > 0 ? ` and ${others.length} more` : ''}: ${problem}`;
    });
  }
}
