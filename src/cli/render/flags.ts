// The flags of `rastrum render`, each with its help and the check of its value.
import parseColor from 'color-rgba';
import type { Channel } from '../../index.ts';
import { type Flags, numbersIn, oneOf, refuse } from '../../node/command-line.ts';
import { CHANNELS } from '../../scene/channels.ts';
import { srgbToLinear } from '../../scene/srgb.ts';

const CHANNEL_NAMES = Object.keys(CHANNELS) as Channel[];
const AXES = ['x', 'y', 'z', '-x', '-y', '-z'];
const MAX_TURNTABLE_VIEWS = 100_000;

const listOf = (text: string): string[] => text.split(',').map((each) => each.trim());

function finite(rule: string, isAllowed?: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    return Number.isFinite(value) && (isAllowed?.(value) ?? true) ? value : refuse(text, rule);
  };
}

const positive = finite('a number above 0', (value) => value > 0);

function readAxis(text: string): number[] {
  const axis = AXES.indexOf(oneOf(AXES)(text.toLowerCase().replace(/^\+/, '')));
  return [0, 1, 2].map((k) => (k !== axis % 3 ? 0 : axis < 3 ? 1 : -1));
}

function readDirection(text: string): { turnDegrees: number; riseDegrees: number } {
  const rule = 'two angles in degrees, like 30,20, the second from -90 to 90';
  const [turnDegrees, riseDegrees] = numbersIn(text, /^(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$/, rule);
  return Math.abs(riseDegrees) <= 90 ? { turnDegrees, riseDegrees } : refuse(text, rule);
}

function readViewCount(text: string): number {
  const rule = `a whole number from 1 to ${MAX_TURNTABLE_VIEWS}`;
  const [count] = numbersIn(text, /^([1-9]\d*)$/, rule);
  return count <= MAX_TURNTABLE_VIEWS ? count : refuse(text, rule);
}

function readOut(text: string): string {
  const isOtherFormat = /\.(jpe?g|webp|avif|gif|bmp|tiff?|exr|npy)$/i.test(text);
  return isOtherFormat ? refuse(text, 'a .png file or a folder') : text;
}

function readLinearColor(text: string): [number, number, number, number] {
  const [r = NaN, g = NaN, b = NaN, alpha = NaN] = parseColor(text) ?? [];
  if (![r, g, b, alpha].every(Number.isFinite)) {
    refuse(text, 'a CSS colour, like white, #204060 or transparent');
  }
  return [srgbToLinear(r / 255), srgbToLinear(g / 255), srgbToLinear(b / 255), alpha];
}

/** `index` counts from 0. */
function readShard(text: string): { index: number; count: number } {
  const rule = 'like 2/8, with the first number at most the second';
  const [number, count] = numbersIn(text, /^(\d{1,9})\/([1-9]\d{0,8})$/, rule);
  // Shard 0 is shard n, so both 0 to n - 1 and 1 to n cover the job.
  return number <= count ? { index: (number + count - 1) % count, count } : refuse(text, rule);
}

export const PHYSICAL_FLAGS = {
  environment: {
    heading: 'Physical lighting, which each of these implies:',
    value: '<path>',
    help: 'A Radiance .hdr panorama (default: a studio). Its top follows --up, which may then go with --cameras',
    read: (text) => text || refuse(text, 'a .hdr file'),
  },
  'environment-intensity': {
    value: '<factor>',
    help: 'Multiply its light',
    default: '1',
    read: finite('a number, at least 0', (value) => value >= 0),
  },
  'environment-rotation': {
    value: '<degrees>',
    help: 'Turn it anticlockwise, seen from above',
    default: '0',
    isSigned: true,
    read: finite('an angle in degrees'),
  },
  backdrop: { help: 'Show it in place of the background' },
  exposure: { value: '<factor>', help: 'Multiply all light', default: '1', read: positive },
  'tone-mapping': {
    value: '<name>',
    help: 'neutral, aces or none',
    default: 'neutral',
    read: oneOf(['neutral', 'aces', 'none']),
  },
} satisfies Flags;

export const FLAGS = {
  cameras: {
    heading: 'Cameras:',
    value: '<path>',
    help: "A COLMAP model's folder, a transforms.json, or a camera saved by the viewer",
  },
  scale: {
    value: '<factor>',
    help: "Scale those cameras' frames, as in 0.5",
    default: '1',
    read: positive,
    needs: 'cameras',
    instead: 'size',
  },
  'undo-applied-transform': {
    help: "Take nerfstudio's poses back to COLMAP's world",
    needs: 'cameras',
  },

  size: {
    heading: 'Without --cameras, the model is framed:',
    value: '<WxH>',
    help: 'In pixels',
    default: '800x600',
    read: (text) => numbersIn(text, /^([1-9]\d*)x([1-9]\d*)$/, 'like 800x600'),
    excludes: 'cameras',
    instead: 'scale',
  },
  up: { value: '<axis>', help: AXES.join(', '), default: 'y', isSigned: true, read: readAxis },
  from: {
    value: '<turn,rise>',
    help: "The eye's direction, in degrees",
    default: '30,20',
    isSigned: true,
    read: readDirection,
    excludes: 'cameras',
  },
  turntable: {
    value: '<count>',
    help: 'So many views around the up axis, with their cameras',
    read: readViewCount,
    excludes: 'cameras',
  },

  out: {
    heading: 'Output:',
    short: 'o',
    value: '<path>',
    help: 'A .png file, or a folder',
    read: readOut,
  },
  channels: {
    value: '<a,b>',
    help: CHANNEL_NAMES.join(', '),
    default: 'color',
    read: (text) => listOf(text).map(oneOf(CHANNEL_NAMES)),
  },
  data: { value: '<a,b>', help: "A PLY's properties for the channel data", read: listOf },
  labels: { value: '<name>', help: "A PLY's property for the channel label" },
  'depth-png': {
    help: 'Also write distance to depth-png/NAME.png, in 16-bit millimetres, with 0 for none',
  },
  unit: {
    value: '<millimetres>',
    help: "The model's unit, for --depth-png",
    default: '1000',
    read: positive,
    needs: 'depth-png',
  },

  view: {
    heading: 'Picture:',
    value: '<name>',
    help: "shaded (default), wireframe, normal, depth, uv, triangle, base-color, metallic, roughness, mapped-normal, or another of the library's views",
  },
  samples: {
    value: '<1|4>',
    help: '4 anti-aliases the colour',
    default: '1',
    read: (text): 1 | 4 => (oneOf(['1', '4'])(text) === '4' ? 4 : 1),
  },
  relief: { help: 'Shade by depth, for a cloud without colours' },
  background: {
    value: '<color>',
    help: 'A CSS colour, or transparent',
    default: 'black',
    read: readLinearColor,
    excludes: 'backdrop',
  },
  lighting: {
    value: '<name>',
    help: 'eye, a light at the eye; or physical (default: physical for a framed glTF that is no scan, else eye)',
    read: oneOf(['eye', 'physical']),
  },
  ...PHYSICAL_FLAGS,

  adapter: {
    heading: 'Running:',
    value: '<which>',
    help: 'Draw on the adapter with this number, or with this in its name; --adapter list shows them',
  },
  shard: {
    value: '<i/n>',
    help: 'Draw part i of n; count from 1 or from 0',
    default: '1/1',
    read: readShard,
  },
  overwrite: { help: 'Draw again what the folder already holds' },
  strict: { help: 'Fail on any warning' },
} satisfies Flags;

export const SYNTAX = {
  name: 'rastrum render',
  usage: `<model> --out picture.png [options]
       rastrum render <model> --out <folder> --cameras <path> [options]`,
  description:
    'Draws a model with no browser, on a GPU if there is one. In a folder, a frame goes to CHANNEL/NAME.npy, and its colour to color/NAME.png.',
  operand: 'model',
  flags: FLAGS,
};
