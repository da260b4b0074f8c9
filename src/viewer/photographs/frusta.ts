// Draws the frusta of the dropped cameras over the picture, and finds the one under the pointer.
import { computed, signal } from '@preact/signals-core';
import { watch } from '../reactive.ts';
import { canvas, createSketch } from '../stage.ts';
import * as state from '../state.ts';
import { cssColor } from '../ui/dom.ts';
import { lookThrough } from './look-through.ts';
import { createFrusta, type Outline, outlineAt, outlinesOf } from './shapes.ts';

/** In CSS pixels. */
const [REACH, LINE_WIDTH] = [12, 1.25];

const frusta = computed(() =>
  createFrusta(state.droppedCameras.value, state.content.value!.exhibit.subject),
);
/** In CSS pixels, as the picture on the screen sees them. */
const outlines = computed((): Outline[] | undefined => {
  if (state.droppedCameras.value.length === 0 || !state.showsFrusta.value) return undefined;
  const frame = state.painting.value?.frame;
  if (!frame || frame.settings.through) return undefined;
  return outlinesOf(frusta.value, frame.camera, state.screen.value.cssSize);
});

/** -1 for none, and while a tool has the pointer. */
function indexAt(clientX: number, clientY: number): number {
  if (!outlines.value || state.probing.value || state.measurement.value) return -1;
  const { left, top } = canvas.getBoundingClientRect();
  return outlineAt(outlines.value, clientX - left, clientY - top, REACH);
}

/** Says whether there is one at this place of the window. */
export function lookThroughFrustumAt(clientX: number, clientY: number): boolean {
  const index = indexAt(clientX, clientY);
  if (index >= 0) void lookThrough(index);
  return index >= 0;
}

function stroke(
  context: CanvasRenderingContext2D,
  drawn: Outline[],
  color: string,
  lineWidth: number,
): void {
  context.beginPath();
  for (const [[ax, ay], [bx, by]] of drawn.flat()) {
    context.moveTo(ax, ay);
    context.lineTo(bx, by);
  }
  Object.assign(context, { strokeStyle: cssColor(color), lineWidth }).stroke();
}

export function bindFrusta(): void {
  const sketch = createSketch('frusta');
  const hovered = signal(-1);
  canvas.addEventListener('pointermove', ({ buttons, clientX, clientY }) => {
    if (buttons === 0) hovered.value = indexAt(clientX, clientY);
  });
  canvas.addEventListener('pointerleave', () => (hovered.value = -1));
  watch([outlines], () => (hovered.value = -1));
  watch([outlines, hovered], () => {
    const [all, index] = [outlines.value, hovered.value];
    canvas.classList.toggle('over-frustum', index >= 0);
    canvas.title = state.droppedCameras.value[index]?.name ?? '';
    if (!all) return sketch();
    sketch((context) => {
      stroke(context, all, '--accent', LINE_WIDTH);
      if (all[index]) stroke(context, [all[index]], '--text', 2 * LINE_WIDTH);
    });
  });
}
