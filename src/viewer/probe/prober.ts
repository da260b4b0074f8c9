// Asks the rasterizer about the pinned pixel and the hovered one, a request at a time.
import type { Probe } from 'rastrum';
import { createFrameLoop } from '../frame-loop.ts';
import { isLoss } from '../gpu.ts';
import type { FrameRequest } from '../painter.ts';
import { pinnedPixel, type Pixel, pixelAt, shownSides, type Side } from '../settings.ts';
import type { Viewer } from '../viewer.ts';
import type { Hover } from './pointer.ts';

export interface Answer {
  probe: Probe;
  side: Side;
  frame: FrameRequest;
  /** What takes the scene's coordinates to the file's. */
  origin: number[];
}

export interface ProberEvents {
  onPinned(answer: Answer): void;
  onHovered(answer: Answer, hover: Hover): void;
  onError(error: unknown): void;
}

function sideAt({ x }: Pixel, { settings, size }: Viewer): number {
  return shownSides(settings).length > 1 && x >= Math.round(settings.divider * size.width) ? 1 : 0;
}

export class Prober {
  hover?: Hover;
  readonly #run = createFrameLoop(() => this.#askBoth());
  readonly #viewer: Viewer;
  readonly #events: ProberEvents;
  readonly #signal: AbortSignal;
  /** What the pinned answer depends on. Its history visits the whole scene, so a hover spares it. */
  #answered: unknown[] = [];

  constructor(viewer: Viewer, events: ProberEvents, signal: AbortSignal) {
    this.#viewer = viewer;
    this.#events = events;
    this.#signal = signal;
  }

  request(): void {
    this.#run().catch((error: unknown) => isLoss(error) || this.#events.onError(error));
  }

  async #askBoth(): Promise<void> {
    if (this.#signal.aborted) return;
    const viewer = this.#viewer;
    const { pin } = viewer.settings;
    const pinned = pin && pinnedPixel(pin, viewer.size);
    const side = pinned && sideAt(pinned, viewer);
    const { scene, settings, size } = viewer.frame ?? {};
    const asked = [pin, side, scene, settings, size?.width, size?.height];
    if (pinned && asked.some((value, i) => value !== this.#answered[i])) {
      const answer = await this.#ask(pinned, true);
      if (!answer) return;
      this.#answered = asked;
      if (viewer.settings.pin) this.#events.onPinned(answer);
    }
    const { hover } = this;
    const answer = hover && (await this.#ask(hover, false));
    if (answer && this.hover) this.#events.onHovered(answer, hover);
  }

  /** Gives nothing if a frame of the pixel's side must be drawn first. That frame asks again. */
  async #ask(pixel: Pixel, history: boolean): Promise<Answer | undefined> {
    if (this.#signal.aborted) return undefined;
    const viewer = this.#viewer;
    const index = sideAt(pixel, viewer);
    viewer.probeSide(index);
    if (!viewer.frame) return undefined;
    return viewer.inspect({ probe: true }, async (rasterizer, frame) => {
      const side = frame.copy && frame.lastSide === index && shownSides(frame.settings)[index];
      if (!side) return undefined;
      const { x, y } = pixelAt(pixel.x, pixel.y, frame.size);
      const origin = viewer.content?.file?.origin ?? [0, 0, 0];
      const probe = await rasterizer.probe(x, y, { history });
      return this.#signal.aborted ? undefined : { probe, side, frame, origin };
    });
  }
}
