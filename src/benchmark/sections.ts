// What follows the headline, the same on the page and in Markdown. All of it is plain text.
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
import { PIPELINE, type Report, type WorkloadResult } from './types.ts';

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

export function savedSection(now: Report, saved?: SavedReport): Section | undefined {
  if (!saved) return undefined;
  const { environment, headline } = saved.report;
  const lines = [
    `From ${saved.fileName}, on ${describeAdapter(environment)}.`,
    headline
      ? `Saved headline: ${describeRates(headline)} ${describeConditions(headline)}`
      : 'It has no headline.',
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
