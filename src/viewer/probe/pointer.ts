// The pinned pixel and the hovered one. This is small and apart from the probe's panel, so that a
// click counts while the panel's code is loading.
import { batch, signal } from '@preact/signals-core';
import { ARROWS } from '../../controls/gestures.ts';
import { freeze } from '../navigation/viewpoint.ts';
import { pinnedPixel, type Pixel, pixelAt } from '../settings.ts';
import { canvas, pixelUnder } from '../stage.ts';
import * as state from '../state.ts';

const SHIFT_STEP_PIXELS = 10;

export interface Hover extends Pixel {
  clientX: number;
  clientY: number;
}

export const hover = signal<Hover>();

function pin(x: number, y: number): void {
  const size = state.size.value;
  batch(() => {
    // A link must give the pixel the same line of sight in a window of another shape.
    if (!state.settings.value.pose) state.move(freeze);
    state.update({ pin: { ...pixelAt(x, y, size), ...size } });
  });
}

export function pinAt(clientX: number, clientY: number): void {
  const { x, y } = pixelUnder(clientX, clientY);
  pin(x, y);
}

// A key leaves the pointer's pixel behind, so these three end the hover.

export function pinCentre(): void {
  hover.value = undefined;
  pin(state.size.value.width / 2, state.size.value.height / 2);
}

export function movePin({ key, shiftKey }: KeyboardEvent): void {
  hover.value = undefined;
  const { x, y } = pinnedPixel(state.pin.value!, state.size.value);
  const [right, down] = ARROWS[key]!.map((sign) => sign * (shiftKey ? SHIFT_STEP_PIXELS : 1));
  pin(x + right, y + down);
}

export function unpin(): void {
  hover.value = undefined;
  state.update({ pin: undefined });
}

export function followPointer(life: AbortSignal): void {
  const onMove = ({ buttons, pointerType, clientX, clientY }: PointerEvent): void => {
    const hovers = buttons === 0 && pointerType !== 'touch';
    hover.value = hovers ? { ...pixelUnder(clientX, clientY), clientX, clientY } : undefined;
  };
  hover.value = undefined;
  canvas.addEventListener('pointermove', onMove, { signal: life });
  canvas.addEventListener('pointerleave', () => (hover.value = undefined), { signal: life });
}
