// Names come from files, so results are only ever text.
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
import { create, element } from '../ui/dom.ts';

function toElement({ head, rows, wordColumns }: Table): HTMLElement {
  const row = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    create(
      'tr',
      {},
      ...cells.map((text, i) => create(tag, { className: i < wordColumns ? 'words' : '' }, text)),
    );
  const table = create('table', {}, row('th', head), ...rows.map((cells) => row('td', cells)));
  return create('div', { className: 'benchmark-table' }, table);
}

function sectionElements(section?: Section): HTMLElement[] {
  if (!section) return [];
  const { title, lines, table } = section;
  const words = [create('h3', {}, title), ...lines.map((line) => create('p', {}, line))];
  return table ? [...words, toElement(table)] : words;
}

function folded(summary: string, table?: Table): HTMLElement[] {
  if (!table?.rows.length) return [];
  return [create('details', {}, create('summary', {}, summary), toElement(table))];
}

function headlineElements(result?: WorkloadResult): HTMLElement[] {
  if (!result) return [];
  const headline = headlineOf(result);
  if ('withheld' in headline) return [create('h3', {}, describeRates(result))];
  const rate = (label: string, value: number): HTMLElement =>
    create('p', {}, create('strong', {}, formatNumber(value)), label);
  return [
    create('h3', {}, 'Million triangles rasterized a second'),
    create(
      'div',
      { className: 'benchmark-rates' },
      rate('Rastrum', headline.rastrum),
      rate('Render pipeline', headline.pipeline),
    ),
    create('p', {}, describeSpeedUp(headline.speedUp)),
    create('p', { className: 'benchmark-note' }, describeConditions(result)),
  ];
}

function checkElements(report: Report): HTMLElement[] {
  const [verdict, ...faults] = checkLines(report);
  if (!verdict) return [];
  return [
    create(
      'p',
      { className: faults.length ? 'benchmark-wrong' : '' },
      create('strong', {}, verdict),
    ),
    ...faults.map((line) => create('p', {}, line)),
  ];
}

export function showResults(report: Report, saved?: SavedReport): void {
  const all = allResults(report);
  const sweep = sweepSection(report);
  element('benchmark-headline').replaceChildren(...headlineElements(report.headline));
  element('benchmark-check').replaceChildren(...checkElements(report));
  element('benchmark-shapes').replaceChildren(...sectionElements(shapeSection(report)));
  element('benchmark-saved').replaceChildren(...sectionElements(savedSection(report, saved)));
  // The chart stands in for its table.
  element('benchmark-sizes').replaceChildren(
    ...sectionElements(sweep && { ...sweep, table: undefined }),
  );
  element('benchmark-tables').replaceChildren(
    ...[crowdSection, modelSection, stageSection].flatMap((section) =>
      sectionElements(section(report)),
    ),
    ...folded('All frame times', timesTable(all)),
    ...folded('Rastrum’s stages, counters and memory', profileTable(all)),
  );
  element('benchmark-export').hidden = all.length === 0 && !report.workShapes;
  element('benchmark-csv').hidden = all.length === 0;
  element('benchmark-forget').hidden = !saved;
}
