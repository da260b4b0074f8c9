import type { Pixel } from '../settings.ts';
import { create } from '../ui/elements.ts';
import type { Viewer } from '../viewer.ts';

const REACH_PIXELS = 5;
const SIDE_PIXELS = 2 * REACH_PIXELS + 1;

/** The pixels around one. The style sheet enlarges them, and frames the middle one. */
export class Magnifier {
  readonly #canvas = create('canvas', { width: SIDE_PIXELS, height: SIDE_PIXELS });
  readonly element = create('div', { className: 'magnifier' }, this.#canvas);

  show({ layers, settings }: Viewer, { x, y }: Pixel): void {
    const context = this.#canvas.getContext('2d')!;
    context.reset();
    context.translate(REACH_PIXELS - x, REACH_PIXELS - y);
    layers.drawSides(context, settings.divider);
  }
}
