// Turns mouse, touch and keyboard input into moves of the camera.
import { DragGesture, PinchGesture, WheelGesture } from '@use-gesture/vanilla';
import { ARROWS, isForPicture } from '../ui/dom.ts';

/** Offsets are in heights of the frame, x right and y down. */
export interface Moves {
  rotate(xHeights: number, yHeights: number): void;
  pan(xHeights: number, yHeights: number): void;
  zoom(magnification: number): void;
  reset(): void;
}

const WHEEL_PIXELS_TO_DOUBLE = 500;
/** A trackpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const TRACKPAD_PINCH_GAIN = 6;
const MAX_WHEEL_STEP_PIXELS = 250;
const KEY_STEP_HEIGHTS = 1 / 24;
const KEY_MAGNIFICATION = 1.2;

export function bindControls(canvas: HTMLCanvasElement, moves: Moves): void {
  bindPointers(canvas, moves);
  bindWheel(canvas, moves);
  bindKeys(moves);
}

function bindPointers(canvas: HTMLCanvasElement, moves: Moves): void {
  const toHeights = (x: number, y: number): [number, number] => [
    x / canvas.clientHeight,
    y / canvas.clientHeight,
  ];

  new DragGesture(
    canvas,
    ({ delta: [x, y], active, buttons, shiftKey, touches }) => {
      if (!active || touches > 1 || (x === 0 && y === 0)) return;
      if (shiftKey || buttons > 1) moves.pan(...toHeights(x, y));
      else moves.rotate(...toHeights(x, y));
    },
    { pointer: { buttons: [1, 2, 4], keys: false } },
  );

  let previous = { spread: 0, x: 0, y: 0 };
  new PinchGesture(
    canvas,
    ({ da: [spread], origin: [x, y], first, active }) => {
      if (active && !first && spread > 0 && previous.spread > 0) {
        moves.pan(...toHeights(x - previous.x, y - previous.y));
        moves.zoom(spread / previous.spread);
      }
      previous = { spread, x, y };
    },
    { pinchOnWheel: false, eventOptions: { passive: false } },
  );

  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
  canvas.addEventListener('dblclick', (event) => {
    if (!event.defaultPrevented) moves.reset();
  });
}

function bindWheel(canvas: HTMLCanvasElement, moves: Moves): void {
  new WheelGesture(
    canvas,
    ({ delta: [, y], active, ctrlKey, event }) => {
      if (!active) return;
      event.preventDefault();
      const pixels = Math.min(
        Math.abs(y) * (ctrlKey ? TRACKPAD_PINCH_GAIN : 1),
        MAX_WHEEL_STEP_PIXELS,
      );
      if (pixels > 0) moves.zoom(2 ** ((-Math.sign(y) * pixels) / WHEEL_PIXELS_TO_DOUBLE));
    },
    { eventOptions: { passive: false } },
  );
}

function bindKeys(moves: Moves): void {
  addEventListener('keydown', (event) => {
    if (!isForPicture(event)) return;
    const arrow = ARROWS[event.key]?.map((sign) => sign * KEY_STEP_HEIGHTS);
    if (arrow && event.shiftKey) moves.pan(arrow[0], arrow[1]);
    else if (arrow) moves.rotate(arrow[0], arrow[1]);
    else if (event.key === '+' || event.key === '=') moves.zoom(KEY_MAGNIFICATION);
    else if (event.key === '-') moves.zoom(1 / KEY_MAGNIFICATION);
    else if (event.key.toLowerCase() === 'f') moves.reset();
    else return;
    event.preventDefault();
  });
}
