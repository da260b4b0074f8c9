// What the probe draws over the picture: the pin, and the outline of the chosen primitive.
import type { Size } from '../canvas.ts';
import type { FrameRequest } from '../painter.ts';
import type { Pixel } from '../settings.ts';
import { create } from '../ui/dom.ts';
import { outlineOf, type Piece } from './outline.ts';
import { inCameraSpace, type Primitive } from './primitive.ts';

const SVG = 'http://www.w3.org/2000/svg';

/** Pieces that meet are joined, so that dashes run on along a curve. */
function toPathData(pieces: Piece[]): string {
  const places = pieces.map((piece) => piece.map((place) => place.map((x) => x.toFixed(2)).join()));
  return places.map(([a, b], i) => (a === places[i - 1]?.[1] ? `L${b}` : `M${a}L${b}`)).join('');
}

export class Marks {
  readonly #pin = create('div', { className: 'probe-marker', hidden: true });
  readonly #outline = document.createElementNS(SVG, 'svg');
  readonly #paths = ['shadow', 'whole', 'drawn'].map((name) => {
    const path = document.createElementNS(SVG, 'path');
    path.classList.add(name);
    return path;
  });
  readonly elements = [this.#outline, this.#pin];

  constructor() {
    this.#outline.id = 'probe-outline';
    this.#outline.ariaHidden = 'true';
    this.#outline.setAttribute('preserveAspectRatio', 'none');
  }

  showPin(pixel: Pixel | undefined, { width, height }: Size): void {
    this.#pin.hidden = !pixel;
    if (!pixel) return this.hideOutline();
    this.#pin.style.left = `${(100 * (pixel.x + 0.5)) / width}%`;
    this.#pin.style.top = `${(100 * (pixel.y + 0.5)) / height}%`;
    this.#pin.style.width = `max(14px, ${100 / width}%)`;
  }

  showOutline(primitive: Primitive, { camera, size }: FrameRequest): void {
    const { drawn, whole } = outlineOf(inCameraSpace(primitive, camera), camera.projection, size);
    [whole, whole, drawn].forEach((pieces, i) =>
      this.#paths[i].setAttribute('d', toPathData(pieces)),
    );
    this.#outline.setAttribute('viewBox', `0 0 ${size.width} ${size.height}`);
    this.#outline.classList.toggle('point', primitive.corners.length === 1);
    this.#outline.replaceChildren(...this.#paths);
  }

  hideOutline(): void {
    this.#outline.replaceChildren();
  }
}
