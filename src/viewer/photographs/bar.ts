// The list of the dropped cameras, with its buttons.
import { html, nothing } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import { live } from 'lit-html/directives/live.js';
import { showsPhotograph } from '../settings.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { counted } from '../ui/numbers.ts';
import { button } from '../ui/widgets.ts';
import {
  chosenIndex,
  leaveCamera,
  lookThrough,
  showAllCameras,
  stepCamera,
} from './look-through.ts';

function entries(): Markup {
  const [cameras, chosen] = [state.droppedCameras.value, chosenIndex()];
  return html`
    <option disabled .selected=${live(chosen < 0)}>${counted(cameras.length, 'camera')}</option>
    ${cameras.map(({ name }, i) => html`<option .selected=${live(i === chosen)}>${name}</option>`)}`;
}

function onChoose({ target }: Event): void {
  void lookThrough((target as HTMLSelectElement).selectedIndex - 1);
}

function togglePhotograph(): void {
  const shown = showsPhotograph(state.settings.value);
  state.update(shown ? { hidesPhotograph: true } : { hidesPhotograph: false, right: undefined });
}

function bar(): Markup {
  const through = state.through.value;
  const plain: typeof button = (text, onClick, more) =>
    button(text, onClick, { class: '', ...more });
  const icon = (text: string, label: string, key: string, onClick: () => void): Markup =>
    plain(text, onClick, { label, title: `${label} (${key})` });
  const whileFree = [
    plain('Frusta', () => (state.showsFrusta.value = !state.showsFrusta.value), {
      title: 'Draw the cameras. A click on one looks through it',
      pressed: state.showsFrusta.value,
    }),
    plain('Show all', showAllCameras, { title: 'Back away until every camera is in sight' }),
  ];
  // There may be thousands of entries, so a move of the camera does not go through them.
  return html`<nav id="cameras" class="panel needs-gpu" aria-label="Cameras">
    ${icon('‹', 'Previous camera', ',', () => stepCamera(-1))}
    <select aria-label="Look through" @change=${onChoose}>
      ${guard([state.droppedCameras.value, through], entries)}
    </select>
    ${icon('›', 'Next camera', '.', () => stepCamera(1))}
    ${plain('Photograph', togglePhotograph, {
      title: 'The photograph, right of the divider',
      pressed: showsPhotograph(state.settings.value),
      hidden: !through?.photograph,
    })}
    ${through ? icon('×', 'Leave this camera', 'Esc', leaveCamera) : whileFree}
  </nav>`;
}

export function cameraBar(): Markup {
  const through = state.through.value;
  const note =
    through && !through.readPhotograph
      ? 'Drop this camera’s photograph to lay it under the picture.'
      : through?.problem;
  return html`${state.droppedCameras.value.length > 0 ? bar() : nothing}
    <p id="camera-note" class="panel note needs-gpu" role="status">${note}</p>`;
}
