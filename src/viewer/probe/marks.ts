// What the probe draws over the picture: the pin, and the outline of the chosen primitive.
import { html, nothing } from 'lit-html';
import type { FrameRequest } from '../painter.ts';
import { pinnedPixel } from '../settings.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { outlineOf, type Piece } from './outline.ts';
import { inCameraSpace, type Primitive } from './primitive.ts';

/** Pieces that meet are joined, so that dashes run on along a curve. */
function toPathData(pieces: Piece[]): string {
  const places = pieces.map((piece) => piece.map((place) => place.map((x) => x.toFixed(2)).join()));
  return places.map(([a, b], i) => (a === places[i - 1]?.[1] ? `L${b}` : `M${a}L${b}`)).join('');
}

export function pinMark(): Markup {
  if (!state.pin.value) return nothing;
  const { width, height } = state.size.value;
  const { x, y } = pinnedPixel(state.pin.value, state.size.value);
  const place = `left: ${(100 * (x + 0.5)) / width}%; top: ${(100 * (y + 0.5)) / height}%`;
  return html`<div class="probe-marker" .style="${place}; width: max(14px, ${100 / width}%)"></div>`;
}

export function outlineMark(primitive: Primitive, { camera, size }: FrameRequest): Markup {
  const { drawn, whole } = outlineOf(inCameraSpace(primitive, camera), camera.projection, size);
  return html`<svg id="probe-outline" class=${primitive.corners.length === 1 ? 'point' : ''}
    aria-hidden="true" preserveAspectRatio="none" viewBox="0 0 ${size.width} ${size.height}">
    <path class="shadow" d=${toPathData(whole)} />
    <path class="whole" d=${toPathData(whole)} />
    <path class="drawn" d=${toPathData(drawn)} />
  </svg>`;
}
