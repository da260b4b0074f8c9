import { parseArgs } from 'node:util';
import { OURS, PIPELINE } from '../types.ts';
import { CONTENDERS, type Plan, SCALE_CASES, WORK_SHAPES, WORKLOADS } from './protocol.ts';

const BROWSERS = ['chromium', 'firefox'] as const;
const PARSE_CASES = ['speed', 'memory'] as const;
const MAX_SIDE_PIXELS = 4096;

/** A list of names, on as many lines of the usage as it needs. */
function wrapped(names: readonly string[]): string {
  return names.join(', ').replace(/(.{1,70})(?: |$)/g, `$1\n${' '.repeat(21)}`);
}

export const USAGE = `Usage: npm run bench -- [options]

  --workloads a,b    ${wrapped(WORKLOADS)}(default: all, without --headline, --sweep, --scale or --work)
  --headline         million triangles rasterized a second, on the page's fixed scene;
                     also checks and times both work shapes
  --sweep            triangle sizes from 0.1 to 10,000 pixels, and the crossover
  --chart file       with --sweep, save the speed-up at each size as an SVG
  --work             count samples, list entries, workgroups and dispatches; changes the
                     defaults to --size 1920x1080 and --work-shape hardware
  --work-shape name  ${WORK_SHAPES.join(' or ')} (default: as suits the adapter)
  --scale [a,b]      ${wrapped(SCALE_CASES)}(default: all)
  --parse [a,b]      the loaders alone, in Node: ${PARSE_CASES.join(', ')} (default: all)
  --command          rastrum render, as built: the scan's depth, and thumbnails beside f3d
  --contenders a,b   ${CONTENDERS.join(', ')} (default: all)
  --frames n         timed samples for each contender (default 9)
  --warm-up n        samples before those (default 5)
  --size WxH         the frame, in pixels (default 1280x720)
  --profile          Rastrum's stage times, counters and memory
  --browser name     ${BROWSERS.join(' or ')} (default chromium)
  --pictures folder  save each contender's picture as a PNG
  --json             print JSON; use npm run -s bench to get nothing else
  --help`;

export type ParseCase = (typeof PARSE_CASES)[number];

export interface Options {
  plan: Plan;
  parse?: ParseCase[];
  command: boolean;
  browser: (typeof BROWSERS)[number];
  pictureFolder?: string;
  chartFile?: string;
  json: boolean;
  help: boolean;
}

function oneOf<T extends string>(option: string, text: string, known: readonly T[]): T {
  const name = known.find((each) => each === text);
  if (!name) throw new Error(`--${option} has "${text}"; choose from ${known.join(', ')}`);
  return name;
}

function listOf<T extends string>(option: string, text: string, known: readonly T[]): T[] {
  if (text === 'all') return [...known];
  return [...new Set(text.split(','))].map((name) => oneOf(option, name, known));
}

function count(option: string, text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`--${option} is "${text}"; it must be a whole number, at least 1`);
}

function frameSize(text: string): Plan['size'] {
  const [width, height] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE_PIXELS) {
    return { width, height };
  }
  throw new Error(`--size is "${text}"; write it as 1280x720, with 1 to ${MAX_SIDE_PIXELS} a side`);
}

export function parseOptions(args: readonly string[]): Options {
  const isBare = (i: number): boolean =>
    ['--scale', '--parse'].includes(args[i]) && (args[i + 1] ?? '-').startsWith('-');
  const { values } = parseArgs({
    // parseArgs has no option whose value may be left out.
    args: args.map((arg, i) => (isBare(i) ? `${arg}=all` : arg)),
    options: {
      workloads: { type: 'string' },
      headline: { type: 'boolean', default: false },
      sweep: { type: 'boolean', default: false },
      chart: { type: 'string' },
      work: { type: 'boolean', default: false },
      'work-shape': { type: 'string' },
      scale: { type: 'string' },
      parse: { type: 'string' },
      command: { type: 'boolean', default: false },
      contenders: { type: 'string', default: 'all' },
      frames: { type: 'string', default: '9' },
      // three.js decides whether to keep its occlusion culling after its third frame.
      'warm-up': { type: 'string', default: '5' },
      size: { type: 'string' },
      profile: { type: 'boolean', default: false },
      browser: { type: 'string', default: 'chromium' },
      pictures: { type: 'string' },
      json: { type: 'boolean', default: false },
      help: { type: 'boolean', default: false },
    },
  });
  const { headline, sweep, scale, work, chart, profile, json, help } = values;
  const workShape = values['work-shape'] ?? (work ? 'hardware' : undefined);
  const workloads =
    values.workloads ?? (headline || sweep || work || scale !== undefined ? undefined : 'all');
  const plan: Plan = {
    workloads: workloads === undefined ? [] : listOf('workloads', workloads, WORKLOADS),
    headline,
    sweep,
    scale: scale === undefined ? [] : listOf('scale', scale, SCALE_CASES),
    work,
    workShape: workShape === undefined ? undefined : oneOf('work-shape', workShape, WORK_SHAPES),
    contenders: listOf('contenders', values.contenders, CONTENDERS),
    size: frameSize(values.size ?? (work ? '1920x1080' : '1280x720')),
    warmUps: count('warm-up', values['warm-up']),
    samples: count('frames', values.frames),
    profile,
    pictures: values.pictures !== undefined,
  };
  const comparesBoth = plan.contenders.includes(OURS) && plan.contenders.includes(PIPELINE);
  if (chart !== undefined && !(sweep && comparesBoth)) {
    throw new Error(`--chart needs --sweep, with the contenders ${OURS} and ${PIPELINE}`);
  }
  if (headline && !comparesBoth) {
    throw new Error(`--headline needs the contenders ${OURS} and ${PIPELINE}`);
  }
  const browser = oneOf('browser', values.browser, BROWSERS);
  const parse = values.parse === undefined ? undefined : listOf('parse', values.parse, PARSE_CASES);
  return {
    plan,
    parse,
    command: values.command,
    browser,
    pictureFolder: values.pictures,
    chartFile: chart,
    json,
    help,
  };
}
