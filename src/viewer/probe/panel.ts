// The pixel probe: a magnifier at the pointer, and all about the pinned pixel in the panel.
import { pinnedPixel, type Pixel } from '../settings.ts';
import { button, create, element } from '../ui/dom.ts';
import { showError } from '../ui/status.ts';
import type { Viewer } from '../viewer.ts';
import { placeCard } from './card-place.ts';
import { Marks } from './marks.ts';
import { Pinned } from './pinned.ts';
import { bindHover, type Hover, pinCentre } from './pointer.ts';
import { type Answer, Prober } from './prober.ts';
import { rawValues, summary } from './report.ts';
import './style.css';

function placeTip(tip: HTMLElement, { clientX, clientY }: Hover): void {
  const { x, y } = placeCard(
    { x: clientX, y: clientY },
    tip.getBoundingClientRect(),
    { width: innerWidth, height: innerHeight },
    element('panel').getBoundingClientRect(),
  );
  Object.assign(tip.style, { left: `${x}px`, top: `${y}px` });
}

export function mountProbe(container: HTMLElement, viewer: Viewer): () => void {
  const life = new AbortController();
  const [pinLens, hoverLens, marks] = [new Magnifier(), new Magnifier(), new Marks()];
  const pinned = new Pinned(marks);
  const tip = create('div', { className: 'panel probe-head', id: 'probe-tip', hidden: true });
  const hint = create(
    'div',
    { className: 'probe-hint' },
    create(
      'p',
      {},
      'Point at the picture to magnify it. Click or tap a pixel to see how it came to be.',
    ),
    button('Pin the centre', () => {
      pinCentre(viewer);
      viewer.canvas.focus();
    }),
  );
  const head = create('div', { className: 'probe-head', ariaLive: 'polite' });
  const keys = create(
    'p',
    { className: 'note probe-keys' },
    'Arrow keys move the pin, by 10 with Shift. Esc lets go.',
  );
  const report = create('div', {}, head, keys, pinned.element);
  Object.assign(report, { id: 'probe', hidden: true });

  function onPinned(answer: Answer): void {
    const { probe, side } = answer;
    report.hidden = false;
    hint.hidden = true;
    pinLens.show(viewer, probe);
    head.replaceChildren(pinLens.element, summary(probe, side));
    pinned.show(answer);
  }

  function onHovered({ probe, side }: Answer, hover: Hover): void {
    hoverLens.show(viewer, probe);
    tip.replaceChildren(hoverLens.element, rawValues(probe, side));
    tip.hidden = false;
    placeTip(tip, prober.hover ?? hover);
  }

  function onHover(hover?: Hover): void {
    prober.hover = hover;
    if (hover) prober.request();
    else tip.hidden = true;
  }

  function onChange(): void {
    const { settings, size } = viewer;
    marks.showPin(settings.pin && pinnedPixel(settings.pin, size), size);
    if (settings.pin) return prober.request();
    pinned.forgetChoice();
    report.hidden = true;
    hint.hidden = false;
  }

  const onError = (error: unknown): void => showError('The pixel could not be probed', error);
  const prober = new Prober(viewer, { onPinned, onHovered, onError }, life.signal);
  container.append(hint, report);
  element('marks').append(...marks.elements);
  document.body.append(tip);
  bindHover(viewer, onHover, life.signal);
  const stops = [
    viewer.changed.subscribe(onChange),
    viewer.painted.subscribe(() => prober.request()),
  ];
  viewer.probeSide(0);

  return () => {
    life.abort();
    for (const stop of stops) stop();
    pinned.destroy();
    for (const mark of marks.elements) mark.remove();
    tip.remove();
    viewer.probeSide(undefined);
  };
}

const REACH_PIXELS = 5;
const SIDE_PIXELS = 2 * REACH_PIXELS + 1;

/** The pixels around one. The style sheet enlarges them, and frames the middle one. */
class Magnifier {
  readonly #canvas = create('canvas', { width: SIDE_PIXELS, height: SIDE_PIXELS });
  readonly element = create('div', { className: 'magnifier' }, this.#canvas);

  show({ layers, settings }: Viewer, { x, y }: Pixel): void {
    const context = this.#canvas.getContext('2d')!;
    context.reset();
    context.translate(REACH_PIXELS - x, REACH_PIXELS - y);
    layers.drawSides(context, settings.divider);
  }
}
