import parseColor from 'color-rgba';
import type { Channel, LightingOptions, RenderOptions, View } from '../../index.ts';
import { MATERIAL_VIEWS } from '../../scene/fields.ts';
import { listOf, misuse, numbers, oneOf, positive, refuse, split, type Values } from './flags.ts';
import type { Framing } from './framing.ts';
import { isPhysical, parseLighting } from './lighting.ts';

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
  look: Pick<RenderOptions, 'view' | 'samples' | 'relief' | 'clearColor'> & LightingOptions;
  /** Whether any channel depends on the look. */
  isPainted: boolean;
  /** Present if the look needs one. Without a path it is the studio. */
  environment?: { path?: string };
  adapter?: string;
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
  const framing = given('size', 'from', 'turntable');
  if (given('cameras') && framing) {
    misuse(`--${framing} does not go with --cameras${framing === 'size' ? '; use --scale' : ''}`);
  }
  if (given('cameras') && given('up') && !isPhysical(values)) {
    misuse('--up does not go with --cameras, unless the lighting is physical');
  }
  if (given('backdrop') && given('background')) misuse('--background does not go with --backdrop');
  if (given('scale') && !given('cameras')) misuse('--scale needs --cameras; use --size');
  if (given('undo-applied-transform') && !given('cameras'))
    misuse('--undo-applied-transform needs --cameras');
  if (given('unit') && !given('depth-png')) misuse('--unit needs --depth-png');
  const many =
    given('turntable', 'shard', 'depth-png', 'data', 'labels') ??
    (parseChannels(values).join() === 'color' ? undefined : 'channels');
  if (isPicture && many) misuse(`--${many} needs a folder as --out, not a picture`);
}

/** The options of a job, or what to print in its place. */
export function parseOptions(args: string[]): Options | 'help' | 'adapters' {
  const { values, positionals } = split(args);
  if (values.help) return 'help';
  if (values.adapter === 'list') return 'adapters';
  const { out, cameras, data, labels, overwrite = false, strict = false } = values;
  if (positionals.length === 0) misuse('name the model to render');
  if (positionals.length > 1) misuse(`${positionals.length} files are given; name the model alone`);
  if (!out) misuse('--out is missing; name a .png file or a folder');
  if (/\.(jpe?g|webp|avif|gif|bmp|tiff?|exr|npy)$/i.test(out)) {
    refuse('out', out, 'a .png file or a folder');
  }
  const isPicture = /\.png$/i.test(out);
  checkCombination(values, isPicture);
  const framing = parseFraming(values);
  const channels = parseChannels(values);
  const look = { ...parseLook(values), ...parseLighting(values, framing.up) };
  const isPainted = channels.includes('color') || channels.includes('value');
  const showsMaterials = MATERIAL_VIEWS.includes(look.view!);
  // The rasterizer would ask for an environment, which these channels have no use for.
  if (!isPainted) look.lighting = undefined;
  if (!isPainted && showsMaterials) look.view = undefined;
  const needsEnvironment = isPainted && (showsMaterials || look.lighting === 'physical');
  return {
    model: positionals[0],
    out,
    isPicture,
    cameras,
    undoAppliedTransform: values['undo-applied-transform'] ?? false,
    scale: positive('scale', values.scale ?? '1'),
    framing,
    channels,
    data: data === undefined ? undefined : listOf(data),
    labels,
    unitMillimetres: values['depth-png'] ? positive('unit', values.unit ?? '1000') : undefined,
    look,
    isPainted,
    environment: needsEnvironment ? { path: values.environment } : undefined,
    adapter: values.adapter,
    shard: parseShard(values.shard),
    overwrite,
    strict,
  };
}
