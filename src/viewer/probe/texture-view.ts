// The texture with the pixel marked on it: the whole image, and a close-up for each interpolation.
import type { Texture } from 'rastrum';
import { create, cssColor } from '../ui/dom.ts';
import { formatValue, formatValues } from '../ui/numbers.ts';
import { type Footprint, footprintOf, ontoImage, wrapped, wrappedTexel } from './footprint.ts';
import { gather, type Primitive, type Weights } from './primitive.ts';
import { tableRow } from './report.ts';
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

function figures({ correct, affine }: Record<Kind, Footprint>): HTMLElement[] {
  const row = (name: string, text: (footprint: Footprint) => string): HTMLElement =>
    tableRow('td', [name, text(correct), text(affine)]);
  const sides = ({ sidesTexels }: Footprint): string =>
    sidesTexels.map((side) => formatValue(side, 3)).join(' × ');
  return [
    tableRow('th', ['', 'Correct', 'Affine']),
    row('UV', ({ uv }) => formatValues(uv, 4)),
    row('Footprint, texels', sides),
    row('Mip level', ({ level }) => level.toFixed(2)),
    ...(correct.taps + affine.taps > 2 ? [row('Samples', ({ taps }) => String(taps))] : []),
  ];
}

export class TextureView {
  readonly #title = create('h3', {});
  readonly #whole = create('canvas', { role: 'img', ariaLabel: 'The whole texture' });
  readonly #closeUps = KINDS.map((kind) => {
    const canvas = create('canvas', { width: CLOSE_PIXELS, height: CLOSE_PIXELS });
    const caption = create('figcaption', {});
    return { canvas, caption, figure: create('figure', { className: kind }, canvas, caption) };
  });
  readonly #table = create('table', { className: 'footprints' });
  readonly element = create(
    'div',
    { id: 'probe-texture', hidden: true },
    this.#title,
    create(
      'div',
      { className: 'texture-pictures' },
      this.#whole,
      ...this.#closeUps.map(({ figure }) => figure),
    ),
    this.#table,
  );
  /** One image at a time, since a decoded one may be large. */
  #held?: { image: Texture['image']; bitmap: Promise<ImageBitmap> };
  #requests = 0;

  /** Shows the colour texture, or else the emissive one, or nothing. */
  async show(
    { mesh, material, corners }: Primitive,
    weights: Record<Kind, Weights>,
  ): Promise<void> {
    const texture = material?.texture ?? material?.emissiveTexture;
    if (texture?.image !== this.#held?.image) this.release();
    if (!texture) return;
    const request = ++this.#requests;
    this.#held ??= { image: texture.image, bitmap: decode(texture.image) };
    const bitmap = await this.#held.bitmap;
    if (request !== this.#requests) return;

    const emissive = !material!.texture;
    const coordinates = emissive ? (mesh.emissiveUvs ?? mesh.uvs) : mesh.uvs;
    const uvs = coordinates ? gather(coordinates, corners, 2) : corners.map(() => [0, 0]);
    const [correct, affine] = KINDS.map((kind) => footprintOf(uvs, weights[kind], texture, bitmap));
    this.element.hidden = ![correct, affine].every((each) => each.corners.flat().every(isFinite));
    if (this.element.hidden) return;
    this.#title.textContent = `${emissive ? 'Emissive texture' : 'Texture'}, ${bitmap.width} × ${bitmap.height}`;
    this.#table.replaceChildren(...figures({ correct, affine }));
    this.#drawWhole(bitmap, texture, uvs, { correct, affine });
    this.#drawCloseUp(bitmap, texture, 'correct', correct);
    this.#drawCloseUp(bitmap, texture, 'affine', affine);
  }

  release(): void {
    this.#requests++;
    this.element.hidden = true;
    // `show` reports a failure.
    this.#held?.bitmap.then((bitmap) => bitmap.close()).catch(() => {});
    this.#held = undefined;
  }

  #drawWhole(
    bitmap: ImageBitmap,
    { wrapU, wrapV }: Texture,
    uvs: number[][],
    footprints: Record<Kind, Footprint>,
  ): void {
    const scale = WHOLE_PIXELS / Math.max(bitmap.width, bitmap.height);
    const [width, height] = [bitmap.width, bitmap.height].map((side) =>
      Math.max(Math.round(side * scale), MIN_WHOLE_PIXELS),
    );
    const context = Object.assign(this.#whole, { width, height }).getContext('2d')!;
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
  #drawCloseUp(bitmap: ImageBitmap, texture: Texture, kind: Kind, footprint: Footprint): void {
    const { canvas, caption } = this.#closeUps[KINDS.indexOf(kind)];
    const nearest = Math.round(footprint.level);
    const { width, height, texel } = readLevel(bitmap, nearest);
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
    caption.textContent = `${kind}, level ${nearest}`;
  }
}
