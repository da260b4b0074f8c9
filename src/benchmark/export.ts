import Papa from 'papaparse';
import { crossoverPixels, sweepPoints } from './statistics.ts';
import { flatten } from './tables.ts';
import type { Report } from './types.ts';

/** What a spreadsheet would take for a formula. The library's own pattern misses a second line. */
const FORMULA_START = /^[=+\-@\t\r]/;

export function toJson(report: Report): string {
  const crossoverPixelsPerTriangle = crossoverPixels(sweepPoints(report.sweep)) ?? null;
  return JSON.stringify({ ...report, crossoverPixelsPerTriangle }, null, 2);
}

/** A row for each workload and contender, each of which names the adapter and the browser. */
export function toCsv({ environment, workloads, sweep }: Report): string {
  const rows = [...workloads, ...sweep].flatMap(({ name: workload, contenders, ...facts }) =>
    contenders.map(({ name: contender, speedUp, frameMs, picture, profile, ...figures }) => ({
      ...environment,
      workload,
      ...facts,
      contender,
      ...Object.fromEntries(flatten(frameMs, 'frameMs.')),
      ...figures,
      speedUp,
      differingPixels: picture?.differingPixels,
      samePicture: picture?.same,
      ...Object.fromEntries(flatten(profile ?? {})),
    })),
  );
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return Papa.unparse(rows, { columns, escapeFormulae: FORMULA_START });
}
