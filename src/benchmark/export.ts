import Papa from 'papaparse';
import { headlineOf } from './headline.ts';
import { crossoverPixels, sweepPoints } from './statistics.ts';
import { flatten } from './tables.ts';
import { allResults, type Report, type WorkloadResult } from './types.ts';

/** What a spreadsheet would take for a formula. The library's own pattern misses a second line. */
const FORMULA_START = /^[=+\-@\t\r]/;

function headlineFigures(result: WorkloadResult): object {
  const headline = headlineOf(result);
  if ('withheld' in headline) return headline;
  return { millionRasterizedPerSecond: { rastrum: headline.rastrum, pipeline: headline.pipeline } };
}

export function toJson(report: Report): string {
  const crossoverPixelsPerTriangle = crossoverPixels(sweepPoints(report.sweep)) ?? null;
  const headline = report.headline && { ...report.headline, ...headlineFigures(report.headline) };
  return JSON.stringify({ ...report, headline, crossoverPixelsPerTriangle }, null, 2);
}

/** A row for each workload and contender, each of which names the adapter and the browser. */
export function toCsv(report: Report): string {
  const rows = allResults(report).flatMap(
    ({ name: workload, contenders, sceneVersion, rasterized, exact, ...facts }) =>
      contenders.map(({ name: contender, speedUp, frameMs, picture, profile, ...figures }) => ({
        ...report.environment,
        workload,
        ...facts,
        contender,
        ...Object.fromEntries(flatten(frameMs, 'frameMs.')),
        ...figures,
        speedUp,
        differingPixels: picture?.differingPixels,
        samePicture: picture?.same,
        ...Object.fromEntries(flatten(profile ?? {})),
        ...(sceneVersion !== undefined && { sceneVersion, rasterized }),
        ...(exact !== undefined && { exact }),
      })),
  );
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return Papa.unparse(rows, { columns, escapeFormulae: FORMULA_START });
}
