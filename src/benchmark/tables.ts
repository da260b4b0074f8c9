// Results in words and rows, the same for the page and the command.
import { crossoverPixels, sweepPoints } from './statistics.ts';
import {
  type ContenderResult,
  type Environment,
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

export function describeAdapter({ adapter, software }: Environment): string {
  return software ? `${adapter} (a software adapter: these are not a GPU’s figures)` : adapter;
}

export function describeWorkload(result: WorkloadResult): string {
  return [
    `${result.width}×${result.height}`,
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

function speedUpCell({ picture, speedUp }: ContenderResult): string {
  if (speedUp !== undefined) return `${speedUp.toFixed(2)}×`;
  return picture ? 'withheld' : '';
}

function pictureCell({ picture }: ContenderResult): string {
  if (!picture) return '';
  const { differingPixels, coveredPixels } = picture;
  if (coveredPixels === 0) return 'nothing drawn';
  const percent = ((100 * differingPixels) / coveredPixels).toFixed(2);
  return `${formatNumber(differingPixels)} (${percent}%)`;
}

export function timesTable(results: readonly WorkloadResult[]): Table {
  const rows = results.flatMap(({ name, contenders }) =>
    contenders.map((contender, i) => {
      const { median, lowerQuartile, upperQuartile } = contender.frameMs;
      return [
        i === 0 ? name : '',
        contender.name,
        speedUpCell(contender),
        formatNumber(median),
        `${formatNumber(lowerQuartile)}–${formatNumber(upperQuartile)}`,
        formatNumber(contender.millionSubmittedPerSecond),
        pictureCell(contender),
      ];
    }),
  );
  const head = ['workload', 'contender', `${OURS}’s speed-up`, 'median ms', 'quartiles'];
  return { head: [...head, 'M submitted/s', 'differing pixels'], rows, wordColumns: 2 };
}

/** `{ a: { b: 1 } }` gives `[['a.b', 1]]`, so that a new counter needs no change here. */
export function flatten(values: object, prefix = ''): [string, number][] {
  return Object.entries(values).flatMap(([key, value]): [string, number][] =>
    typeof value === 'object' ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

function profileLines({ method, stageMs, statistics }: Profile): [string, number][] {
  const { memory, ...counters } = statistics;
  const unit = method === 'timestamps' ? 'ms' : 'ms (no timestamps)';
  return [
    ...flatten(stageMs).map(([stage, ms]): [string, number] => [`${stage}, ${unit}`, ms]),
    ...flatten(counters),
    ...flatten(memory).map(([use, bytes]): [string, number] => [`${use}, MiB`, bytes / MEBIBYTE]),
  ];
}

/** Rastrum's stages, counters and memory, with a column for each profiled workload. */
export function profileTable(results: readonly WorkloadResult[]): Table | undefined {
  const columns = results.flatMap(({ name, contenders }) => {
    const profile = contenders.find((contender) => contender.name === OURS)?.profile;
    return profile ? [{ name, values: new Map(profileLines(profile)) }] : [];
  });
  if (columns.length === 0) return undefined;
  const labels = new Set(columns.flatMap(({ values }) => [...values.keys()]));
  const rows = [...labels].map((label) => [
    label,
    ...columns.map(({ values }) => (values.has(label) ? formatNumber(values.get(label)!) : '')),
  ]);
  return { head: [OURS, ...columns.map(({ name }) => name)], rows, wordColumns: 1 };
}
