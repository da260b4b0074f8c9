// The benchmark's results, as a function of its report.
import { html, nothing } from 'lit-html';
import {
  describeConditions,
  describeRates,
  describeSpeedUp,
  headlineOf,
} from '../../benchmark/headline.ts';
import {
  checkLines,
  crowdSection,
  modelSection,
  type SavedReport,
  savedSection,
  type Section,
  shapeSection,
  stageSection,
  sweepSection,
} from '../../benchmark/sections.ts';
import { formatNumber, profileTable, type Table, timesTable } from '../../benchmark/tables.ts';
import { allResults, type Report, type WorkloadResult } from '../../benchmark/types.ts';
import type { Markup } from '../ui/dom.ts';

const paragraphs = (lines: string[]): Markup => lines.map((line) => html`<p>${line}</p>`);

function table({ head, rows, wordColumns }: Table): Markup {
  const kind = (column: number): string => (column < wordColumns ? 'words' : '');
  const row = (cells: string[]): Markup =>
    html`<tr>${cells.map((text, i) => html`<td class=${kind(i)}>${text}</td>`)}</tr>`;
  return html`<div class="benchmark-table"><table>
    <tr>${head.map((text, i) => html`<th class=${kind(i)}>${text}</th>`)}</tr>
    ${rows.map(row)}
  </table></div>`;
}

function section(given?: Section): Markup {
  if (!given) return nothing;
  return html`<h3>${given.title}</h3>${paragraphs(given.lines)}${given.table && table(given.table)}`;
}

function folded(summary: string, given?: Table): Markup {
  if (!given?.rows.length) return nothing;
  return html`<details><summary>${summary}</summary>${table(given)}</details>`;
}

function headline(result?: WorkloadResult): Markup {
  if (!result) return nothing;
  const rates = headlineOf(result);
  if ('withheld' in rates) return html`<h3>${describeRates(result)}</h3>`;
  return html`<h3>Million triangles rasterized a second</h3>
    <div class="benchmark-rates">
      <p><strong>${formatNumber(rates.rastrum)}</strong>Rastrum</p>
      <p><strong>${formatNumber(rates.pipeline)}</strong>Render pipeline</p>
    </div>
    <p>${describeSpeedUp(rates.speedUp)}</p>
    <p class="benchmark-note">${describeConditions(result)}</p>`;
}

function check(report: Report): Markup {
  const [verdict, ...faults] = checkLines(report);
  if (!verdict) return nothing;
  return html`<p class=${faults.length ? 'benchmark-wrong' : ''}><strong>${verdict}</strong></p>
    ${paragraphs(faults)}`;
}

/** What stands above the buttons that export. */
export function verdicts(report: Report): Markup {
  return html`<section id="benchmark-headline">${headline(report.headline)}</section>
    <section id="benchmark-check">${check(report)}</section>`;
}

/** What stands below them. The chart takes the place of the table of triangle sizes. */
export function details(report: Report, saved?: SavedReport): Markup {
  const [all, sweep] = [allResults(report), sweepSection(report)];
  const tables = [
    [crowdSection, modelSection, stageSection].map((each) => section(each(report))),
    folded('All frame times', timesTable(all)),
    folded('Rastrum’s stages, counters and memory', profileTable(all)),
  ];
  return html`<section id="benchmark-shapes">${section(shapeSection(report))}</section>
    <section id="benchmark-saved">${section(savedSection(report, saved))}</section>
    <section id="benchmark-sizes">${section(sweep && { ...sweep, table: undefined })}</section>
    <div id="benchmark-chart" role="img" aria-label="Throughput against triangle size"></div>
    <section id="benchmark-tables">${tables}</section>`;
}
