// Turns mouse, touch and keyboard input into moves of the camera.
import { DragGesture, PinchGesture } from '@use-gesture/vanilla';
import { CENTRE, type Place } from './sight.ts';
import type { Steering } from './steering.ts';

const WHEEL_PIXELS_TO_DOUBLE = 500;
/** For a wheel that counts in pixels, lines or pages. */
const WHEEL_UNIT_PIXELS = [1, 40, 800];
/** A trackpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const TRACKPAD_PINCH_GAIN = 6;
const MAX_WHEEL_STEP_PIXELS = 250;
/** A long zoom reads the depth again, since it may have passed through a surface. */
const REGRAB_MILLISECONDS = 150;
const KEY_STEP_HEIGHTS = 1 / 24;
const KEY_MAGNIFICATIONS: Record<string, number | undefined> = { '+': 1.2, '=': 1.2, '-': 1 / 1.2 };

/** What the canvas leaves to the page around it. By default it takes every wheel and every finger. */
export interface ScrollOptions {
  /**
   * When the wheel zooms. Otherwise it scrolls the page.
   *
   * - `'always'`, the default, suits a canvas that fills the window.
   * - `'ctrl'` zooms only while Ctrl or ⌘ is held, as an embedded map does. A trackpad's pinch zooms
   *   too, since browsers report it as the wheel with Ctrl.
   * - `'never'` leaves zooming to two fingers and to the keys.
   */
  wheelZoom?: 'always' | 'ctrl' | 'never';
  /**
   * What one finger leaves to the page. It is the canvas's CSS `touch-action` until `destroy`.
   *
   * - `'none'`, the default, orbits in every direction.
   * - `'pan-y'` scrolls the page if a drag starts upwards or downwards. A drag that starts sideways
   *   orbits, and may then go in any direction. Two fingers still pan and zoom.
   */
  touchAction?: 'none' | 'pan-y';
}

/** x right and y down. */
export const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function placeOn(canvas: HTMLElement, clientX: number, clientY: number): Place {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

/** Until `signal` aborts. The caller sets the canvas's `touch-action`. */
export function bindGestures(
  canvas: HTMLElement,
  steering: Steering,
  signal?: AbortSignal,
  { wheelZoom = 'always', touchAction = 'none' }: ScrollOptions = {},
): void {
  // A finger more or less, or Shift, makes another gesture of it.
  let current: 'turn' | 'pan' | 'pinch' | undefined;
  const begin = (gesture: typeof current, place: Place): void => {
    if (gesture !== current) steering.grab(place);
    current = gesture;
  };

  const drag = new DragGesture(
    canvas,
    ({
      xy: [x, y],
      delta: [dx, dy],
      movement,
      first,
      active,
      buttons,
      shiftKey,
      touches,
      event,
    }) => {
      if (first) current = undefined;
      if (!active || touches > 1 || (dx === 0 && dy === 0)) return;
      // The browser reports a finger's first moves before it takes them for scrolling.
      const mayScroll = touchAction === 'pan-y' && (event as PointerEvent).pointerType !== 'mouse';
      if (mayScroll && !current && Math.abs(movement[1]) > Math.abs(movement[0])) return;
      const from = placeOn(canvas, x - dx, y - dy);
      begin(shiftKey || buttons > 1 ? 'pan' : 'turn', from);
      if (current === 'pan') steering.pan(from, placeOn(canvas, x, y));
      else steering.turn(dx / canvas.clientHeight, dy / canvas.clientHeight);
    },
    { pointer: { buttons: [1, 2, 4], keys: false } },
  );

  let previous = { spread: 0, place: CENTRE };
  const pinch = new PinchGesture(
    canvas,
    ({ da: [spread], origin, first, active }) => {
      const place = placeOn(canvas, ...origin);
      if (first) current = undefined;
      if (active && !first && spread > 0 && previous.spread > 0) {
        begin('pinch', previous.place);
        steering.pan(previous.place, place);
        steering.zoom(spread / previous.spread, place);
      }
      previous = { spread, place };
    },
    { pinchOnWheel: false, eventOptions: { passive: false } },
  );

  let grabbedMs = -Infinity;
  const onWheel = (event: WheelEvent): void => {
    if (wheelZoom === 'ctrl' && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const gain = WHEEL_UNIT_PIXELS[event.deltaMode] * (event.ctrlKey ? TRACKPAD_PINCH_GAIN : 1);
    const pixels = Math.min(Math.abs(event.deltaY) * gain, MAX_WHEEL_STEP_PIXELS);
    if (pixels === 0) return;
    const place = placeOn(canvas, event.clientX, event.clientY);
    if (!steering.isPicking && event.timeStamp - grabbedMs > REGRAB_MILLISECONDS) {
      grabbedMs = event.timeStamp;
      current = undefined;
      steering.grab(place);
    }
    steering.zoom(2 ** ((-Math.sign(event.deltaY) * pixels) / WHEEL_PIXELS_TO_DOUBLE), place);
  };

  if (wheelZoom !== 'never') canvas.addEventListener('wheel', onWheel, { passive: false, signal });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  signal?.addEventListener('abort', () => [drag, pinch].forEach((each) => each.destroy()));
}

/** The arrows, plus and minus. Other keys are left alone. */
export function steerByKey(canvas: HTMLElement, steering: Steering, event: KeyboardEvent): void {
  const arrow = ARROWS[event.key]?.map((sign) => sign * KEY_STEP_HEIGHTS);
  const magnification = KEY_MAGNIFICATIONS[event.key];
  if (arrow) {
    const [x, y] = arrow;
    steering.release();
    if (!event.shiftKey) steering.turn(x, y);
    else steering.pan(CENTRE, [0.5 + (x * canvas.clientHeight) / canvas.clientWidth, 0.5 + y]);
  } else if (magnification) {
    if (!steering.isPicking) steering.grab(CENTRE);
    steering.zoom(magnification, CENTRE);
  } else return;
  event.preventDefault();
}
