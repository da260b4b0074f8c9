// The controls of the picture's two sides: a card for each, and the divider between them.
import { DragGesture } from '@use-gesture/vanilla';
import { html } from 'lit-html';
import { ARROWS } from '../../controls/gestures.ts';
import { DEFAULT_SIDE, shownSides, showsPhotograph, type ViewName } from '../settings.ts';
import { canvas } from '../stage.ts';
import * as state from '../state.ts';
import { type Markup, whenMade } from '../ui/dom.ts';
import { button } from '../ui/widgets.ts';
import { createCard } from './card.ts';
import { describeSide, VIEWS } from './catalog.ts';

const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];
const DIVIDER_KEY_STEP = 0.02;

function showsAffine(): boolean {
  const { left, right } = state.settings.value;
  return left.view === 'shaded' && right?.view === 'affine';
}

export function toggleSplit(): void {
  const { left, right } = state.settings.value;
  const view = left.view === 'shaded' ? 'depth' : 'shaded';
  state.update({ right: right ? undefined : { ...DEFAULT_SIDE, view }, divider: 0.5 });
}

export function toggleAffine(): void {
  const right = showsAffine() ? undefined : ({ ...DEFAULT_SIDE, view: 'affine' } as const);
  state.update({ left: DEFAULT_SIDE, right, divider: 0.5 });
}

export function stepView(step: number): void {
  const { left } = state.settings.value;
  const view = VIEW_NAMES.at((VIEW_NAMES.indexOf(left.view) + step) % VIEW_NAMES.length)!;
  state.update({ left: { ...left, view, range: undefined } });
}

export function createCards(): () => Markup {
  const [left, right] = [createCard('left', 'View'), createCard('right', 'Right view')];
  const close = 'Close the right view';
  return () => [
    left([
      button('Split', toggleSplit, {
        class: '',
        title: 'Two views side by side (S)',
        pressed: state.settings.value.right !== undefined,
      }),
      button('vs affine', toggleAffine, {
        class: '',
        title: 'Correct interpolation against affine (A)',
        pressed: showsAffine(),
      }),
    ]),
    right(button('×', toggleSplit, { class: '', title: close, label: close })),
  ];
}

/** This changes a clip in the style sheet, and draws no frame. */
function moveDivider(fraction: number): void {
  state.update({ divider: Number(Math.min(Math.max(fraction, 0), 1).toFixed(4)) });
}

const draggable = whenMade((handle) => {
  const onDrag = ({ xy: [x], active }: { xy: number[]; active: boolean }): void => {
    const { left, width } = canvas.getBoundingClientRect();
    if (active) moveDivider((x - left) / width);
  };
  return new DragGesture(handle, onDrag, { pointer: { keys: false } });
});

function onDividerKey({ key }: KeyboardEvent): void {
  const arrow = ARROWS[key];
  if (arrow) moveDivider(state.settings.value.divider + DIVIDER_KEY_STEP * (arrow[0] - arrow[1]));
  else if (key === 'Home' || key === 'End') moveDivider(key === 'Home' ? 0 : 1);
}

export function divider(): Markup {
  const settings = state.settings.value;
  const labels = shownSides(settings).map((side) => describeSide(side).label);
  if (showsPhotograph(settings)) labels.push('Photograph');
  return html`<div id="divider" role="slider" tabindex="0" aria-label="Divider between the views"
    aria-valuenow=${(100 * settings.divider).toFixed(0)} ?hidden=${labels.length < 2}
    @keydown=${onDividerKey} ${draggable}><span>${labels[0]}</span><span>${labels[1]}</span></div>`;
}
