// Turns the pointer and the keys into a hovered pixel and a pinned one.
import { freeze } from '../navigation/viewpoint.ts';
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

export function bindPointer(
  viewer: Viewer,
  onHover: (hover?: Hover) => void,
  signal: AbortSignal,
): void {
  const { canvas } = viewer;
  const locate = ({ clientX, clientY }: PointerEvent): Hover => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const { size } = viewer;
    const x = ((clientX - left) * size.width) / width;
    const y = ((clientY - top) * size.height) / height;
    return { ...pixelAt(x, y, size), clientX, clientY };
  };
  // Before the camera's own listeners, which leave alone what has been prevented.
  const options = { signal, capture: true };
  let press: PointerEvent | undefined;

  const onDown = (event: PointerEvent): void => {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  };
  const onMove = (event: PointerEvent): void => {
    const moved = press && Math.hypot(event.x - press.x, event.y - press.y);
    if (moved && moved > MAX_CLICK_CSS_PIXELS) press = undefined;
    onHover(event.buttons === 0 && event.pointerType !== 'touch' ? locate(event) : undefined);
  };
  const onUp = (): void => {
    if (!press) return;
    const { x, y } = locate(press);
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
    onHover();
    event.preventDefault();
  };

  canvas.addEventListener('pointerdown', onDown, options);
  canvas.addEventListener('pointermove', onMove, options);
  canvas.addEventListener('pointerup', onUp, options);
  canvas.addEventListener('pointerleave', () => onHover(), options);
  canvas.addEventListener('dblclick', (event) => event.preventDefault(), options);
  addEventListener('keydown', onKey, options);
}
