// Asks the rasterizer about the pinned pixel and the hovered one, a request at a time.
import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Probe } from 'rastrum';
import { createFrameLoop } from '../frame-loop.ts';
import { isLoss } from '../gpu.ts';
import type { FrameRequest } from '../painter.ts';
import { watch } from '../reactive.ts';
import { inspect } from '../scheduler.ts';
import { pinnedPixel, type Pixel, pixelAt, shownSides, type Side } from '../settings.ts';
import * as state from '../state.ts';
import { showError } from '../ui/status.ts';
import { hover } from './pointer.ts';

export interface Answer {
  probe: Probe;
  side: Side;
  frame: FrameRequest;
}

function sideAt({ x }: Pixel): number {
  const settings = state.settings.value;
  const isRight = x >= Math.round(settings.divider * state.size.value.width);
  return shownSides(settings).length > 1 && isRight ? 1 : 0;
}

/** Gives nothing if a frame of the pixel's side must be drawn first. That frame asks again. */
async function ask(pixel: Pixel, history: boolean): Promise<Answer | undefined> {
  const index = (state.probedSide.value = sideAt(pixel));
  if (!state.frame.value) return undefined;
  return inspect({ probe: true }, async (rasterizer, frame) => {
    const side = frame.copy && frame.lastSide === index && shownSides(frame.settings)[index];
    if (!side) return undefined;
    const { x, y } = pixelAt(pixel.x, pixel.y, frame.size);
    return { probe: await rasterizer.probe(x, y, { history }), side, frame };
  });
}

export function startProbing(
  life: AbortSignal,
): Record<'pinned' | 'hovered', ReadonlySignal<Answer | undefined>> {
  const [pinned, hovered] = [signal<Answer>(), signal<Answer>()];
  /** What the pinned answer depends on. Its history visits the whole scene, so a hover spares it. */
  let answered: unknown[] = [];

  const askBoth = createFrameLoop(async () => {
    const pin = state.pin.value;
    const pixel = pin && pinnedPixel(pin, state.size.value);
    const { scene, settings, size } = state.frame.value ?? {};
    const asked = [pin, pixel && sideAt(pixel), scene, settings, size];
    if (!life.aborted && pixel && asked.some((value, i) => value !== answered[i])) {
      const answer = await ask(pixel, true);
      if (!answer) return;
      answered = asked;
      if (state.pin.value) pinned.value = answer;
    }
    const answer = !life.aborted && hover.value && (await ask(hover.value, false));
    if (answer && hover.value) hovered.value = answer;
  });

  function follow(): void {
    if (!state.pin.value) pinned.value = undefined;
    if (!hover.value) hovered.value = undefined;
    askBoth().catch((error: unknown) => {
      if (!isLoss(error) && !life.aborted) showError('The pixel could not be probed', error);
    });
  }

  watch([state.settings, state.painting, hover], follow, life);
  return { pinned, hovered };
}
