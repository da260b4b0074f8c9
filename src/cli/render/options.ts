import { parseArgs } from 'node:util';
import parseColor from 'color-rgba';
import type { Channel, RenderOptions, View } from '../../index.ts';
import { UsageError } from '../options.ts';
import type { Framing } from './framing.ts';

export interface Options {
  model: string;
  out: string;
  /** `out` is one picture, not a folder. */
  isPicture: boolean;
  cameras?: string;
  undoAppliedTransform: boolean;
  scale: number;
  framing: Framing;
  channels: Channel[];
  data?: string[];
  labels?: string;
  /** The model's unit, if 16-bit depth is wanted. */
  unitMillimetres?: number;
  look: Pick<RenderOptions, 'view' | 'samples' | 'relief' | 'clearColor'>;
  /** `index` counts from 0. */
  shard: { index: number; count: number };
  overwrite: boolean;
  strict: boolean;
}

const CHANNELS = [
  'color',
  'distance',
  'rayLength',
  'depth',
  'triangle',
  'instance',
  'position',
  'normal',
  'uv',
  'barycentric',
  'data',
  'label',
  'value',
] satisfies Channel[];
const AXES = ['x', 'y', 'z', '-x', '-y', '-z'];
const MAX_TURNTABLE_VIEWS = 100_000;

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
  shard: TEXT,
  overwrite: SWITCH,
  strict: SWITCH,
  help: { ...SWITCH, short: 'h' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

function misuse(sentence: string): never {
  throw new UsageError(`${sentence}. See rastrum render --help.`);
}

function refuse(flag: string, text: string, rule: string): never {
  misuse(`--${flag} is "${text}"; it must be ${rule}`);
}

function oneOf<T extends string>(flag: string, text: string, known: readonly T[]): T {
  return known.find((each) => each === text) ?? refuse(flag, text, `one of ${known.join(', ')}`);
}

function positive(flag: string, text: string): number {
  const value = Number(text);
  return value > 0 && value < Infinity ? value : refuse(flag, text, 'a number above 0');
}

function numbers(flag: string, text: string, form: RegExp, rule: string): number[] {
  return form.exec(text)?.slice(1).map(Number) ?? refuse(flag, text, rule);
}

const listOf = (text: string): string[] => text.split(',').map((each) => each.trim());

function parseFraming({ size = '800x600', up = 'y', from = '30,20', turntable }: Values): Framing {
  const [width, height] = numbers('size', size, /^([1-9]\d*)x([1-9]\d*)$/, 'like 800x600');
  const angles = 'two angles in degrees, like 30,20, the second from -90 to 90';
  const [turn, rise] = numbers('from', from, /^(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$/, angles);
  if (Math.abs(rise) > 90) refuse('from', from, angles);
  const axis = AXES.indexOf(oneOf('up', up.toLowerCase().replace(/^\+/, ''), AXES));
  if (
    turntable !== undefined &&
    !(/^[1-9]\d*$/.test(turntable) && Number(turntable) <= MAX_TURNTABLE_VIEWS)
  ) {
    refuse('turntable', turntable, `a whole number from 1 to ${MAX_TURNTABLE_VIEWS}`);
  }
  return {
    width,
    height,
    up: [0, 1, 2].map((k) => (k !== axis % 3 ? 0 : axis < 3 ? 1 : -1)),
    turnDegrees: turn,
    riseDegrees: rise,
    turntable: turntable === undefined ? undefined : Number(turntable),
  };
}

function parseLook({ view, relief, samples = '1', background = 'black' }: Values): Options['look'] {
  const [r, g, b, alpha] = parseColor(background) ?? [];
  if (![r, g, b, alpha].every(Number.isFinite)) {
    refuse('background', background, 'a CSS colour, like white, #204060 or transparent');
  }
  const linear = (byte = 0): number => {
    const value = byte / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return {
    // The rasterizer checks it, and lists its views.
    view: view as View | undefined,
    samples: oneOf('samples', samples, ['1', '4']) === '4' ? 4 : 1,
    relief,
    clearColor: [linear(r), linear(g), linear(b), alpha!],
  };
}

function parseShard(text = '1/1'): Options['shard'] {
  const rule = 'like 2/8, with the first number at most the second';
  const [part, count] = numbers('shard', text, /^(\d{1,9})\/([1-9]\d{0,8})$/, rule);
  if (part > count) refuse('shard', text, rule);
  // Part 0 is part n, so both 0 to n - 1 and 1 to n cover the job.
  return { index: (part + count - 1) % count, count };
}

function parseChannels({ channels = 'color', data, labels }: Values): Channel[] {
  const names = new Set(listOf(channels).map((name) => oneOf('channels', name, CHANNELS)));
  if (data !== undefined) names.add('data');
  if (labels !== undefined) names.add('label');
  return [...names];
}

function checkCombination(values: Values, isPicture: boolean): void {
  const given = (...flags: (keyof Values)[]): string | undefined =>
    flags.find((flag) => values[flag] !== undefined);
  const framing = given('size', 'up', 'from', 'turntable');
  if (given('cameras') && framing) {
    misuse(`--${framing} does not go with --cameras${framing === 'size' ? '; use --scale' : ''}`);
  }
  if (given('scale') && !given('cameras')) misuse('--scale needs --cameras; use --size');
  if (given('undo-applied-transform') && !given('cameras'))
    misuse('--undo-applied-transform needs --cameras');
  if (given('unit') && !given('depth-png')) misuse('--unit needs --depth-png');
  const many =
    given('turntable', 'shard', 'depth-png', 'data', 'labels') ??
    (parseChannels(values).join() === 'color' ? undefined : 'channels');
  if (isPicture && many) misuse(`--${many} needs a folder as --out, not a picture`);
}

function split(args: string[]): { values: Values; positionals: string[] } {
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

/** Undefined if help is asked for. */
export function parseOptions(args: string[]): Options | undefined {
  const { values, positionals } = split(args);
  if (values.help) return undefined;
  const { out, cameras, data, labels, overwrite = false, strict = false } = values;
  if (positionals.length === 0) misuse('name the model to render');
  if (positionals.length > 1) misuse(`${positionals.length} files are given; name the model alone`);
  if (!out) misuse('--out is missing; name a .png file or a folder');
  if (/\.(jpe?g|webp|avif|gif|bmp|tiff?|exr|npy)$/i.test(out)) {
    refuse('out', out, 'a .png file or a folder');
  }
  const isPicture = /\.png$/i.test(out);
  checkCombination(values, isPicture);
  return {
    model: positionals[0],
    out,
    isPicture,
    cameras,
    undoAppliedTransform: values['undo-applied-transform'] ?? false,
    scale: positive('scale', values.scale ?? '1'),
    framing: parseFraming(values),
    channels: parseChannels(values),
    data: data === undefined ? undefined : listOf(data),
    labels,
    unitMillimetres: values['depth-png'] ? positive('unit', values.unit ?? '1000') : undefined,
    look: parseLook(values),
    shard: parseShard(values.shard),
    overwrite,
    strict,
  };
}
