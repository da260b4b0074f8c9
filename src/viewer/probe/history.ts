// The primitives over the pixel, as a list to choose from.
import type { Outcome, Probe, ProbedFragment } from 'rastrum';
import { create } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { tableRow } from './report.ts';

export const MAX_HISTORY_ROWS = 200;
const OUTCOMES: Record<Outcome, string> = {
  nearest: 'nearest',
  'seen-through': 'seen through',
  behind: 'behind',
  tie: 'lost a tie in depth',
  'back-facing': 'back-facing',
  clipped: 'clipped',
  'cut-out': 'cut out',
  'fill-rule': 'lost by the fill rule',
};

export type PrimitiveId = Pick<ProbedFragment, 'instance' | 'triangle'>;

export function isSame(a: PrimitiveId, b?: PrimitiveId): boolean {
  return a.instance === b?.instance && a.triangle === b.triangle;
}

/** Each row has a radio button, which gives the list one tab stop and the arrow keys. */
export function historyTable(
  { history, omitted }: Probe,
  chosen: PrimitiveId | undefined,
  onChoose: (id: PrimitiveId) => void,
): HTMLElement[] {
  const title = create('h3', {}, 'History, nearest first');
  if (history.length === 0)
    return [title, create('p', { className: 'note' }, 'Nothing lies over this pixel.')];
  const rows = history.slice(0, MAX_HISTORY_ROWS).map((fragment) => {
    const { instance, triangle, distance, outcome } = fragment;
    const radio = create('input', {
      type: 'radio',
      name: 'probed-primitive',
      checked: isSame(fragment, chosen),
      ariaLabel: `Primitive ${triangle} of instance ${instance}, ${OUTCOMES[outcome]}`,
    });
    const row = tableRow('td', [instance, triangle, formatValue(distance), OUTCOMES[outcome]]);
    row.prepend(create('td', {}, radio));
    // An arrow key clicks the next radio button, so this serves the keyboard too.
    row.addEventListener('click', () => {
      radio.checked = true;
      onChoose(fragment);
    });
    return row;
  });
  const head = tableRow('th', ['', 'Instance', 'Triangle', 'Distance', 'Outcome']);
  const table = create('table', { className: 'history' }, head, ...rows);
  const parts = [title, create('div', { className: 'wide history-rows' }, table)];
  const more = history.length - rows.length + omitted;
  return more > 0
    ? [...parts, create('p', { className: 'note' }, `And ${more.toLocaleString('en')} more.`)]
    : parts;
}
