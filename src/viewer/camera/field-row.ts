import type { Camera } from 'rastrum';
import { create } from '../ui/dom.ts';
import { formatTogether } from '../ui/numbers.ts';
import { type Field, parseNumber } from './fields.ts';

export interface FieldRow {
  element: HTMLElement;
  show(camera: Camera): void;
}

const NUDGES: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };

let rowCount = 0;

/** A power of ten that is a hundredth to a tenth of the row's largest number. */
function stepFor(values: number[]): number {
  const largest = Math.max(...values.filter(Number.isFinite).map(Math.abs), 0) || 1;
  return 10 ** Math.floor(Math.log10(largest) - 1);
}

/** A label, its inputs and their message. `onEdit` only ever gets a valid camera. */
export function createFieldRow(field: Field, onEdit: (camera: Camera) => void): FieldRow {
  const id = `camera-field-${rowCount++}`;
  const message = create('p', { id: `${id}-message`, className: 'invalid', role: 'alert' });
  const inputs = (field.parts ?? ['']).map((part, i) => {
    // Not type=number, which refuses ∞, and whose keypad on a phone may have no minus.
    const input = create('input', { id: `${id}-${i}`, type: 'text', spellcheck: false });
    input.autocomplete = input.autocapitalize = 'off';
    input.ariaLabel = part || field.label;
    input.setAttribute('aria-describedby', message.id);
    return input;
  });
  let current: Camera;
  let shown: string[] = [];

  function setMessage(text: string): void {
    message.textContent = text;
    message.hidden = text === '';
    // The field may be the last thing in sight.
    if (text) message.scrollIntoView({ block: 'nearest' });
    inputs.forEach((input, i) => (input.ariaInvalid = String(!!text && input.value !== shown[i])));
  }

  function restore(): void {
    inputs.forEach((input, i) => (input.value = shown[i]));
    setMessage('');
  }

  function commit(change = (values: number[]): number[] => values): void {
    let edited: Camera;
    try {
      // A number that was not touched keeps the digits that are not shown.
      const exact = field.read(current);
      const typed = inputs.map(({ value }, i) =>
        value === shown[i] ? exact[i] : parseNumber(value),
      );
      edited = field.write(current, change(typed));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return setMessage(error.message);
    }
    onEdit(edited);
    restore();
  }

  inputs.forEach((input, index) => {
    input.addEventListener('change', () => commit());
    input.addEventListener('keydown', (event) => {
      const nudge = NUDGES[event.key];
      if (nudge) {
        const gain = nudge * (event.shiftKey ? 10 : 1);
        commit((values) => values.with(index, values[index] + gain * stepFor(values)));
      } else if (event.key === 'Escape' && (!message.hidden || input.value !== shown[index])) {
        restore();
      } else return;
      event.preventDefault();
      event.stopPropagation();
    });
  });

  const element = create(
    'div',
    { className: 'camera-row' },
    create('label', { htmlFor: inputs[0].id }, field.label),
    create('div', { className: 'camera-inputs' }, ...inputs),
    message,
  );
  const show = (camera: Camera): void => {
    current = camera;
    const texts = formatTogether(field.read(camera));
    // What the user is typing, or has yet to mend, stays while the row's own numbers do.
    if (texts.join() === shown.join()) return;
    shown = texts;
    restore();
  };
  return { element, show };
}
