// The pixel probe: a magnifier at the pointer, and all about the pinned pixel in the panel.
import { pinnedPixel, type Pixel } from '../settings.ts';
import { button, create, element } from '../ui/dom.ts';
import { showError } from '../ui/status.ts';
import type { Viewer } from '../viewer.ts';
import { Plots } from './plots.ts';
import { bindPointer, type Hover, pinCentre } from './pointer.ts';
import { type Answer, Prober } from './prober.ts';
import { historyTable, rawValues, summary, surfaceValues, vertexTable } from './report.ts';
import './style.css';

const TIP_GAP_CSS_PIXELS = 18;

/** Below and right of the pointer, or where there is room. */
function placeTip(tip: HTMLElement, { clientX, clientY }: Hover): void {
  const beside = (at: number, size: number, room: number): string => {
    const after = at + TIP_GAP_CSS_PIXELS;
    return `${after + size <= room ? after : Math.max(at - TIP_GAP_CSS_PIXELS - size, 0)}px`;
  };
  tip.style.left = beside(clientX, tip.offsetWidth, innerWidth);
  tip.style.top = beside(clientY, tip.offsetHeight, innerHeight);
}

function placeMarker(marker: HTMLElement, { settings: { pin }, size }: Viewer): void {
  marker.hidden = !pin;
  if (!pin) return;
  const { x, y } = pinnedPixel(pin, size);
  marker.style.left = `${(100 * (x + 0.5)) / size.width}%`;
  marker.style.top = `${(100 * (y + 0.5)) / size.height}%`;
  marker.style.width = `max(14px, ${100 / size.width}%)`;
}

export function mountProbe(container: HTMLElement, viewer: Viewer): () => void {
  const life = new AbortController();
  const [pinLens, hoverLens, plots] = [new Magnifier(), new Magnifier(), new Plots()];
  const tip = create('div', { className: 'panel probe-head', id: 'probe-tip', hidden: true });
  const marker = create('div', { className: 'probe-marker' });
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
  const [head, above, below] = ['probe-head', '', ''].map((className) =>
    create('div', { className }),
  );
  head.ariaLive = 'polite';
  const keys = create(
    'p',
    { className: 'note probe-keys' },
    'Arrow keys move the pin, by 10 with Shift. Esc lets go.',
  );
  const report = create('div', {}, head, keys, above, plots.element, below);
  Object.assign(report, { id: 'probe', hidden: true });

  function onPinned({ probe, side, projection }: Answer): void {
    const { surface } = probe;
    report.hidden = false;
    hint.hidden = true;
    pinLens.show(viewer, probe);
    head.replaceChildren(pinLens.element, summary(probe, side));
    above.replaceChildren(...(surface ? surfaceValues(surface) : []), ...historyTable(probe));
    below.replaceChildren(...(surface ? vertexTable(surface) : []));
    plots.element.hidden = !surface;
    if (surface) plots.show(surface, projection);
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
    placeMarker(marker, viewer);
    if (viewer.settings.pin) return prober.request();
    report.hidden = true;
    hint.hidden = false;
  }

  const onError = (error: unknown): void => showError('The pixel could not be probed', error);
  const prober = new Prober(viewer, { onPinned, onHovered, onError }, life.signal);
  container.append(hint, report);
  element('marks').append(marker);
  document.body.append(tip);
  viewer.canvas.classList.add('probing');
  bindPointer(viewer, onHover, life.signal);
  const stops = [
    viewer.changed.subscribe(onChange),
    viewer.painted.subscribe(() => prober.request()),
  ];
  viewer.probeSide(0);

  return () => {
    life.abort();
    for (const stop of stops) stop();
    plots.destroy();
    marker.remove();
    tip.remove();
    viewer.canvas.classList.remove('probing');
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
