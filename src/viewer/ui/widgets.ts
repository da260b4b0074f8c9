// The controls and tables from which the panels are made.
import { html, noChange, nothing, type PropertyPart } from 'lit-html';
import { Directive, directive } from 'lit-html/directive.js';
import * as state from '../state.ts';
import type { Markup } from './dom.ts';

export const inputOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;
export const valueOf = (event: Event): string => inputOf(event).value;

/**
 * For `checked` and `selected`, which the user can change. A change that did not reach the state is
 * undone, but not while something is being opened: the change may be on its way.
 */
const held = directive(
  class extends Directive {
    #last?: boolean;

    render(value: boolean): unknown {
      return value;
    }

    override update({ element, name }: PropertyPart, [value]: [boolean]): unknown {
      const mayBeOnItsWay = state.status.value.phase === 'loading' && value === this.#last;
      if (!mayBeOnItsWay && Reflect.get(element, name) !== value) Reflect.set(element, name, value);
      this.#last = value;
      return noChange;
    }
  },
);

interface ButtonOptions {
  id?: string;
  /** Default `outlined`. */
  class?: string;
  title?: string;
  /** For a screen reader, where the text does not say enough. */
  label?: string;
  pressed?: boolean;
  hidden?: boolean;
  disabled?: boolean;
}

export function button(text: string, onClick: () => unknown, more: ButtonOptions = {}): Markup {
  return html`<button type="button" id=${more.id ?? nothing} class=${more.class ?? 'outlined'}
    title=${more.title ?? nothing} aria-label=${more.label ?? nothing}
    aria-pressed=${more.pressed ?? nothing} ?hidden=${more.hidden} ?disabled=${more.disabled}
    @click=${() => onClick()}>${text}</button>`;
}

/** The entries of a `select`, from values and their texts. `other` stands for any other value. */
export function options<Value>(
  entries: readonly (readonly [Value, string])[],
  chosen: Value | undefined,
  other?: string,
): Markup {
  const listed = entries.map(
    ([value, text]) =>
      html`<option value=${value} .selected=${held(value === chosen)}>${text}</option>`,
  );
  const isOther = other !== undefined && !entries.some(([value]) => value === chosen);
  return [
    listed,
    isOther ? html`<option value="" hidden .selected=${held(true)}>${other}</option>` : nothing,
  ];
}

export const note = (text: string): Markup => html`<p class="note">${text}</p>`;

export function checkbox(
  label: string,
  explanation: string,
  on: boolean,
  write: (on: boolean) => unknown,
): Markup {
  return html`<div class="option">
    <label>${label}<input type="checkbox" .checked=${held(on)}
      @change=${(event: Event) => write(inputOf(event).checked)} /></label>
    ${note(explanation)}
  </div>`;
}

export function menu<Value extends string>(
  label: string,
  texts: Record<Value, string>,
  chosen: Value,
  write: (value: Value) => void,
  explanation?: string,
): Markup {
  const onChange = (event: Event): void => write(valueOf(event) as Value);
  return html`<div class="option">
    <label>${label}<select aria-label=${label} @change=${onChange}>
      ${options(Object.entries<string>(texts), chosen)}
    </select></label>
    ${explanation ? note(explanation) : nothing}
  </div>`;
}

export function slider(
  label: string,
  { min, max, step }: Record<'min' | 'max' | 'step', number>,
  [position, text]: [number, string],
  write: (position: number) => void,
): Markup {
  return html`<div class="option">
    <label class="slider">${label}<input type="range" aria-label=${label} aria-valuetext=${text}
      min=${min} max=${max} step=${step} .valueAsNumber=${Math.min(Math.max(position, min), max)}
      @input=${(event: Event) => write(inputOf(event).valueAsNumber)} />
      <span class="note">${text}</span></label>
  </div>`;
}

type Cell = string | number;
export const headRow = (cells: Cell[]): Markup =>
  html`<tr>${cells.map((cell) => html`<th>${cell}</th>`)}</tr>`;
export const dataCells = (cells: Cell[]): Markup => cells.map((cell) => html`<td>${cell}</td>`);
export const dataRow = (cells: Cell[]): Markup => html`<tr>${dataCells(cells)}</tr>`;

/** A row without a value is left out. */
export type Definition = [name: string, value: Cell | undefined];

export function definitions(className: string, rows: Definition[]): Markup {
  const items = rows.map(([name, value]) =>
    value === undefined ? nothing : html`<dt>${name}</dt><dd>${value}</dd>`,
  );
  return html`<dl class=${className}>${items}</dl>`;
}
