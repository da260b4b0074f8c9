// A row of the camera's form: a label, its numbers and their message.
import { signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Camera } from 'rastrum';
import { element, type Markup } from '../ui/dom.ts';
import { formatTogether } from '../ui/numbers.ts';
import { valueOf } from '../ui/widgets.ts';
import { type Field, parseNumber } from './fields.ts';

/** What the user is typing, or has yet to mend. */
interface Draft {
  /** The row's own numbers, over which it was typed. */
  shown: string[];
  texts: string[];
  message?: string;
}

const NUDGES: Record<string, number | undefined> = { ArrowUp: 1, ArrowDown: -1 };

let rowCount = 0;

/** A power of ten that is a hundredth to a tenth of the row's largest number. */
function stepFor(values: number[]): number {
  const largest = Math.max(...values.filter(Number.isFinite).map(Math.abs), 0) || 1;
  return 10 ** Math.floor(Math.log10(largest) - 1);
}

/** `onEdit` only ever gets a valid camera. */
export function createFieldRow(
  field: Field,
  onEdit: (camera: Camera) => void,
): (camera: Camera) => Markup {
  const id = `camera-field-${rowCount++}`;
  const draft = signal<Draft>();

  return (camera) => {
    const exact = field.read(camera);
    const shown = formatTogether(exact);
    // A draft outlasts any change of the camera but one of the row's own numbers.
    if (draft.value && draft.value.shown.join() !== shown.join()) draft.value = undefined;
    const { texts = shown, message } = draft.value ?? {};

    function commit(change = (values: number[]): number[] => values): void {
      try {
        // A number that was not touched keeps the digits that are not shown.
        const typed = texts.map((text, i) => (text === shown[i] ? exact[i] : parseNumber(text)));
        const edited = field.write(camera, change(typed));
        draft.value = undefined;
        onEdit(edited);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        draft.value = { shown, texts, message: error.message };
        // The field may be the last thing in sight.
        element(`${id}-message`).scrollIntoView({ block: 'nearest' });
      }
    }

    function input(name: string, i: number): Markup {
      const onInput = (event: Event): void => {
        draft.value = { shown, texts: texts.with(i, valueOf(event)), message };
      };
      const onKey = (event: KeyboardEvent): void => {
        const nudge = NUDGES[event.key];
        if (nudge) {
          const gain = nudge * (event.shiftKey ? 10 : 1);
          commit((values) => values.with(i, values[i] + gain * stepFor(values)));
        } else if (event.key === 'Escape') draft.value = undefined;
        else return;
        event.preventDefault();
      };
      // Not type=number, which refuses ∞, and whose keypad on a phone may have no minus.
      return html`<input id="${id}-${i}" type="text" spellcheck="false" autocomplete="off"
        autocapitalize="off" aria-label=${name} aria-describedby="${id}-message"
        aria-invalid=${!!message && texts[i] !== shown[i]} .value=${live(texts[i])}
        @input=${onInput} @change=${() => commit()} @keydown=${onKey} />`;
    }

    return html`<div class="camera-row">
      <label for="${id}-0">${field.label}</label>
      <div class="camera-inputs">${(field.parts ?? [field.label]).map(input)}</div>
      <p id="${id}-message" class="invalid" role="alert" ?hidden=${!message}>${message}</p>
    </div>`;
  };
}
