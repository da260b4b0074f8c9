// The size at which files are saved.
import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Size } from '../canvas.ts';
import { ownAspect } from '../settings.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { options, valueOf } from '../ui/widgets.ts';

const PRESETS = {
  shown: 'As shown',
  twice: 'Twice as large',
  own: 'The camera’s own',
  hd: 'Full HD',
  uhd: '4K',
  custom: 'Custom',
};
type Preset = keyof typeof PRESETS;

/** `leading` is the side that was typed last: 0 for the width. */
type Choice =
  { preset: Exclude<Preset, 'custom'> } | { preset: 'custom'; texts: string[]; leading: number };

export interface SizeField {
  view(): Markup;
  /** Nothing for the size that is shown, and an error for one that cannot be drawn. */
  size: ReadonlySignal<Size | Error | undefined>;
}

function ownSize(): Size | undefined {
  const { lens, through } = state.settings.value;
  return through ?? (lens && 'fx' in lens.projection ? lens.projection : undefined);
}

/** The other side follows the leading one, if a frame of another shape would stretch the camera. */
function shaped(texts: string[], leading: number): string[] {
  const [settings, { width, height }] = [state.settings.value, state.size.value];
  const isMatrix = settings.lens?.projection.kind === 'matrix';
  const aspect = ownAspect(settings) ?? (isMatrix ? width / height : undefined);
  if (!aspect || texts[leading] === '') return texts;
  const other = leading === 0 ? Number(texts[0]) / aspect : Number(texts[1]) * aspect;
  return texts.with(1 - leading, String(Math.max(Math.round(other), 1)));
}

function sidesOf(choice: Choice): string[] {
  if (choice.preset === 'custom') return shaped(choice.texts, choice.leading);
  if (choice.preset === 'hd') return shaped(['1920', '1080'], 1);
  if (choice.preset === 'uhd') return shaped(['3840', '2160'], 1);
  const { width, height } = choice.preset === 'own' ? ownSize()! : state.size.value;
  return [width, height].map((side) => String(choice.preset === 'twice' ? 2 * side : side));
}

export function createSizeField(): SizeField {
  const wanted = signal<Choice>({ preset: 'shown' });
  const choice = computed((): Choice =>
    wanted.value.preset === 'own' && !ownSize() ? { preset: 'shown' } : wanted.value,
  );
  const texts = computed(() => sidesOf(choice.value));
  const size = computed(() => {
    if (choice.value.preset === 'shown') return undefined;
    const [width, height] = texts.value.map(Number);
    const max = state.MAX_SIDE_PIXELS;
    return [width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= max)
      ? { width, height }
      : new Error(`The width and the height must be whole numbers from 1 to ${max}.`);
  });

  function onPreset(event: Event): void {
    wanted.value = { preset: valueOf(event) as Preset, texts: texts.value, leading: 0 };
  }

  function side(leading: number, label: string): Markup {
    const onInput = (event: Event): void => {
      wanted.value = {
        preset: 'custom',
        texts: texts.value.with(leading, valueOf(event)),
        leading,
      };
    };
    return html`<input type="number" min="1" max=${state.MAX_SIDE_PIXELS} aria-label=${label}
      .value=${live(texts.value[leading])} @input=${onInput} />`;
  }

  function view(): Markup {
    const presets = Object.entries(PRESETS).filter(([preset]) => preset !== 'own' || ownSize());
    return html`<div class="save-size">
        <select aria-label="Size" @change=${onPreset}>${options(presets, choice.value.preset)}</select>
        ${side(0, 'Width')}×${side(1, 'Height')}
      </div>
      <p class="invalid">${size.value instanceof Error ? size.value.message : ''}</p>`;
  }

  return { view, size };
}
