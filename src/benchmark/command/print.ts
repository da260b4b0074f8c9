import { describeConditions, describeRates } from '../headline.ts';
import { checkLines, shapeSection } from '../sections.ts';
import {
  describeAdapter,
  describeCrossover,
  describeWorkload,
  formatNumber,
  profileTable,
  type Table,
  timesTable,
} from '../tables.ts';
import type { Report, WorkloadResult } from '../types.ts';
import type { ScaleResult, WorkReport } from './protocol.ts';

export type FullReport = Report & { scale: ScaleResult[]; work?: WorkReport };

export function formatTable({ head, rows, wordColumns }: Table): string {
  const widths = head.map((_, i) => Math.max(...[head, ...rows].map((row) => row[i].length)));
  const pad = (cell: string, i: number): string =>
    i < wordColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  const rule = widths.map((width) => '-'.repeat(width));
  return [head, rule, ...rows].map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

function formatResults(results: WorkloadResult[]): string[] {
  if (results.length === 0) return [];
  const facts = results.map((result) => `${result.name}: ${describeWorkload(result)}`);
  const tables = [timesTable(results), profileTable(results)].filter((each) => each !== undefined);
  return [facts.join('\n'), ...tables.map(formatTable)];
}

function formatScale({ name, passed, check, figures }: ScaleResult): string {
  const lines = Object.entries(figures).map(([key, value]) => `  ${key}: ${formatNumber(value)}`);
  return [`${name}: ${passed ? 'passed' : 'FAILED'}. ${check}`, ...lines].join('\n');
}

function formatWork({ width, height, counts, dispatches }: WorkReport): string[] {
  const stages = ['small', 'tiles', 'slivers', 'spill'] as const;
  return [
    `Work in the second frame at ${width}×${height}. The most is that of one invocation.`,
    formatTable({
      head: [
        'scene',
        'culling',
        'most samples',
        'most list entries',
        ...stages.map((stage) => `${stage} workgroups`),
      ],
      rows: counts.map(({ name, culling, mostSamples, mostListEntries, workgroups }) => [
        name,
        culling ? 'on' : 'off',
        ...[mostSamples, mostListEntries, ...stages.map((stage) => workgroups[stage])].map(
          formatNumber,
        ),
      ]),
      wordColumns: 2,
    }),
    formatTable({
      head: ['scene', 'work shape', 'samples', 'dispatches'],
      rows: dispatches.map((row) => [
        row.name,
        row.workShape,
        ...[row.samples, row.dispatches].map(formatNumber),
      ]),
      wordColumns: 2,
    }),
  ];
}

export function formatReport(report: FullReport): string {
  const { environment, headline, workloads, sweep, scale, work } = report;
  const shapes = shapeSection(report);
  return [
    `Adapter: ${describeAdapter(environment)}\nBrowser: ${environment.browser}\nWork shape: ${environment.workShape}`,
    ...(shapes ? [checkLines(report).join('\n')] : []),
    ...(headline
      ? [
          `${describeRates(headline)}\n${describeConditions(headline)}`,
          ...formatResults([headline]),
        ]
      : []),
    ...(shapes ? [shapes.lines.join('\n'), formatTable(shapes.table!)] : []),
    ...formatResults(workloads),
    ...formatResults(sweep),
    ...(sweep.length > 0 ? [describeCrossover(sweep)] : []),
    ...scale.map(formatScale),
    ...(work ? formatWork(work) : []),
  ].join('\n\n');
}
