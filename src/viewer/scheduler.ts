// Decides when to draw: a quick frame whenever the state asks for another, and an anti-aliased one
// once the camera is at rest.
import type { Inspection, Rasterizer } from 'rastrum';
import { createFrameLoop } from './frame-loop.ts';
import { isLoss, readyToDraw } from './gpu.ts';
import { ended, Latest } from './latest.ts';
import type { Grid } from './navigation/grid.ts';
import {
  type FrameRequest,
  gainsFromSamples,
  lastRenderOptions,
  Painter,
  prepareFrame,
  showEarly,
} from './painter.ts';
import { polled } from './polling.ts';
import { watch } from './reactive.ts';
import { canvas, layers } from './stage.ts';
import * as state from './state.ts';
import { showError, showingCompilation } from './ui/status.ts';

/** The camera is at rest after this long without a change. */
const REST_MILLISECONDS = 250;

const painter = new Painter(canvas, layers);
const redraws = new Latest();
const draw = createFrameLoop(() => withPreparedFrame(atRest, paint));
let atRest = false;
let copying = false;
let grid: Grid | undefined;

/** The probe retraces the frame's one sample. */
function smoothsAtRest(): boolean {
  const settings = state.settings.value;
  return settings.samples > 1 && !state.probing.value && gainsFromSamples(settings);
}

/** Compiles for the present state, then calls `use` unless the scene or the device has gone. */
async function withPreparedFrame(
  isAtRest: boolean,
  use?: (rasterizer: Rasterizer, frame: FrameRequest) => Promise<void>,
): Promise<void> {
  const rasterizer = await readyToDraw();
  const request = state.request.value;
  if (!request) return;
  const samples = isAtRest && smoothsAtRest() ? request.settings.samples : 1;
  const frame = { ...request, samples, copy: request.copy || copying };
  const isPresent = (): boolean => rasterizer === state.rasterizer.value && !state.restarting.value;
  try {
    if (frame.settings.grid) {
      const { Grid } = await import('./navigation/grid.ts');
      grid ??= new Grid(canvas);
    }
    // The page's first picture does not wait for the stages that only a later one may need.
    if (!state.frame.value) await showingCompilation(showEarly(rasterizer, frame));
    await showingCompilation(
      Promise.all([prepareFrame(rasterizer, frame), grid?.prepare(rasterizer, frame)]),
    );
    if (isPresent() && frame.scene === state.exhibit.value?.scene) await use?.(rasterizer, frame);
  } catch (error) {
    // The next device draws it again.
    if (!isLoss(error) && isPresent()) throw error;
  }
}

async function paint(rasterizer: Rasterizer, frame: FrameRequest): Promise<void> {
  // The grid is drawn in the task that submits the picture, so that the two change together.
  const finished = Promise.all([
    painter.paint(rasterizer, frame),
    grid?.draw(rasterizer, frame, state.surroundings.value!.exhibit),
  ]);
  state.frame.value = frame;
  [state.painting.value] = await finished;
}

/** Resolves once the final picture is on the canvas, or a later call has taken over. */
export async function redraw(restMs = 0, life = redraws.begin()): Promise<void> {
  atRest = false;
  canvas.ariaBusy = 'true';
  try {
    await draw();
    if (life.aborted || !smoothsAtRest()) return;
    await new Promise((wake) => setTimeout(wake, restMs));
    if (life.aborted) return;
    // Outside the frame loop, so that the camera can move while these shaders compile. The call that
    // takes over may have no use for them.
    await Promise.race([withPreparedFrame(true), ended(life)]);
    if (life.aborted) return;
    atRest = true;
    await draw();
  } finally {
    if (!life.aborted) canvas.ariaBusy = 'false';
  }
}

export function startDrawing(): void {
  watch([state.request, state.rasterizer], () => {
    const life = redraws.begin();
    redraw(REST_MILLISECONDS, life).catch((error: unknown) => {
      // If a later frame fails too, it says so itself.
      if (!life.aborted) showError('The frame could not be drawn', error);
    });
  });
}

/** Resolves once the final picture is in the layers. */
export async function copyToLayers(): Promise<void> {
  copying = atRest = true;
  await draw().finally(() => (copying = false));
}

/**
 * Calls `read` on the rasterizer's frame once the shaders for it are compiled. That may be a later
 * frame than the present one, which must exist.
 */
export async function inspect<T>(
  inspection: Inspection,
  read: (rasterizer: Rasterizer, frame: FrameRequest) => Promise<T>,
): Promise<T> {
  const [rasterizer, frame] = [state.rasterizer.value!, state.frame.value!];
  await showingCompilation(rasterizer.prepare(lastRenderOptions(frame), inspection));
  if (frame !== state.frame.value) return inspect(inspection, read);
  return polled(rasterizer.device, read(rasterizer, frame));
}
