// The controls, the sentence and the legend of one side.
import { computed, signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import type { PaintedSide } from '../painter.ts';
import { watch } from '../reactive.ts';
import { canCompare, compares, DEFAULT_SIDE, type Side, type ViewName } from '../settings.ts';
import * as state from '../state.ts';
import { createCanvas, type Markup } from '../ui/dom.ts';
import { note, options, valueOf } from '../ui/widgets.ts';
import { type Choice, CHOICE_NAMES, CHOICES, describeSide, VIEWS } from './catalog.ts';
import type { Comparison } from './comparer.ts';
import { createLegend } from './legend.ts';

/** Where a card would cover too much of the picture, it starts folded. */
const SMALL_SCREEN = '(max-width: 720px), (max-height: 520px)';
const FOLD = 'Explanation and options';
const NO_COMPARISON =
  'The render pipeline cannot draw through a lens that bends lines, so this is our shaded picture.';

function viewOptions(chosen: ViewName): Markup {
  const views = Object.entries(VIEWS);
  return [...new Set(views.map(([, { group }]) => group))].map((group) => {
    const own = views.filter(([, each]) => each.group === group);
    const entries = own.map(([view, { label }]) => [view, label] as const);
    return html`<optgroup label=${group}>${options(entries, chosen)}</optgroup>`;
  });
}

function comparisonOf({ thumbnail, verdict, notes }: Comparison): Markup {
  const { width, height } = thumbnail;
  const image = createCanvas({ width, height, role: 'img', ariaLabel: 'The differing pixels' });
  image.getContext('2d')!.putImageData(thumbnail, 0, 0);
  return html`${image}<p>${verdict}</p>${notes.map(note)}`;
}

/** The function that it gives takes the buttons that stand beside the menu of views. */
export function createCard(name: 'left' | 'right', label: string): (actions: Markup) => Markup {
  const side = computed(() => state.settings.value[name]);
  const change = (values: Partial<Side>): void =>
    state.update({ [name]: { ...side.value, ...values } });
  const folded = signal(matchMedia(SMALL_SCREEN).matches);
  /** The earlier results stay until the side's own are painted. */
  const results = signal<PaintedSide>();
  watch([state.painting], () => {
    const own = state.painting.value?.sides.find((painted) => painted.side === side.value);
    if (own) results.value = own;
  });
  const legend = createLegend(results, (range) => change({ range }));
  /** A shallow depth buffer changes every view, so once chosen it is offered in all of them. */
  let depthBitsUsed = false;

  function choice(shown: Side, key: Choice): Markup {
    const { label, values, views } = CHOICES[key];
    const matters = key === 'depthBits' && depthBitsUsed && shown.view !== 'compare';
    const onChange = (event: Event): void =>
      change({
        [key]: values.find(([value]) => String(value) === valueOf(event))![0],
        ...(key === 'depthAs' && { range: undefined }),
      });
    return html`<label ?hidden=${!matters && !views.includes(shown.view)}>
      <span class="note">${label}</span>
      <select name=${key} @change=${onChange}>${options<unknown>(values, shown[key])}</select>
    </label>`;
  }

  // A range is in the units of one view.
  const onView = (event: Event): void =>
    change({ view: valueOf(event) as ViewName, range: undefined });

  return (actions) => {
    const [shown, settings] = [side.value ?? DEFAULT_SIDE, state.settings.value];
    depthBitsUsed ||= shown.depthBits !== DEFAULT_SIDE.depthBits;
    const { sentence } = describeSide(shown, compares(settings) ? 'eye' : state.lighting.value);
    const refused = shown.view === 'compare' && !canCompare(settings);
    const { comparison } = results.value ?? {};
    const compared = guard([comparison], () => comparison && comparisonOf(comparison));
    return html`<section class="panel card ${folded.value ? 'folded' : ''}" ?hidden=${!side.value}>
      <div class="head">
        <select aria-label=${label} @change=${onView}>${viewOptions(shown.view)}</select>
        ${actions}
        <button type="button" class="fold" title=${FOLD} aria-label=${FOLD}
          aria-expanded=${!folded.value} @click=${() => (folded.value = !folded.value)}></button>
      </div>
      <p class="note sentence">${sentence}</p>
      <div class="choices">${CHOICE_NAMES.map((key) => choice(shown, key))}</div>
      ${refused ? nothing : legend.value}
      <div class="comparison">${refused ? note(NO_COMPARISON) : compared}</div>
    </section>`;
  };
}
