// The primitives over the pixel, as a list to choose from.
import { html, nothing } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Outcome, Probe, ProbedFragment } from 'rastrum';
import type { Markup } from '../ui/dom.ts';
import { formatValue, grouped } from '../ui/numbers.ts';
import { dataCells, headRow, note } from '../ui/widgets.ts';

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
): Markup {
  const title = html`<h3>History, nearest first</h3>`;
  if (history.length === 0) return [title, note('Nothing lies over this pixel.')];
  const rows = history.slice(0, MAX_HISTORY_ROWS).map((fragment) => {
    const { instance, triangle, distance, outcome } = fragment;
    // An arrow key clicks the next radio button, so this serves the keyboard too.
    return html`<tr @click=${() => onChoose(fragment)}><td><input type="radio"
      name="probed-primitive" .checked=${live(isSame(fragment, chosen))}
      aria-label="Primitive ${triangle} of instance ${instance}, ${OUTCOMES[outcome]}"
    /></td>${dataCells([instance, triangle, formatValue(distance), OUTCOMES[outcome]])}</tr>`;
  });
  const more = history.length - rows.length + omitted;
  const head = headRow(['', 'Instance', 'Triangle', 'Distance', 'Outcome']);
  return [
    title,
    html`<div class="wide history-rows"><table class="history">${head}${rows}</table></div>`,
    more > 0 ? note(`And ${grouped(more)} more.`) : nothing,
  ];
}
