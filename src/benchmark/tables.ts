// Results in words and rows, the same for the page and the command.
import { crossoverPixels, sweepPoints } from './statistics.ts';
import {
  type ContenderResult,
  type Environment,
  type FrameSize,
  OURS,
  type Profile,
  type WorkloadResult,
} from './types.ts';

export interface Table {
  head: string[];
  rows: string[][];
  /** How many columns, from the left, hold words and not numbers. */
  wordColumns: number;
}

const MEBIBYTE = 2 ** 20;

/** Three digits, but whole numbers in full. */
export function formatNumber(value: number): string {
  const whole = Number.isInteger(value) || value >= 100;
  const options = whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en', options);
}

export function formatSize({ width, height }: FrameSize): string {
  return `${width}×${height}`;
}

export function describeAdapter({ adapter, software }: Environment): string {
  return software ? `${adapter} (a software adapter: these are not a GPU’s figures)` : adapter;
}

export function describeWorkload(result: WorkloadResult): string {
  return [
    formatSize(result),
    `${formatNumber(result.submitted)} ${result.primitive}s submitted`,
    `${formatNumber(100 * result.coveredFraction)}% covered`,
    `${formatNumber(result.pixelsEach)} px a ${result.primitive}`,
  ].join(', ');
}

export function describeCrossover(sweep: readonly WorkloadResult[]): string {
  const points = sweepPoints(sweep);
  const pixels = crossoverPixels(points);
  if (pixels !== undefined) {
    return `The render pipeline overtakes Rastrum at about ${formatNumber(Number(pixels.toPrecision(2)))} px a triangle.`;
  }
  const wins = points.filter(({ speedUp }) => speedUp >= 1).length;
  if (points.length === 0) return 'No size could be compared.';
  if (wins === points.length) return 'No crossover: Rastrum is faster at every size compared.';
  if (wins === 0) return 'No crossover: the render pipeline is faster at every size compared.';
  return 'No crossover: Rastrum is faster only at the larger sizes compared.';
}

function speedUpCell(rival?: ContenderResult): string {
  if (rival?.speedUp !== undefined) return `${rival.speedUp.toFixed(2)}×`;
  return rival?.picture ? 'withheld' : '';
}

function pictureCell({ picture }: ContenderResult): string {
  if (!picture) return '';
  const { differingPixels, coveredPixels } = picture;
  if (coveredPixels === 0) return 'nothing drawn';
  const percent = ((100 * differingPixels) / coveredPixels).toFixed(2);
  return `${formatNumber(differingPixels)} (${percent}%)`;
}

/** Speed-ups stand on Rastrum's row, in a column for each contender that it was compared with. */
export function timesTable(results: readonly WorkloadResult[]): Table {
  const compared = results.flatMap(({ contenders }) => contenders.filter(({ picture }) => picture));
  const rivals = [...new Set(compared.map(({ name }) => name))];
  const rows = results.flatMap(({ name, contenders }) =>
    contenders.map((contender, i) => {
      const { median, lowerQuartile, upperQuartile } = contender.frameMs;
      return [
        i === 0 ? name : '',
        contender.name,
        ...rivals.map((rival) =>
          contender.name === OURS
            ? speedUpCell(contenders.find((each) => each.name === rival))
            : '',
        ),
        formatNumber(median),
        `${formatNumber(lowerQuartile)}–${formatNumber(upperQuartile)}`,
        formatNumber(contender.millionSubmittedPerSecond),
        pictureCell(contender),
      ];
    }),
  );
  const head = [
    'workload',
    'contender',
    ...rivals.map((rival) => `speed-up over ${rival}`),
    'median ms',
    'quartiles',
  ];
  return { head: [...head, 'M submitted/s', 'differing pixels'], rows, wordColumns: 2 };
}

/** `{ a: { b: 1 } }` gives `[['a.b', 1]]`, so that a new counter needs no change here. */
export function flatten(values: object, prefix = ''): [string, number][] {
  return Object.entries(values).flatMap(([key, value]): [string, number][] =>
    typeof value === 'object' ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

type Lines = (profile: Profile) => [label: string, value: number][];

function stageLines({ method, stageMs }: Profile): [string, number][] {
  const unit = method === 'timestamps' ? 'ms' : 'ms (no timestamps)';
  return flatten(stageMs).map(([stage, ms]) => [`${stage}, ${unit}`, ms]);
}

function profileLines(profile: Profile): [string, number][] {
  const { memory, ...counters } = profile.statistics;
  return [
    ...stageLines(profile),
    ...flatten(counters),
    ...flatten(memory).map(([use, bytes]): [string, number] => [`${use}, MiB`, bytes / MEBIBYTE]),
  ];
}

/** Rastrum's stages, counters and memory. */
export function profileTable(results: readonly WorkloadResult[]): Table | undefined {
  return tabulateProfiles(results, profileLines);
}

export function stageTable(results: readonly WorkloadResult[]): Table | undefined {
  return tabulateProfiles(results, stageLines);
}

/** With a column for each profiled workload. */
function tabulateProfiles(results: readonly WorkloadResult[], lines: Lines): Table | undefined {
  const columns = results.flatMap(({ name, contenders }) => {
    const profile = contenders.find((contender) => contender.name === OURS)?.profile;
    return profile ? [{ name, values: new Map(lines(profile)) }] : [];
  });
  if (columns.length === 0) return undefined;
  const labels = new Set(columns.flatMap(({ values }) => [...values.keys()]));
  const rows = [...labels].map((label) => [
    label,
    ...columns.map(({ values }) => (values.has(label) ? formatNumber(values.get(label)!) : '')),
  ]);
  return { head: [OURS, ...columns.map(({ name }) => name)], rows, wordColumns: 1 };
}
