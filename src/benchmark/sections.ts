// What follows the headline, the same on the page and in Markdown. All of it is plain text.
import { describeFaults, describeVerdict } from '../check/result.ts';
import { comparisonTable } from './comparison.ts';
import { describeConditions, describeRates, describeSpeedUp } from './headline.ts';
import {
  describeAdapter,
  describeCrossover,
  describeWorkload,
  formatNumber,
  formatSize,
  stageTable,
  type Table,
  timesTable,
} from './tables.ts';
import { PIPELINE, type Report, type ShapeResult, type WorkloadResult } from './types.ts';

export interface Section {
  title: string;
  lines: string[];
  table?: Table;
}

export interface SavedReport {
  fileName: string;
  report: Report;
}

function verdict({ contenders }: WorkloadResult): string {
  const speedUp = contenders.find(({ name }) => name === PIPELINE)?.speedUp;
  if (speedUp !== undefined) return describeSpeedUp(speedUp);
  return 'The speed-up is withheld: the two pictures are not the same.';
}

/** The verdict on the work shape that drew the results, and then each path that is at fault. */
export function checkLines({ workShapes: [first] = [] }: Report): string[] {
  return first ? [describeVerdict(first.paths), ...describeFaults(first.paths)] : [];
}

function shapeRow({ workShape, isDefault, exact, time, withheld }: ShapeResult): string[] {
  const words = [isDefault ? `${workShape} (default)` : workShape, exact ? 'exact' : 'not exact'];
  if (!time) return [...words, withheld ? 'withheld' : '', '', ''];
  const { frameMs, speedUp, samples } = time;
  return [...words, formatNumber(frameMs.median), `${speedUp.toFixed(2)}×`, formatNumber(samples)];
}

export function shapeSection({ workShapes = [] }: Report): Section | undefined {
  if (workShapes.length === 0) return undefined;
  const lines = [
    `The headline’s scene under each way of cutting up the work. All other figures are for the ${workShapes[0].workShape} shape.`,
    ...workShapes.flatMap(({ workShape, paths, withheld }, i) => [
      ...(withheld ? [`The ${workShape} shape’s time is withheld: ${withheld}.`] : []),
      // The first one's stand beside the headline.
      ...(i > 0 ? describeFaults(paths) : []),
    ]),
  ];
  const head = ['work shape', 'check', 'median ms', 'speed-up over pipeline', 'timings'];
  return {
    title: 'Work shapes',
    lines,
    table: { head, rows: workShapes.map(shapeRow), wordColumns: 2 },
  };
}

export function savedSection(now: Report, saved?: SavedReport): Section | undefined {
  if (!saved) return undefined;
  const { environment, headline } = saved.report;
  const lines = [
    `From ${saved.fileName}, on ${describeAdapter(environment)}.`,
    headline
      ? `Saved headline: ${describeRates(headline)} ${describeConditions(headline)}`
      : 'It has no headline.',
    ...checkLines(saved.report).map((line, i) => (i === 0 ? `Saved check: ${line}` : line)),
  ];
  return { title: 'Beside a saved result', lines, table: comparisonTable(saved.report, now) };
}

export function sweepSection({ sweep }: Report): Section | undefined {
  if (sweep.length === 0) return undefined;
  const lines = [
    describeCrossover(sweep),
    `Each size is one textured sheet filling ${formatSize(sweep[0])}, from ${sweep[0].name} a triangle.`,
  ];
  return { title: 'Triangle sizes', lines, table: timesTable(sweep) };
}

export function crowdSection({ crowd }: Report): Section | undefined {
  if (!crowd) return undefined;
  const { submitted, rasterized = submitted } = crowd;
  const lines = [
    verdict(crowd),
    `At ${formatSize(crowd)}, Rastrum rasterizes ${formatNumber(rasterized)} of ${formatNumber(submitted)} triangles. The pipeline culls no clusters.`,
  ];
  return { title: 'A crowd, with culling', lines, table: timesTable([crowd]) };
}

export function modelSection({ workloads }: Report): Section | undefined {
  if (workloads.length === 0) return undefined;
  const lines = workloads.flatMap((result) => [
    verdict(result),
    `${result.name}: ${describeWorkload(result)}.`,
  ]);
  return { title: 'The open model', lines, table: timesTable(workloads) };
}

export function stageSection({ headline, crowd, workloads }: Report): Section | undefined {
  const table = stageTable([headline, crowd, ...workloads].filter((each) => each !== undefined));
  return table && { title: 'Stage times', lines: [], table };
}
