// Takes two clicks on the model, and gives the distance between them.
import { batch, computed, signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { isLoss } from '../gpu.ts';
import { atEnd, Latest } from '../latest.ts';
import { watch } from '../reactive.ts';
import { canvas, createSketch } from '../stage.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { showError } from '../ui/status.ts';
import { button } from '../ui/widgets.ts';
import { pickPoint } from './picking.ts';
import { drawRuler } from './ruler.ts';
import { formatLengths, unitOf } from './summary.ts';

const PROMPTS = ['Click a point of the model.', 'Click the second point.'];

/** A measurement ends with `panelLife`, and when another model opens. */
export function createMeasure(panelLife: AbortSignal): () => Markup {
  const measurements = new Latest();
  const sketch = createSketch('ruler');
  /** None, one or two, in world space. */
  const points = signal<number[][]>([]);
  const missed = signal(false);
  const result = computed(() => {
    if (points.value.length < 2) return undefined;
    const differences = points.value[1].map((to, k) => to - points.value[0][k]);
    const [length, ...along] = formatLengths([Math.hypot(...differences), ...differences]);
    const axes = along.map((value, k) => `Δ${'xyz'[k]}\u00a0${value}`).join(', ');
    return { distance: length + unitOf(state.content.value!), axes };
  });

  async function pick(clientX: number, clientY: number, life: AbortSignal): Promise<void> {
    try {
      if (life.aborted || !state.frame.value) return;
      const point = await pickPoint(clientX, clientY);
      if (life.aborted) return;
      missed.value = !point;
      if (point) points.value = points.value.length === 1 ? [points.value[0], point] : [point];
    } catch (error) {
      if (!isLoss(error) && !life.aborted) showError('The point could not be picked', error);
    }
  }

  function begin(): void {
    const life = measurements.begin();
    // Clicks count in their order, however long each takes to answer.
    let picked = Promise.resolve();
    state.measurement.value = {
      add: (x, y) => (picked = picked.then(() => pick(x, y, life))),
      end,
    };
    canvas.focus({ preventScroll: true });
  }

  function end(): void {
    measurements.cancel();
    batch(() => ([state.measurement.value, points.value, missed.value] = [undefined, [], false]));
    sketch();
  }

  function draw(): void {
    const camera = state.painting.value?.frame.camera;
    if (!camera || points.value.length === 0) return;
    sketch((context, size) =>
      drawRuler(context, size, camera, points.value, result.value?.distance ?? ''),
    );
  }

  watch([state.content], end, panelLife);
  watch([points, state.painting], draw, panelLife);
  atEnd(panelLife, end);

  return () => {
    const measuring = state.measurement.value !== undefined;
    const prompt = `${missed.value ? 'Nothing is there. ' : ''}${PROMPTS[points.value.length % 2]}`;
    const words = result.value
      ? html`<strong>${result.value.distance}</strong> <span class="note">${result.value.axes}</span>`
      : html`<span class="note">${measuring ? prompt : ''}</span>`;
    const title = 'The distance between two points';
    return html`<div class="parts-measure">
      ${button('Measure', measuring ? end : begin, { title, pressed: measuring })}
      <p id="measurement" role="status">${words}</p>
    </div>`;
  };
}
