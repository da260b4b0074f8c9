import { html } from 'lit-html';
import { changeEnvironment } from '../opener.ts';
import * as state from '../state.ts';
import { element, type Markup } from '../ui/dom.ts';
import type { Tool } from '../ui/tools.ts';
import { button, checkbox, menu, slider } from '../ui/widgets.ts';
import { LIGHTINGS, type LightSettings, TONE_MAPPINGS } from './settings.ts';

const NOTES = {
  eye: 'A light at the eye shows colours as they are stored. It suits scans.',
  physical: 'The materials reflect an environment, and the model’s own lights.',
};

function change(values: Partial<LightSettings>): void {
  state.update({ light: { ...state.light.value, ...values } });
}

function physicalOptions(): Markup {
  const [light, environment] = [state.light.value, state.environment.value];
  return [
    html`<div class="option">
      <p class="named">Environment<span id="environment-name">${environment?.name ?? 'Studio'}</span></p>
      <div class="buttons">
        ${button('Choose an .hdr file…', () => element('open').click())}
        ${button('Use the studio', changeEnvironment, { hidden: !environment })}
      </div>
    </div>`,
    slider(
      'Rotation',
      { min: -180, max: 180, step: 1 },
      [light.environmentRotation, `${light.environmentRotation}°`],
      (environmentRotation) => change({ environmentRotation }),
    ),
    slider(
      'Intensity',
      { min: 0, max: 4, step: 0.05 },
      [light.environmentIntensity, `× ${light.environmentIntensity}`],
      (environmentIntensity) => change({ environmentIntensity }),
    ),
    checkbox('Backdrop', 'Shows the environment behind the model.', light.backdrop, (backdrop) =>
      change({ backdrop }),
    ),
    // In stops, since a model's own lights may be hundreds of times as bright as the studio.
    slider(
      'Exposure',
      { min: -10, max: 6, step: 0.25 },
      [Math.log2(light.exposure), `× ${light.exposure}`],
      (stops) => change({ exposure: Number((2 ** stops).toPrecision(3)) }),
    ),
    menu('Tone mapping', TONE_MAPPINGS, light.toneMapping, (toneMapping) =>
      change({ toneMapping }),
    ),
  ];
}

export const start: Tool = () => () => {
  const chosen = state.lighting.value;
  return [
    menu('Lighting', LIGHTINGS, chosen, (lighting) => state.update({ lighting }), NOTES[chosen]),
    chosen === 'physical' ? physicalOptions() : [],
  ];
};
