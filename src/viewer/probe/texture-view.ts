// The texture with the pixel marked on it: the whole image, and a close-up for each interpolation.
import { type ReadonlySignal, signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import type { Texture } from 'rastrum';
import { atEnd, Latest } from '../latest.ts';
import { watch } from '../reactive.ts';
import { createCanvas, cssColor, type Markup } from '../ui/dom.ts';
import { formatValue, formatValues } from '../ui/numbers.ts';
import { showError } from '../ui/status.ts';
import { dataRow, headRow } from '../ui/widgets.ts';
import { type Footprint, footprintOf, ontoImage, wrapped, wrappedTexel } from './footprint.ts';
import { gather, type Primitive, type Weights } from './primitive.ts';
import { decode, readLevel } from './texels.ts';

const KINDS = ['correct', 'affine'] as const;
type Kind = (typeof KINDS)[number];

/** Of the canvases, which the style sheet shows at about half this size. */
const [WHOLE_PIXELS, CLOSE_PIXELS] = [440, 216];
const MIN_WHOLE_PIXELS = 64;
/** From the middle of a close-up to its edge. */
const [MIN_REACH_TEXELS, MAX_REACH_TEXELS] = [3, 10];

/** With a dark rim, so that it shows on any texture. */
function stroke(context: CanvasRenderingContext2D, path: Path2D, color: string, width = 3): void {
  Object.assign(context, { lineJoin: 'round', strokeStyle: '#000', lineWidth: width + 3 });
  context.stroke(path);
  Object.assign(context, { strokeStyle: color, lineWidth: width });
  context.stroke(path);
}

function polygon(places: number[][]): Path2D {
  const path = new Path2D();
  for (const [x, y] of places) path.lineTo(x, y);
  path.closePath();
  return path;
}

function ring([x, y]: number[], radius: number): Path2D {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

function figures({ correct, affine }: Record<Kind, Footprint>): Markup {
  const row = (name: string, text: (footprint: Footprint) => string): Markup =>
    dataRow([name, text(correct), text(affine)]);
  const sides = ({ sidesTexels }: Footprint): string =>
    sidesTexels.map((side) => formatValue(side, 3)).join(' × ');
  return [
    headRow(['', 'Correct', 'Affine']),
    row('UV', ({ uv }) => formatValues(uv, 4)),
    row('Footprint, texels', sides),
    row('Mip level', ({ level }) => level.toFixed(2)),
    correct.taps + affine.taps > 2 ? row('Samples', ({ taps }) => String(taps)) : nothing,
  ];
}

function drawWhole(
  canvas: HTMLCanvasElement,
  bitmap: ImageBitmap,
  { wrapU, wrapV }: Texture,
  uvs: number[][],
  footprints: Record<Kind, Footprint>,
): void {
  const scale = WHOLE_PIXELS / Math.max(bitmap.width, bitmap.height);
  const [width, height] = [bitmap.width, bitmap.height].map((side) =>
    Math.max(Math.round(side * scale), MIN_WHOLE_PIXELS),
  );
  const context = Object.assign(canvas, { width, height }).getContext('2d')!;
  context.imageSmoothingEnabled = scale < 1;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  const around = ({ uv }: Footprint, places: number[][]): Path2D => {
    const [toU, toV] = [ontoImage(uv[0], wrapU), ontoImage(uv[1], wrapV)];
    return polygon(places.map(([u, v]) => [toU(u) * width, toV(v) * height]));
  };
  stroke(context, around(footprints.correct, uvs), '#fff', 1.5);
  // The larger ring first, so that both show where they agree.
  for (const kind of ['affine', 'correct'] as const) {
    const { uv, corners } = footprints[kind];
    const place = [wrapped(uv[0], wrapU) * width, wrapped(uv[1], wrapV) * height];
    const color = cssColor(`--${kind}`);
    stroke(context, around(footprints[kind], corners), color, 2);
    stroke(context, ring(place, kind === 'affine' ? 18 : 11), color);
  }
}

/** The texels lie as the sampler sees them, with the image repeated, mirrored or clamped. */
function drawCloseUp(
  canvas: HTMLCanvasElement,
  bitmap: ImageBitmap,
  texture: Texture,
  kind: Kind,
  footprint: Footprint,
): void {
  const { width, height, texel } = readLevel(bitmap, Math.round(footprint.level));
  const [x, y] = [footprint.uv[0] * width, footprint.uv[1] * height];
  const offsets = footprint.corners.map(([u, v]) => [u * width - x, v * height - y]);
  const needed = Math.ceil(Math.max(...offsets.flat())) + 1;
  const reach = Math.min(Math.max(needed, MIN_REACH_TEXELS), MAX_REACH_TEXELS);
  const texels = new ImageData(2 * reach + 1, 2 * reach + 1);
  const [left, top] = [Math.floor(x) - reach, Math.floor(y) - reach];
  for (let i = 0; i < texels.width * texels.height; i++) {
    const column = wrappedTexel(left + (i % texels.width), width, texture.wrapU);
    const row = wrappedTexel(top + Math.floor(i / texels.width), height, texture.wrapV);
    texels.data.set(texel(column, row), 4 * i);
  }
  const small = new OffscreenCanvas(texels.width, texels.height);
  small.getContext('2d')!.putImageData(texels, 0, 0);

  const [middle, zoom] = [CLOSE_PIXELS / 2, CLOSE_PIXELS / 2 / reach];
  const toCanvas = (offset: number[]): number[] => offset.map((each) => middle + each * zoom);
  const [cornerX, cornerY] = toCanvas([left - x, top - y]);
  const context = canvas.getContext('2d')!;
  context.reset();
  context.imageSmoothingEnabled = false;
  context.drawImage(small, cornerX, cornerY, small.width * zoom, small.height * zoom);
  context.fillStyle = '#8886';
  for (let i = 0; i <= texels.width; i++) {
    context.fillRect(cornerX + i * zoom - 0.5, 0, 1, CLOSE_PIXELS);
    context.fillRect(0, cornerY + i * zoom - 0.5, CLOSE_PIXELS, 1);
  }
  const color = cssColor(`--${kind}`);
  stroke(context, polygon(offsets.map(toCanvas)), color);
  stroke(context, ring([middle, middle], 1.5), color);
}

/** Shows the primitive's colour texture, or else the emissive one, or nothing. */
export function createTextureView(
  probed: ReadonlySignal<{ primitive: Primitive; weights: Record<Kind, Weights> } | undefined>,
  life: AbortSignal,
): () => Markup {
  const whole = createCanvas({ role: 'img', ariaLabel: 'The whole texture' });
  const closeUps = KINDS.map(() => createCanvas({ width: CLOSE_PIXELS, height: CLOSE_PIXELS }));
  const shown = signal<{ title: string; footprints: Record<Kind, Footprint> }>();
  const decodings = new Latest();
  /** One image at a time, since a decoded one may be large. */
  let held: { image: Texture['image']; bitmap: Promise<ImageBitmap> } | undefined;

  function release(): void {
    decodings.cancel();
    shown.value = undefined;
    // `show` reports a failure.
    held?.bitmap.then((bitmap) => bitmap.close()).catch(() => undefined);
    held = undefined;
  }

  async function show({ primitive, weights }: NonNullable<typeof probed.value>): Promise<void> {
    const { mesh, material, corners } = primitive;
    const texture = material?.texture ?? material?.emissiveTexture;
    if (texture?.image !== held?.image) release();
    if (!texture) return;
    const decoding = decodings.begin();
    held ??= { image: texture.image, bitmap: decode(texture.image) };
    const bitmap = await held.bitmap;
    if (decoding.aborted) return;

    const emissive = !material!.texture;
    const coordinates = emissive ? (mesh.emissiveUvs ?? mesh.uvs) : mesh.uvs;
    const uvs = coordinates ? gather(coordinates, corners, 2) : corners.map(() => [0, 0]);
    const [correct, affine] = KINDS.map((kind) => footprintOf(uvs, weights[kind], texture, bitmap));
    const footprints = { correct, affine };
    const title = `${emissive ? 'Emissive texture' : 'Texture'}, ${bitmap.width} × ${bitmap.height}`;
    const isDrawable = [correct, affine].every((each) => each.corners.flat().every(isFinite));
    shown.value = isDrawable ? { title, footprints } : undefined;
    if (!isDrawable) return;
    drawWhole(whole, bitmap, texture, uvs, footprints);
    KINDS.forEach((kind, i) => drawCloseUp(closeUps[i], bitmap, texture, kind, footprints[kind]));
  }

  const onError = (error: unknown): void => showError('The texture could not be shown', error);
  watch([probed], () => probed.value && show(probed.value).catch(onError), life);
  atEnd(life, release);

  return () => {
    if (!shown.value) return nothing;
    const { title, footprints } = shown.value;
    const closeUp = (kind: Kind, i: number): Markup => html`<figure class=${kind}>
      ${closeUps[i]}<figcaption>${kind}, level ${Math.round(footprints[kind].level)}</figcaption>
    </figure>`;
    return html`<div id="probe-texture">
      <h3>${title}</h3>
      <div class="texture-pictures">${whole}${KINDS.map(closeUp)}</div>
      <table class="footprints">${figures(footprints)}</table>
    </div>`;
  };
}
