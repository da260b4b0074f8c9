// A view's colour map, with its histogram and the fields that set its range by hand.
import type { Legend } from 'rastrum';
import { range as parseRange } from '../link/values.ts';
import type { Side } from '../settings.ts';
import { button, create } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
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

export class LegendDisplay {
  readonly element = create('div', { className: 'legend' });
  readonly #histogram = create('div', { className: 'histogram' });
  readonly #ramp = create('div', { className: 'ramp' });
  readonly #unit = create('span', { className: 'note' });
  readonly #problem = create('p', { className: 'invalid' });
  readonly #fields: HTMLInputElement[];
  readonly #fit: HTMLButtonElement;
  readonly #trim: HTMLButtonElement;
  #legend?: Legend;
  #shown?: Side;

  constructor(onRange: (range: Side['range']) => void) {
    this.#fields = ['Low end of the range', 'High end of the range'].map((label) => {
      const field = create('input', { ariaLabel: label, title: label });
      field.addEventListener('input', () => (field.dataset.edited = ''));
      field.addEventListener('change', () => this.#submit(onRange));
      return field;
    });
    this.#fit = button('Fit to the frame', () => onRange(undefined));
    this.#trim = button('Trim outliers', () => onRange(trimmedRange(this.#legend!)));
    Object.assign(this.#histogram, { role: 'img', ariaLabel: 'Histogram of the pixels' });
    this.#problem.role = 'status';
    const ends = create('div', { className: 'ends' }, this.#fields[0], this.#unit, this.#fields[1]);
    this.element.append(this.#histogram, this.#ramp, ends, this.#problem, this.#trim, this.#fit);
    this.element.hidden = true;
  }

  show(side: Side, legend?: Legend): void {
    if (side !== this.#shown) {
      for (const field of this.#fields) delete field.dataset.edited;
      this.#problem.textContent = '';
    }
    this.#shown = side;
    this.element.hidden = !legend;
    if (!legend) return;
    const { histogram, colors, logarithmic, range } = legend;
    this.#legend = legend;
    const most = Math.max(...histogram);
    this.#histogram.replaceChildren(
      ...histogram.map((count) => {
        const bar = create('span', {});
        bar.style.height = count > 0 ? `max(1px, ${(100 * count) / most}%)` : '0';
        return bar;
      }),
    );
    this.#ramp.style.background = `linear-gradient(to right, ${colors.join()})`;
    const unit = `${describeSide(side).unit}${logarithmic ? ', log' : ''}`;
    this.#unit.textContent = most > 0 ? unit : 'no values here';
    const texts = side.range?.map(String) ?? formatRange(range);
    this.#fields.forEach((field, i) => {
      if (!('edited' in field.dataset)) field.value = texts[i];
    });
    this.#fit.hidden = !side.range;
    this.#trim.hidden = !trimmedRange(legend);
  }

  #submit(onRange: (range: Side['range']) => void): void {
    try {
      const range = parseRange(this.#fields.map(({ value }) => value).join());
      if (!this.#legend?.logarithmic || range[0] > 0) return onRange(range);
      this.#problem.textContent = 'A logarithmic range must start above 0.';
    } catch {
      this.#problem.textContent = 'Give two numbers, the lower one on the left.';
    }
  }
}
