// How the glTF reader refuses a file, holds it to the limits, and warns.
import { quote, RastrumError } from '../../errors.ts';
import { memo } from '../../memo.ts';
import { checkLimit } from '../limits.ts';

export function fail(message: string): never {
  throw new RastrumError('invalid-file', message);
}

/** Gives a decoder's own error a place in the file. */
export function failDecoding(place: string, codec: string, cause: unknown): never {
  if (cause instanceof RastrumError) throw cause;
  const message = `${place}: the ${codec} data is damaged (${quote((cause as Error).message ?? cause)})`;
  throw new RastrumError('invalid-file', message, { cause });
}

interface Problem {
  /** As it is in the first place. */
  text: string;
  places: Set<string>;
  /** Whether the text holds for every place. */
  isUniform: boolean;
}

function toWarning({ text, places, isUniform }: Problem): string {
  const [first] = places;
  const more = places.size - 1;
  if (!first) return text;
  if (more === 0) return `${first}: ${text}`;
  if (isUniform) return `${first} and ${more} more: ${text}`;
  return `${first}: ${text} The file has ${more} more of this kind.`;
}

/** What reading one file has taken and left out so far. */
export class Tally {
  private readonly spent = { unpackedBytes: 0, vertices: 0, primitives: 0 };
  private readonly problems = new Map<string, Problem>();
  /** Why geometry was lost, for the error if none remains. */
  firstLoss?: string;

  /** Call it before allocating. A small file can ask for the same bytes any number of times. */
  spend(what: keyof Tally['spent'], count: number, place: string): void {
    checkLimit(what, (this.spent[what] += count), `with ${place}, the model`);
  }

  /** One problem in many places is one warning, also where only its numbers differ. */
  warn(text: string, place?: string): void {
    const kind = place ? text.replace(/\b\d+\b/g, '#') : text;
    const problem = memo(this.problems, kind, () => ({
      text,
      places: new Set<string>(),
      isUniform: true,
    }));
    if (place) problem.places.add(place);
    problem.isUniform &&= text === problem.text;
  }

  get warnings(): string[] {
    return [...this.problems.values()].map(toWarning);
  }
}
