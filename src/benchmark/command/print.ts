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
import type { ScaleResult } from './protocol.ts';

export type FullReport = Report & { scale: ScaleResult[] };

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

export function formatReport({ environment, workloads, sweep, scale }: FullReport): string {
  return [
    `Adapter: ${describeAdapter(environment)}\nBrowser: ${environment.browser}`,
    ...formatResults(workloads),
    ...formatResults(sweep),
    ...(sweep.length > 0 ? [describeCrossover(sweep)] : []),
    ...scale.map(formatScale),
  ].join('\n\n');
}
