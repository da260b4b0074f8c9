import { CommandLine, type Flags, numbersIn, oneOf, refuse } from '../../node/command-line.ts';
import { OURS, PIPELINE } from '../types.ts';
import { CONTENDERS, type Plan, SCALE_CASES, WORK_SHAPES, WORKLOADS } from './protocol.ts';

const BROWSERS = ['chromium', 'firefox'] as const;
const PARSE_CASES = ['speed', 'memory'] as const;
const MAX_SIDE_PIXELS = 4096;

export type ParseCase = (typeof PARSE_CASES)[number];

export interface Options {
  plan: Plan;
  parse?: ParseCase[];
  command: boolean;
  browser: (typeof BROWSERS)[number];
  pictureFolder?: string;
  chartFile?: string;
  json: boolean;
  /** The help, if it is asked for. */
  help?: string;
}

function listOf<T extends string>(known: readonly T[]): (text: string) => T[] {
  return (text) => (text === 'all' ? [...known] : [...new Set(text.split(','))].map(oneOf(known)));
}

const count = (text: string): number =>
  numbersIn(text, /^([1-9]\d*)$/, 'a whole number, at least 1')[0];

function frameSize(text: string): Plan['size'] {
  const rule = `like 1280x720, with 1 to ${MAX_SIDE_PIXELS} a side`;
  const [width, height] = numbersIn(text, /^0*([1-9]\d*)x0*([1-9]\d*)$/, rule);
  return Math.max(width, height) <= MAX_SIDE_PIXELS ? { width, height } : refuse(text, rule);
}

const FLAGS = {
  workloads: {
    value: '<a,b>',
    help: `${WORKLOADS.join(', ')} (default: all, without --headline, --sweep, --scale or --work)`,
    read: listOf(WORKLOADS),
  },
  headline: {
    help: "Million triangles rasterized a second, on the page's fixed scene; also checks and times both work shapes",
  },
  sweep: { help: 'Triangle sizes from 0.1 to 10,000 pixels, and the crossover' },
  chart: { value: '<file>', help: 'Save the speed-up at each size as an SVG', needs: 'sweep' },
  work: {
    help: 'Count samples, list entries, workgroups and dispatches; changes the defaults to --size 1920x1080 and --work-shape hardware',
  },
  'work-shape': {
    value: '<name>',
    help: `${WORK_SHAPES.join(' or ')} (default: as suits the adapter)`,
    read: oneOf(WORK_SHAPES),
  },
  scale: {
    value: '[a,b]',
    help: `${SCALE_CASES.join(', ')} (default: all)`,
    preset: 'all',
    read: listOf(SCALE_CASES),
  },
  parse: {
    value: '[a,b]',
    help: `The loaders alone, in Node: ${PARSE_CASES.join(', ')} (default: all)`,
    preset: 'all',
    read: listOf(PARSE_CASES),
  },
  command: { help: "rastrum render, as built: the scan's depth, and thumbnails beside f3d" },
  contenders: {
    value: '<a,b>',
    help: CONTENDERS.join(', '),
    default: 'all',
    read: listOf(CONTENDERS),
  },
  frames: { value: '<n>', help: 'Timed samples for each contender', default: '9', read: count },
  // three.js decides whether to keep its occlusion culling after its third frame.
  'warm-up': { value: '<n>', help: 'Samples before those', default: '5', read: count },
  size: { value: '<WxH>', help: 'The frame, in pixels', default: '1280x720', read: frameSize },
  profile: { help: "Rastrum's stage times, counters and memory" },
  browser: {
    value: '<name>',
    help: BROWSERS.join(' or '),
    default: 'chromium',
    read: oneOf(BROWSERS),
  },
  pictures: { value: '<folder>', help: "Save each contender's picture as a PNG" },
  json: { help: 'Print JSON; use npm run -s bench to get nothing else' },
} satisfies Flags;

const SYNTAX = { name: 'npm run bench --', usage: '[options]', description: '', flags: FLAGS };

export function parseOptions(args: readonly string[]): Options {
  const line = new CommandLine(SYNTAX, args);
  const values = line.values();
  const { headline, sweep, scale, work, chart, pictures, parse, command, browser, json } = values;
  const plan: Plan = {
    workloads: values.workloads ?? (headline || sweep || work || scale ? [] : [...WORKLOADS]),
    headline,
    sweep,
    scale: scale ?? [],
    work,
    workShape: values['work-shape'] ?? (work ? 'hardware' : undefined),
    contenders: values.contenders,
    size: work && !line.given('size') ? { width: 1920, height: 1080 } : values.size,
    warmUps: values['warm-up'],
    samples: values.frames,
    profile: values.profile,
    pictures: pictures !== undefined,
  };
  const comparing = line.given('chart', 'headline');
  if (comparing && !(plan.contenders.includes(OURS) && plan.contenders.includes(PIPELINE))) {
    line.misuse(`--${comparing} needs the contenders ${OURS} and ${PIPELINE}`);
  }
  return {
    plan,
    parse,
    command,
    browser,
    pictureFolder: pictures,
    chartFile: chart,
    json,
    help: line.help,
  };
}
