import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { hasNoWinding } from '../exhibit.ts';
import { changeMaterials } from '../opener.ts';
import { WIDTH_RANGE_CSS_PIXELS } from '../settings.ts';
import * as state from '../state.ts';
import type { Markup } from './dom.ts';
import type { Tool } from './tools.ts';
import { checkbox, inputOf } from './widgets.ts';

const [MIN_WIDTH, MAX_WIDTH] = WIDTH_RANGE_CSS_PIXELS;

function createWidthField(label: string, name: 'lineWidth' | 'pointSize'): () => Markup {
  /** What is typed stays as it is for as long as the field has the focus. */
  const typed = signal<{ text: string; isValid: boolean }>();
  const onInput = (event: Event): void => {
    const { value, valueAsNumber, validity } = inputOf(event);
    typed.value = { text: value, isValid: validity.valid };
    if (validity.valid) state.update({ [name]: valueAsNumber });
  };
  return () => {
    const { text, isValid } = typed.value ?? { text: state.settings.value[name], isValid: true };
    const problem = isValid ? '' : `Give a number from ${MIN_WIDTH} to ${MAX_WIDTH}.`;
    return html`<div class="option">
      <label>${label}<input type="number" min=${MIN_WIDTH} max=${MAX_WIDTH} step="any" required
        .value=${live(String(text))} @input=${onInput} @blur=${() => (typed.value = undefined)} />
      </label>
      <p class="invalid" role="status">${problem}</p>
    </div>`;
  };
}

export const start: Tool = () => {
  const lineWidth = createWidthField('Line width (CSS pixels)', 'lineWidth');
  const pointSize = createWidthField('Point size (CSS pixels)', 'pointSize');
  return () => {
    const { samples, anisotropic, twoSided } = state.settings.value;
    return [
      checkbox(
        'Anti-aliasing',
        'Four samples a pixel once the camera is at rest, but not while you probe or compare.',
        samples > 1,
        (on) => state.update({ samples: on ? 4 : 1 }),
      ),
      checkbox(
        'Anisotropic filtering',
        'Up to 16 texture samples along a slanted surface, which keeps it sharp.',
        anisotropic,
        (on) => changeMaterials({ anisotropic: on }),
      ),
      state.content.value && hasNoWinding(state.content.value)
        ? checkbox(
            'Two-sided',
            'OBJ, PLY, STL and Draco files do not say which side is the front. Off, back faces are culled.',
            twoSided,
            (on) => changeMaterials({ twoSided: on }),
          )
        : nothing,
      lineWidth(),
      pointSize(),
    ];
  };
};
