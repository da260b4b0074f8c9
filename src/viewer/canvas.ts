import { createCanvas } from './ui/dom.ts';

/** In device pixels. */
export interface Size {
  width: number;
  height: number;
}

/** The size that the canvas has on screen, scaled down in proportion to fit the limits. */
export function measureCanvas(
  canvas: HTMLCanvasElement,
  maxSidePixels: number,
  maxPixels = Infinity,
): Size {
  const { width, height } = canvas.getBoundingClientRect();
  const scale = Math.min(
    devicePixelRatio,
    maxSidePixels / Math.max(width, height),
    // Rounding adds less than a row and a column.
    Math.sqrt((maxPixels - 2 * maxSidePixels) / (width * height)),
  );
  return {
    width: Math.max(Math.round(width * scale), 1),
    height: Math.max(Math.round(height * scale), 1),
  };
}

/** A more slender frame would have no pixels on the screen. */
const MAX_ASPECT = 32;

/** Gives the picture and its layers this width over height, or without one the whole window. */
export function shapeFrame(aspect: number | undefined): void {
  document.body.classList.toggle('boxed', aspect !== undefined);
  const within = Math.min(Math.max(aspect ?? 1, 1 / MAX_ASPECT), MAX_ASPECT);
  document.body.style.setProperty('--aspect', String(within));
}

export function watchCanvasSize(canvas: HTMLCanvasElement, onChange: () => void): void {
  new ResizeObserver(onChange).observe(canvas);
  // Moving to another screen changes the ratio and no CSS size. A query tells of one change.
  const watchRatio = (): void => {
    const changed = (): void => {
      watchRatio();
      onChange();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
    });
  };
  watchRatio();
}

export type LayerName = 'left' | 'right' | 'overlay';

/**
 * The 2D canvases over the picture: a copy of each side, and a scene's own drawing. Each exists
 * only while it is needed. The style sheet clips `right` at the divider.
 */
export class Layers {
  readonly #picture: HTMLCanvasElement;
  readonly #canvases = new Map<LayerName, HTMLCanvasElement>();

  constructor(picture: HTMLCanvasElement) {
    this.#picture = picture;
  }

  /** Of the given size, with its old content if that was the same. */
  context(name: LayerName, { width, height }: Size): CanvasRenderingContext2D {
    let canvas = this.#canvases.get(name);
    if (!canvas) {
      canvas = createCanvas({ className: `layer ${name}`, ariaHidden: 'true' });
      this.#picture.after(canvas);
      this.#canvases.set(name, canvas);
    }
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    return canvas.getContext('2d')!;
  }

  keepOnly(names: readonly LayerName[]): void {
    for (const [name, canvas] of this.#canvases) {
      if (names.includes(name)) continue;
      canvas.remove();
      this.#canvases.delete(name);
    }
  }

  get(name: LayerName): HTMLCanvasElement | undefined {
    return this.#canvases.get(name);
  }

  /** Draws the sides as they are seen, in the frame's pixels. */
  drawSides(context: CanvasRenderingContext2D, divider: number): void {
    const [left, right] = [this.get('left'), this.get('right')];
    context.imageSmoothingEnabled = false;
    if (left) context.drawImage(left, 0, 0);
    if (!right) return;
    const x = Math.round(divider * right.width);
    const area = [x, 0, right.width - x, right.height] as const;
    if (x < right.width) context.drawImage(right, ...area, ...area);
  }
}
