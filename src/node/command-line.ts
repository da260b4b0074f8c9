// A command declares each of its flags once. Its help, its parsing and its checks follow from that.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';

/** Something that the user can put right; it is shown without a stack. */
export class UsageError extends Error {}

/** Turns a flag's text into its value, or calls `refuse`. */
type Reader<T> = (text: string) => T;

export interface Flag {
  /** Starts a section of the help. */
  heading?: string;
  short?: string;
  /** What the help calls its value, in `<>`, or in `[]` if it may be left out. A switch has none. */
  value?: string;
  help: string;
  /** Without one, the value is the text. */
  read?: Reader<unknown>;
  /** The text that holds if the flag is not given. */
  default?: string;
  /** The text that holds if the flag is given without a value. */
  preset?: string;
  /** The value may start with a minus. Otherwise such a word is taken for the next flag. */
  isSigned?: boolean;
  /** A flag that must be given with this one. */
  needs?: string;
  /** A flag that must not. */
  excludes?: string;
  /** The flag to suggest where either of those rules is broken. */
  instead?: string;
}

export type Flags = Record<string, Flag>;

export interface Syntax<F extends Flags> {
  /** As it is typed. */
  name: string;
  usage: string;
  description: string;
  /** What its one word that is no flag names, if it takes such a word. */
  operand?: string;
  /** By their long names. `--help` comes last, unless `HELP_FLAG` has a place among them. */
  flags: F;
}

type Value<F> = F extends { value: string }
  ? | (F extends { read: Reader<infer T> } ? T : string)
    | (F extends { default: string } ? never : undefined)
  : boolean;

export type Values<F extends Flags> = { [Name in keyof F]: Value<F[Name]> };

export function refuse(text: string, rule: string): never {
  throw new InvalidArgumentError(`is "${text}"; it must be ${rule}`);
}

export function oneOf<const T extends string>(known: readonly T[]): Reader<T> {
  return (text) =>
    known.find((each) => each === text) ?? refuse(text, `one of ${known.join(', ')}`);
}

/** The groups of `form`, as numbers. */
export function numbersIn(text: string, form: RegExp, rule: string): number[] {
  return form.exec(text)?.slice(1).map(Number) ?? refuse(text, rule);
}

export const HELP_FLAG = { short: 'h', help: 'Show this text' };

function toCommander({ name, usage, description, flags }: Syntax<Flags>): Command {
  const command = new Command(name)
    .usage(usage)
    .description(description)
    .helpOption(false)
    .allowExcessArguments()
    .exitOverride()
    .configureOutput({ outputError() {} });
  for (const [long, flag] of Object.entries<Flag>({ ...flags, help: HELP_FLAG })) {
    const spelling = [flag.short && `-${flag.short},`, `--${long}`, flag.value];
    const option = new Option(spelling.filter(Boolean).join(' '), flag.help);
    if (flag.default) option.default(flag.default, flag.default);
    if (flag.heading) command.optionsGroup(flag.heading);
    command.addOption(option);
  }
  return command;
}

/** The arguments of one run. Every mistake in them is a `UsageError` of one line. */
export class CommandLine<F extends Flags> {
  readonly #syntax: Syntax<F>;
  readonly #command: Command;
  /** The texts of the flags that are given, and true for those without one. */
  readonly #given = new Map<string, string | true>();

  constructor(syntax: Syntax<F>, args: readonly string[]) {
    this.#syntax = syntax;
    this.#command = toCommander(syntax);
    for (const option of this.#command.options) {
      const name = option.name();
      this.#command.on(`option:${name}`, (text?: string | null) => {
        // Commander takes any next word as the value, so `--out --strict` would name a folder.
        const isNextFlag = (word: string, i: number): boolean =>
          word === text &&
          /^-./.test(word) &&
          [option.long, option.short].includes(args[i - 1] ?? '');
        if (args.some(isNextFlag) && !syntax.flags[name].isSigned) {
          this.misuse(`--${name} needs a value; write one that starts with "-" after "="`);
        }
        this.#given.set(name, text ?? syntax.flags[name]?.preset ?? true);
      });
    }
    try {
      this.#command.parse(args, { from: 'user' });
    } catch (error) {
      if (!(error instanceof CommanderError)) throw error;
      const [, first, rest, guess] = /^error: (.)(.*)(?:\n\(Did you mean (.*)\?\))?/.exec(
        error.message,
      )!;
      this.misuse(`${first.toUpperCase()}${rest}${guess ? `; perhaps you mean ${guess}` : ''}`);
    }
  }

  /** The word that is no flag and no value. */
  get operand(): string | undefined {
    return this.#command.args[0];
  }

  /** The help, if it is asked for. */
  get help(): string | undefined {
    return this.#given.has('help') ? this.#command.helpInformation().trimEnd() : undefined;
  }

  /** The first of these flags that is given. */
  given<Name extends keyof F & string>(...names: Name[]): Name | undefined {
    return names.find((name) => this.#given.has(name));
  }

  /** One flag's value, whatever is wrong with the others. */
  value<Name extends keyof F & string>(name: Name): Values<F>[Name];
  value(name: string): unknown {
    const flag = this.#syntax.flags[name];
    const text = this.#given.get(name) ?? flag.default;
    if (!flag.value) return text !== undefined;
    try {
      return typeof text === 'string' && flag.read ? flag.read(text) : text;
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      this.misuse(`--${name} ${error.message}`);
    }
  }

  /** Checks that the arguments go together, and reads all the flags. */
  values(): Values<F> {
    const [{ operand, flags }, words] = [this.#syntax, this.#command.args];
    if (!operand && words.length > 0) this.misuse(`Unexpected argument '${words[0]}'`);
    if (words.length > 1) this.misuse(`${words.length} files are given; name the ${operand} alone`);
    const values = Object.entries(flags).map(([name, { needs, excludes, instead }]) => {
      const advice = instead ? `; use --${instead}` : '';
      if (this.given(name) && needs && !this.given(needs)) {
        this.misuse(`--${name} needs --${needs}${advice}`);
      }
      if (this.given(name) && excludes && this.given(excludes)) {
        this.misuse(`--${name} does not go with --${excludes}${advice}`);
      }
      return [name, this.value(name)];
    });
    return Object.fromEntries(values);
  }

  misuse(sentence: string): never {
    throw new UsageError(`${sentence}. See ${this.#syntax.name} --help.`);
  }
}
