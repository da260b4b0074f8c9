// Takes the picture's place with a canvas and a device of its own. What is open stays untouched
// beneath it, even if a billion triangles bring that device down.
import { createRasterizer, type Rasterizer, type RenderOptions } from 'rastrum';
import { describeEnvironment } from '../../benchmark/device.ts';
import { formatNumber, formatSize } from '../../benchmark/tables.ts';
import { createField, type Field, fieldCamera } from '../../benchmark/workloads/domes.ts';
import { measureCanvas } from '../canvas.ts';
import { gpuFinished, polled } from '../polling.ts';
import { create, element } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { triangleSteps } from './figures.ts';
import { Graph } from './graph.ts';
import markup from './mode.html?raw';
import './style.css';

/** The style sheet's --background, in linear light. */
const CLEAR_COLOR = [0.0185, 0.0242, 0.0369, 1] as const;
const RADIANS_PER_SECOND = 0.2;
/** After a slow frame or a hidden tab, the camera does not jump. */
const MAX_STEP_SECONDS = 0.5;
const MAX_SIDE_PIXELS = 4096;
const ON_HARDWARE = { firstTriangles: 1e6, maxPixels: 4096 * 2304 };
const ON_SOFTWARE = { firstTriangles: 1e5, maxPixels: 960 * 540 };

interface Controls {
  triangles(): number;
  culling(): boolean;
  paused(): boolean;
}

function bindControls(steps: number[], firstTriangles: number): Controls {
  const slider = element<HTMLInputElement>('live-triangles');
  const culling = element<HTMLInputElement>('live-culling');
  const pause = element('live-pause');
  const triangles = (): number => steps[slider.valueAsNumber];
  const paused = (): boolean => pause.ariaPressed === 'true';
  const label = (): void => {
    slider.ariaValueText = `${formatNumber(triangles())} triangles`;
    element('live-count').textContent = slider.ariaValueText;
  };
  slider.max = String(steps.length - 1);
  slider.valueAsNumber = steps.indexOf(firstTriangles);
  slider.addEventListener('input', label);
  pause.addEventListener('click', () => (pause.ariaPressed = String(!paused())));
  label();
  return { triangles, paused, culling: () => culling.checked };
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

/** Draws one frame at a time, until the signal ends it with an error. */
async function turn(
  rasterizer: Rasterizer,
  controls: Controls,
  graph: Graph,
  maxPixels: number,
  signal: AbortSignal,
): Promise<never> {
  const [canvas, factsLine] = [element<HTMLCanvasElement>('live-canvas'), element('live-facts')];
  let shown: { triangles: number; field: Field } | undefined;
  let lastWork = '';
  let yawRadians = 0;
  for (let lastMs = performance.now(); ;) {
    const nowMs = await new Promise(requestAnimationFrame);
    signal.throwIfAborted();
    const seconds = Math.min((nowMs - lastMs) / 1000, MAX_STEP_SECONDS);
    lastMs = nowMs;
    const [triangles, culling] = [controls.triangles(), controls.culling()];
    if (shown?.triangles !== triangles) {
      factsLine.textContent = 'Preparing the scene…';
      shown = { triangles, field: createField(triangles) };
      await rasterizer.setScene(shown.field.scene, { signal });
    }
    if (canvas.clientWidth * canvas.clientHeight === 0) continue;
    const size = measureCanvas(canvas, MAX_SIDE_PIXELS, maxPixels);
    const work = [triangles, culling, formatSize(size)].join();
    const isNewWork = work !== lastWork;
    if (!controls.paused()) yawRadians += RADIANS_PER_SECOND * seconds;
    else if (!isNewWork) continue;

    const camera = fieldCamera(shown.field, yawRadians, size.width / size.height);
    const options = { camera, ...size, culling, clearColor: CLEAR_COLOR };
    if (isNewWork) await rasterizer.prepare(options);
    const { frameMs, stageMs, facts } = await timeFrame(rasterizer, options);
    signal.throwIfAborted();
    factsLine.textContent = facts;
    // A first frame allocates memory, and has no earlier one to cull by.
    if (isNewWork) graph.clear();
    else graph.add(frameMs, stageMs);
    lastWork = work;
  }
}

/** Resolves once the user has left. Opening something else leaves too. */
export async function runLiveMode(viewer: Viewer): Promise<void> {
  const { adapter, software } = describeEnvironment(viewer.rasterizer.device.adapterInfo);
  const { firstTriangles, maxPixels } = software ? ON_SOFTWARE : ON_HARDWARE;
  const steps = triangleSteps(software);
  // As a modal dialog, it keeps the viewer's keys and pointer from moving what lies beneath.
  const screen = create('dialog', { id: 'live', innerHTML: markup });
  screen.setAttribute('aria-labelledby', 'live-title');
  document.body.append(screen);
  screen.showModal();
  element('live-facts').textContent = 'Starting…';
  element('live-adapter').textContent = software
    ? `A software adapter, so the slider ends at ${formatNumber(steps.at(-1)!)}.`
    : adapter;

  const leaving = new AbortController();
  const left = new Promise<void>((resolve) => screen.addEventListener('close', () => resolve()));
  const { content } = viewer;
  const unsubscribe = viewer.changed.subscribe(() => viewer.content === content || screen.close());
  element('live-leave').addEventListener('click', () => screen.close());
  const controls = bindControls(steps, firstTriangles);
  const graph = new Graph(element('live-graph'), element('live-legend'));
  const starting = createRasterizer({ canvas: element<HTMLCanvasElement>('live-canvas') });
  const turning = starting.then((rasterizer) => {
    leaving.signal.throwIfAborted();
    return turn(rasterizer, controls, graph, maxPixels, leaving.signal);
  });
  try {
    // Leaving does not wait for a slow frame.
    await Promise.race([left, turning]);
  } finally {
    leaving.abort();
    unsubscribe();
    graph.destroy();
    screen.close();
    screen.remove();
    void Promise.allSettled([starting.then((rasterizer) => rasterizer.destroy())]);
  }
}
