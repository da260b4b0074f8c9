// The flags of `rastrum render`, and the checks of a single value.
import { parseArgs } from 'node:util';
import { UsageError } from '../options.ts';

const [TEXT, SWITCH] = [{ type: 'string' }, { type: 'boolean' }] as const;
const FLAGS = {
  out: { ...TEXT, short: 'o' },
  cameras: TEXT,
  'undo-applied-transform': SWITCH,
  scale: TEXT,
  size: TEXT,
  up: TEXT,
  from: TEXT,
  turntable: TEXT,
  channels: TEXT,
  data: TEXT,
  labels: TEXT,
  'depth-png': SWITCH,
  unit: TEXT,
  view: TEXT,
  samples: TEXT,
  relief: SWITCH,
  background: TEXT,
  lighting: TEXT,
  environment: TEXT,
  'environment-intensity': TEXT,
  'environment-rotation': TEXT,
  'tone-mapping': TEXT,
  exposure: TEXT,
  backdrop: SWITCH,
  adapter: TEXT,
  shard: TEXT,
  overwrite: SWITCH,
  strict: SWITCH,
  help: { ...SWITCH, short: 'h' },
} as const;

export type Values = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

export function misuse(sentence: string): never {
  throw new UsageError(`${sentence}. See rastrum render --help.`);
}

export function refuse(flag: string, text: string, rule: string): never {
  misuse(`--${flag} is "${text}"; it must be ${rule}`);
}

export function oneOf<T extends string>(flag: string, text: string, known: readonly T[]): T {
  return known.find((each) => each === text) ?? refuse(flag, text, `one of ${known.join(', ')}`);
}

export function positive(flag: string, text: string): number {
  const value = Number(text);
  return value > 0 && value < Infinity ? value : refuse(flag, text, 'a number above 0');
}

export function numbers(flag: string, text: string, form: RegExp, rule: string): number[] {
  return form.exec(text)?.slice(1).map(Number) ?? refuse(flag, text, rule);
}

export const listOf = (text: string): string[] => text.split(',').map((each) => each.trim());

export function split(args: string[]): { values: Values; positionals: string[] } {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const dashed = /use '(--[\w-]+)=/.exec(message);
    misuse(
      dashed
        ? `${dashed[1]} needs a value; write a negative one after "="`
        : message.split(/\.\s/)[0],
    );
  }
}
