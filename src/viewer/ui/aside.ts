// The style sheet slides the picture away from an open panel. This keeps what matters in sight.
import { watch } from '../reactive.ts';
import { pinnedPixel } from '../settings.ts';
import { canvas } from '../stage.ts';
import * as state from '../state.ts';
import { element } from './dom.ts';

const PIN_MARGIN_CSS_PIXELS = 24;

export function bindAside(): void {
  const panel = element('panel');
  const isBeside = matchMedia('(width >= 721px)');
  let nudge = 0;

  /** How much further the picture must slide for the pin to show. */
  function toPin(): number {
    const size = state.size.value;
    const { x, y } = pinnedPixel(state.pin.value!, size);
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const [at, end] = isBeside.matches
      ? [left + ((x + 0.5) * width) / size.width, clearWidth()]
      : [top + ((y + 0.5) * height) / size.height, panel.offsetTop];
    if (at < 0) return Math.round(PIN_MARGIN_CSS_PIXELS - at);
    return at > end ? Math.round(end - PIN_MARGIN_CSS_PIXELS - at) : 0;
  }

  function clearWidth(): number {
    if (panel.hidden || !isBeside.matches) return innerWidth;
    // The panel has the same gap on both sides.
    return panel.offsetLeft - (innerWidth - panel.offsetLeft - panel.offsetWidth);
  }

  function followPin(): void {
    nudge = !panel.hidden && state.pin.value ? nudge + toPin() : 0;
    document.body.style.setProperty('--nudge', `${nudge}px`);
  }

  function fit(): void {
    state.clearFraction.value = clearWidth() / innerWidth || 1;
    followPin();
  }

  new MutationObserver(fit).observe(panel, { attributeFilter: ['hidden'] });
  addEventListener('resize', fit);
  watch([state.pin, state.screen], followPin);
}
