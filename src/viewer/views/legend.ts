// A view's colour map, with its histogram and the fields that set its range by hand.
import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Legend } from 'rastrum';
import { range as parseRange } from '../link/values.ts';
import type { PaintedSide } from '../painter.ts';
import type { Side } from '../settings.ts';
import type { Markup } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { button, valueOf } from '../ui/widgets.ts';
import { describeSide } from './catalog.ts';

const [MIN_DIGITS, MAX_DIGITS] = [4, 9];
/** Trimming is offered if this part of the pixels lies within this part of the map. */
const [BULK, MAX_TRIMMED_END] = [0.9, 0.25];

/** With enough digits to tell the two ends apart. */
function formatRange([low, high]: [number, number]): string[] {
  const shared = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  const digits = Math.min(
    Math.max(Number.isFinite(shared) ? shared + 2 : 0, MIN_DIGITS),
    MAX_DIGITS,
  );
  return [low, high].map((value) => formatValue(value, digits));
}

/** A few outliers can press all other pixels into one colour. Gives the range without them. */
function trimmedRange({ histogram, range: [low, high], logarithmic }: Legend): Side['range'] {
  let left = BULK * histogram.reduce((sum, count) => sum + count, 0);
  const end = (histogram.findIndex((count) => (left -= count) <= 0) + 1) / histogram.length;
  if (logarithmic || end > MAX_TRIMMED_END || low === high) return undefined;
  const trimmed = formatRange([low, low + end * (high - low)]).map(Number);
  return Math.fround(trimmed[0]) < Math.fround(trimmed[1]) ? [trimmed[0], trimmed[1]] : undefined;
}

/** What has been typed into the two fields, which stays for as long as the side does. */
interface Draft {
  side: Side;
  texts: (string | undefined)[];
  problem?: string;
}

export function createLegend(
  results: ReadonlySignal<PaintedSide | undefined>,
  onRange: (range: Side['range']) => void,
): ReadonlySignal<Markup> {
  const lastDraft = signal<Draft>();
  return computed(() => {
    const { side, legend } = results.value ?? {};
    if (!side || !legend) return nothing;
    const { histogram, colors, logarithmic } = legend;
    const draft: Draft =
      lastDraft.value?.side === side ? lastDraft.value : { side, texts: [undefined, undefined] };
    const texts = (side.range?.map(String) ?? formatRange(legend.range)).map(
      (text, i) => draft.texts[i] ?? text,
    );
    const refuse = (problem: string): void => void (lastDraft.value = { ...draft, problem });
    const submit = (): void => {
      try {
        const range = parseRange(texts.join());
        if (!logarithmic || range[0] > 0) onRange(range);
        else refuse('A logarithmic range must start above 0.');
      } catch {
        refuse('Give two numbers, the lower one on the left.');
      }
    };
    const field = (i: number, label: string): Markup => {
      const onInput = (event: Event): void => {
        lastDraft.value = { ...draft, texts: draft.texts.with(i, valueOf(event)) };
      };
      return html`<input aria-label=${label} title=${label} .value=${live(texts[i])}
        @input=${onInput} @change=${submit} />`;
    };
    const most = Math.max(...histogram);
    const bars = histogram.map((count) => {
      const height = count > 0 ? `max(1px, ${(100 * count) / most}%)` : '0';
      return html`<span .style="height: ${height}"></span>`;
    });
    const unit = `${describeSide(side).unit}${logarithmic ? ', log' : ''}`;
    const trimmed = trimmedRange(legend);
    return html`<div class="legend">
      <div class="histogram" role="img" aria-label="Histogram of the pixels">${bars}</div>
      <div class="ramp" .style="background: linear-gradient(to right, ${colors.join()})"></div>
      <div class="ends">
        ${field(0, 'Low end of the range')}
        <span class="note">${most > 0 ? unit : 'no values here'}</span>
        ${field(1, 'High end of the range')}
      </div>
      <p class="invalid" role="status">${draft.problem}</p>
      ${[
        button('Trim outliers', () => onRange(trimmed), { hidden: !trimmed }),
        button('Fit to the frame', () => onRange(undefined), { hidden: !side.range }),
      ]}
    </div>`;
  });
}
