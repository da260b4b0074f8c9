// Turns the pointer and the keys into a hovered pixel and a pinned one.
import { freeze } from '../navigation/viewpoint.ts';
import { pixelUnder } from '../pick.ts';
import { pinnedPixel, type Pixel, pixelAt } from '../settings.ts';
import { ARROWS, isForPicture } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';

/** A press that moves further is a drag. */
const MAX_CLICK_CSS_PIXELS = 5;
const SHIFT_STEP_PIXELS = 10;

export interface Hover extends Pixel {
  clientX: number;
  clientY: number;
}

function pin(viewer: Viewer, x: number, y: number): void {
  const { size, settings } = viewer;
  // A link must give the pixel the same line of sight in a window of another shape.
  if (!settings.pose) viewer.move(freeze);
  viewer.update({ pin: { ...pixelAt(x, y, size), ...size } });
}

export function pinCentre(viewer: Viewer): void {
  pin(viewer, viewer.size.width / 2, viewer.size.height / 2);
}

/** Small, and apart from the panel, so that a click counts while the panel's code is loading. */
export function bindPinning(viewer: Viewer, signal: AbortSignal): void {
  const { canvas } = viewer;
  // Before the camera's own listeners, which leave alone what has been prevented.
  const options = { signal, capture: true };
  let press: PointerEvent | undefined;

  const onDown = (event: PointerEvent): void => {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  };
  const onMove = (event: PointerEvent): void => {
    const moved = press && Math.hypot(event.x - press.x, event.y - press.y);
    if (moved && moved > MAX_CLICK_CSS_PIXELS) press = undefined;
  };
  const onUp = (): void => {
    if (!press) return;
    const { x, y } = pixelUnder(viewer, press.clientX, press.clientY);
    press = undefined;
    pin(viewer, x, y);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (!isForPicture(event)) return;
    const [arrow, pinned] = [ARROWS[event.key], viewer.settings.pin];
    if (arrow && pinned) {
      const { x, y } = pinnedPixel(pinned, viewer.size);
      const step = event.shiftKey ? SHIFT_STEP_PIXELS : 1;
      pin(viewer, x + step * arrow[0], y + step * arrow[1]);
    } else if (event.key === 'Escape' && pinned) viewer.update({ pin: undefined });
    else if (
      event.key === 'Enter' &&
      [canvas, document.body].includes(event.target as HTMLElement)
    ) {
      pinCentre(viewer);
    } else return;
    event.preventDefault();
  };

  canvas.addEventListener('pointerdown', onDown, options);
  canvas.addEventListener('pointermove', onMove, options);
  canvas.addEventListener('pointerup', onUp, options);
  canvas.addEventListener('dblclick', (event) => event.preventDefault(), options);
  addEventListener('keydown', onKey, options);
  canvas.classList.add('probing');
  signal.addEventListener('abort', () => canvas.classList.remove('probing'));
}

export function bindHover(
  viewer: Viewer,
  onHover: (hover?: Hover) => void,
  signal: AbortSignal,
): void {
  const options = { signal, capture: true };
  const onMove = ({ buttons, pointerType, clientX, clientY }: PointerEvent): void => {
    if (buttons !== 0 || pointerType === 'touch') onHover();
    else onHover({ ...pixelUnder(viewer, clientX, clientY), clientX, clientY });
  };
  viewer.canvas.addEventListener('pointermove', onMove, options);
  viewer.canvas.addEventListener('pointerleave', () => onHover(), options);
  // A key that has moved the pin leaves the pointer's pixel behind.
  addEventListener('keydown', (event) => event.defaultPrevented && onHover(), options);
}
