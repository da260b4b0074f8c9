// Draws the frusta on a canvas of their own, so that nothing read from the picture holds them.
import { create, cssColor } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { createFrusta, type Frustum, type Outline, outlineAt, outlinesOf } from './shapes.ts';
import type { Tour } from './tour.ts';
import type { Station } from './types.ts';

/** In CSS pixels. A press that moves further than `MAX_CLICK` is a drag. */
const [REACH, MAX_CLICK, LINE_WIDTH] = [12, 5, 1.25];

export class Frusta {
  readonly #canvas = create('canvas', { className: 'layer frusta', ariaHidden: 'true' });
  readonly #viewer: Viewer;
  readonly #tour: Tour;
  #made?: { stations: Station[]; frusta: Frustum[] };
  /** In CSS pixels. */
  #outlines: Outline[] = [];
  #hovered = -1;
  #wanted = true;

  constructor(viewer: Viewer, tour: Tour) {
    this.#viewer = viewer;
    this.#tour = tour;
    viewer.painted.subscribe(() => this.#project());
    this.#bindPointer(viewer.canvas);
  }

  get wanted(): boolean {
    return this.#wanted;
  }

  toggle(): void {
    this.#wanted = !this.#wanted;
    this.#project();
  }

  #project(): void {
    const { frame, content, canvas } = this.#viewer;
    const { stations } = this.#tour;
    this.#outlines = [];
    this.#hover(-1);
    if (!frame || frame.settings.visit || !this.#wanted || stations.length === 0) {
      return this.#canvas.remove();
    }
    if (this.#made?.stations !== stations) {
      this.#made = { stations, frusta: createFrusta(stations, content!.exhibit.subject) };
    }
    const { width, height } = canvas.getBoundingClientRect();
    this.#outlines = outlinesOf(this.#made.frusta, frame.camera, { width, height });
    if (!this.#canvas.isConnected) canvas.after(this.#canvas);
    this.#draw();
  }

  #draw(): void {
    const { width, height } = this.#viewer.canvas.getBoundingClientRect();
    // This also clears it.
    this.#canvas.width = Math.round(width * devicePixelRatio);
    this.#canvas.height = Math.round(height * devicePixelRatio);
    const context = this.#canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const stroke = (outlines: Outline[], strokeStyle: string, lineWidth: number): void => {
      context.beginPath();
      for (const [[ax, ay], [bx, by]] of outlines.flat()) {
        context.moveTo(ax, ay);
        context.lineTo(bx, by);
      }
      Object.assign(context, { strokeStyle, lineWidth }).stroke();
    };
    stroke(this.#outlines, cssColor('--accent'), LINE_WIDTH);
    if (this.#hovered < 0) return;
    stroke([this.#outlines[this.#hovered]], cssColor('--text'), 2 * LINE_WIDTH);
  }

  #hover(index: number): void {
    if (index === this.#hovered) return;
    this.#hovered = index;
    const { canvas } = this.#viewer;
    canvas.classList.toggle('over-frustum', index >= 0);
    canvas.title = this.#tour.stations[index]?.name ?? '';
    this.#draw();
  }

  #bindPointer(canvas: HTMLCanvasElement): void {
    const indexAt = ({ clientX, clientY }: MouseEvent): number => {
      // The probe has the pointer while it is open.
      if (canvas.classList.contains('probing')) return -1;
      const { left, top } = canvas.getBoundingClientRect();
      return outlineAt(this.#outlines, clientX - left, clientY - top, REACH);
    };
    let press: { x: number; y: number; index: number } | undefined;
    let entered = false;
    canvas.addEventListener('pointerdown', (event) => {
      const { x, y, isPrimary, button } = event;
      press = isPrimary && button === 0 ? { x, y, index: indexAt(event) } : undefined;
    });
    canvas.addEventListener('pointermove', (event) => {
      if (press && Math.hypot(event.x - press.x, event.y - press.y) > MAX_CLICK) press = undefined;
      if (event.buttons === 0) this.#hover(indexAt(event));
    });
    canvas.addEventListener('pointerleave', () => this.#hover(-1));
    canvas.addEventListener('click', ({ detail }) => {
      if (detail > 1) return;
      entered = press !== undefined && press.index >= 0;
      if (entered) void this.#tour.lookThrough(press!.index);
    });
    // A double click on a frustum must not frame the model again.
    canvas.addEventListener('dblclick', (event) => entered && event.preventDefault(), true);
  }
}
