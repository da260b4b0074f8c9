// A model's name comes from a file, so results are only ever text.
import {
  describeCrossover,
  describeWorkload,
  profileTable,
  type Table,
  timesTable,
} from '../../benchmark/tables.ts';
import type { Report } from '../../benchmark/types.ts';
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

export function showResults({ workloads, sweep }: Report): void {
  const all = [...workloads, ...sweep];
  const notes = workloads.map((result) => `${result.name}: ${describeWorkload(result)}.`);
  if (sweep.length > 0) {
    notes.push(`Each size is one textured sheet filling ${sweep[0].width}×${sweep[0].height}.`);
  }
  if (all.some(({ contenders }) => contenders.some(({ picture }) => picture?.same === false))) {
    notes.push('A speed-up is withheld where the two pictures are not the same.');
  }
  const parts: HTMLElement[] = notes.map((note) =>
    create('p', { className: 'benchmark-note' }, note),
  );
  if (all.length > 0) parts.push(toElement(timesTable(all)));
  const profile = profileTable(all);
  if (profile) {
    const summary = create('summary', {}, 'Rastrum’s stages, counters and memory');
    parts.push(create('details', {}, summary, toElement(profile)));
  }
  element('benchmark-tables').replaceChildren(...parts);
  element('benchmark-crossover').textContent = sweep.length > 0 ? describeCrossover(sweep) : '';
  element('benchmark-export').hidden = all.length === 0;
}
