// Takes the picture's place with a canvas and a device of its own. What is open stays untouched
// beneath it, even if a billion triangles bring that device down.
import './style.css';
import { type Signal, signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { createRasterizer, type Rasterizer, type RenderOptions } from 'rastrum';
import { describeEnvironment } from '../../benchmark/device.ts';
import { formatNumber, formatSize } from '../../benchmark/tables.ts';
import { createField, type Field, fieldCamera } from '../../benchmark/workloads/domes.ts';
import { measureCanvas } from '../canvas.ts';
import { CLEAR_COLOR } from '../painter.ts';
import { gpuFinished, polled } from '../polling.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { element, type Markup, showIn } from '../ui/dom.ts';
import { button, inputOf } from '../ui/widgets.ts';
import { triangleSteps } from './figures.ts';
import { legend, showGraph, type Times, withFrame } from './graph.ts';

const RADIANS_PER_SECOND = 0.2;
/** After a slow frame or a hidden tab, the camera does not jump. */
const MAX_STEP_SECONDS = 0.5;
const MAX_SIDE_PIXELS = 4096;
const ON_HARDWARE = { firstTriangles: 1e6, maxPixels: 4096 * 2304 };
const ON_SOFTWARE = { firstTriangles: 1e5, maxPixels: 960 * 540 };

/** What the controls set, and what the frames report. */
interface Live {
  triangles: Signal<number>;
  culling: Signal<boolean>;
  paused: Signal<boolean>;
  facts: Signal<string>;
  times: Signal<Times>;
}

/** As a modal dialog, it keeps the page's keys and pointer from moving what lies beneath. */
function screen(live: Live, steps: number[], adapter: string): Markup {
  const { triangles, culling, paused, facts, times } = live;
  const count = `${formatNumber(triangles.value)} triangles`;
  const leave = (): void => element<HTMLDialogElement>('live').close();
  const pause = { id: 'live-pause', class: '', pressed: paused.value };
  return html`<dialog id="live" aria-labelledby="live-title">
    <canvas id="live-canvas" role="img" aria-label="A field of domes, turning"></canvas>
    <header>
      <div class="panel title"><h2 id="live-title">Live benchmark</h2></div>
      <div class="panel">
        ${button('Pause', () => (paused.value = !paused.value), pause)}
        ${button('Leave', leave, { id: 'live-leave', class: '', title: 'Back to what was open (Esc)' })}
      </div>
    </header>
    <div id="live-panel" class="panel">
      <div class="live-row">
        <output id="live-count" for="live-triangles">${count}</output>
        <label><input id="live-culling" type="checkbox" .checked=${culling.value}
          @change=${(event: Event) => (culling.value = inputOf(event).checked)} /> Culling</label>
      </div>
      <input id="live-triangles" type="range" min="0" max=${steps.length - 1} aria-label="Triangles"
        aria-valuetext=${count} .valueAsNumber=${steps.indexOf(triangles.value)} autofocus
        @input=${(event: Event) => (triangles.value = steps[inputOf(event).valueAsNumber])} />
      <div id="live-graph" role="img" aria-label="Frame and stage times"></div>
      <dl id="live-legend">${legend(times.value)}</dl>
      <p id="live-facts" class="note">${facts.value}</p>
      <p id="live-adapter" class="note">${adapter}</p>
    </div>
  </dialog>`;
}

async function timeFrame(
  rasterizer: Rasterizer,
  options: RenderOptions,
): Promise<{ frameMs: number; stageMs: Record<string, number>; facts: string }> {
  const startMs = performance.now();
  const [{ milliseconds }, frameMs, { submitted, rasterized }] = await polled(
    rasterizer.device,
    Promise.all([
      rasterizer.profile(options),
      // Asked for before the readbacks, so that they are no part of the time.
      gpuFinished(rasterizer).then(() => performance.now() - startMs),
      rasterizer.statistics(),
    ]),
  );
  const count = formatNumber(rasterized.small + rasterized.large);
  const facts = `${count} of ${formatNumber(submitted)} rasterized at ${formatSize(options)}`;
  return { frameMs, stageMs: milliseconds, facts };
}

/** Draws one frame at a time, until `life` ends, which it throws. */
async function turn(
  rasterizer: Rasterizer,
  live: Live,
  maxPixels: number,
  life: AbortSignal,
): Promise<never> {
  const canvas = element<HTMLCanvasElement>('live-canvas');
  let shown: { triangles: number; field: Field } | undefined;
  let lastWork = '';
  let yawRadians = 0;
  for (let lastMs = performance.now(); ;) {
    const nowMs = await new Promise(requestAnimationFrame);
    life.throwIfAborted();
    const seconds = Math.min((nowMs - lastMs) / 1000, MAX_STEP_SECONDS);
    lastMs = nowMs;
    const [triangles, culling] = [live.triangles.value, live.culling.value];
    if (shown?.triangles !== triangles) {
      live.facts.value = 'Preparing the scene…';
      shown = { triangles, field: createField(triangles) };
      await rasterizer.setScene(shown.field.scene, { signal: life });
    }
    if (canvas.clientWidth * canvas.clientHeight === 0) continue;
    const size = measureCanvas(canvas, MAX_SIDE_PIXELS, maxPixels);
    const work = [triangles, culling, formatSize(size)].join();
    const isNewWork = work !== lastWork;
    if (!live.paused.value) yawRadians += RADIANS_PER_SECOND * seconds;
    else if (!isNewWork) continue;

    const camera = fieldCamera(shown.field, yawRadians, size.width / size.height);
    const options = { camera, ...size, culling, clearColor: CLEAR_COLOR };
    if (isNewWork) await rasterizer.prepare(options);
    const { frameMs, stageMs, facts } = await timeFrame(rasterizer, options);
    life.throwIfAborted();
    live.facts.value = facts;
    // A first frame allocates memory, and has no earlier one to cull by.
    live.times.value = isNewWork ? [] : withFrame(live.times.value, frameMs, stageMs);
    lastWork = work;
  }
}

/** Resolves once the user has left. Opening something else leaves too. */
export async function runLiveMode(): Promise<void> {
  const { adapter, software } = describeEnvironment(state.rasterizer.value!.device.adapterInfo);
  const { firstTriangles, maxPixels } = software ? ON_SOFTWARE : ON_HARDWARE;
  const steps = triangleSteps(software);
  const aboutAdapter = software
    ? `A software adapter, so the slider ends at ${formatNumber(steps.at(-1)!)}.`
    : adapter;
  const live: Live = {
    triangles: signal(firstTriangles),
    culling: signal(true),
    paused: signal(false),
    facts: signal('Starting…'),
    times: signal<Times>([]),
  };
  const leaving = new AbortController();
  const life = leaving.signal;
  showIn(document.body, () => screen(live, steps, aboutAdapter), life);
  const dialog = element<HTMLDialogElement>('live');
  dialog.showModal();
  showGraph(element('live-graph'), live.times, life);

  const left = new Promise((resolve) => dialog.addEventListener('close', resolve));
  const content = state.content.value;
  watch([state.content], () => state.content.value === content || dialog.close(), life);
  const starting = createRasterizer({ canvas: element<HTMLCanvasElement>('live-canvas') });
  const turning = starting.then((rasterizer) => {
    life.throwIfAborted();
    return turn(rasterizer, live, maxPixels, life);
  });
  try {
    // Leaving does not wait for a slow frame.
    await Promise.race([left, turning]);
  } finally {
    dialog.close();
    leaving.abort();
    void Promise.allSettled([starting.then((rasterizer) => rasterizer.destroy())]);
  }
}
