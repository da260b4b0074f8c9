// The pixel probe: a magnifier at the pointer, and all about the pinned pixel in the panel.
import './style.css';
import type { ReadonlySignal } from '@preact/signals-core';
import { html } from 'lit-html';
import { watch } from '../reactive.ts';
import { canvas, layers } from '../stage.ts';
import * as state from '../state.ts';
import { createCanvas, element, type Markup, showIn } from '../ui/dom.ts';
import type { Tool } from '../ui/tools.ts';
import { button } from '../ui/widgets.ts';
import { placeCard } from './card-place.ts';
import { createPinned } from './pinned.ts';
import { followPointer, hover, pinCentre } from './pointer.ts';
import { type Answer, startProbing } from './prober.ts';
import { rawValues, summary } from './report.ts';

const REACH_PIXELS = 5;
const SIDE_PIXELS = 2 * REACH_PIXELS + 1;

/** The pixels around the probed one. The style sheet enlarges them, and frames the middle one. */
function createMagnifier(answer: ReadonlySignal<Answer | undefined>, life: AbortSignal): Markup {
  const pixels = createCanvas({ width: SIDE_PIXELS, height: SIDE_PIXELS });
  const context = pixels.getContext('2d')!;
  const copy = (): void => {
    if (!answer.value) return;
    context.reset();
    context.translate(REACH_PIXELS - answer.value.probe.x, REACH_PIXELS - answer.value.probe.y);
    layers.drawSides(context, state.settings.value.divider);
  };
  watch([answer], copy, life);
  return html`<div class="magnifier">${pixels}</div>`;
}

function showTip(hovered: ReadonlySignal<Answer | undefined>, life: AbortSignal): void {
  const magnifier = createMagnifier(hovered, life);
  const tip = (): Markup =>
    html`<div id="probe-tip" class="panel probe-head" ?hidden=${!hovered.value}>
      ${magnifier}${hovered.value && rawValues(hovered.value.probe, hovered.value.side)}
    </div>`;
  // Its place depends on its size, which is known only once it has been filled.
  const place = (): void => {
    if (!hovered.value || !hover.value || life.aborted) return;
    const { x, y } = placeCard(
      { x: hover.value.clientX, y: hover.value.clientY },
      element('probe-tip').getBoundingClientRect(),
      { width: innerWidth, height: innerHeight },
      element('panel').getBoundingClientRect(),
    );
    Object.assign(element('probe-tip').style, { left: `${x}px`, top: `${y}px` });
  };
  showIn(document.body, tip, life);
  watch([hovered], () => queueMicrotask(place), life);
}

export const start: Tool = (life) => {
  followPointer(life);
  const { pinned, hovered } = startProbing(life);
  const [magnifier, details] = [createMagnifier(pinned, life), createPinned(pinned, life)];
  showTip(hovered, life);
  const onPinCentre = (): void => {
    pinCentre();
    canvas.focus();
  };
  return () => html`
    <div class="probe-hint" ?hidden=${!!pinned.value}>
      <p>Point at the picture to magnify it. Click or tap a pixel to see how it came to be.</p>
      ${button('Pin the centre', onPinCentre)}
    </div>
    <div id="probe" ?hidden=${!pinned.value}>
      <div class="probe-head" aria-live="polite">
        ${magnifier}${pinned.value && summary(pinned.value.probe, pinned.value.side)}
      </div>
      <p class="note probe-keys">Arrow keys move the pin, by 10 with Shift. Esc lets go.</p>
      ${details()}
    </div>`;
};
