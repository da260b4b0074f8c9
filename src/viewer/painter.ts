// Draws one picture: one view, or two for the divider.
import type {
  Camera,
  Environment,
  Legend,
  LightingOptions,
  Rasterizer,
  RenderOptions,
  Scene,
} from 'rastrum';
import { isBareCloud } from '../scene/bare-cloud.ts';
import { MATERIAL_VIEWS } from '../scene/fields.ts';
import type { LayerName, Layers, Size } from './canvas.ts';
import { gpuFinished, polled } from './polling.ts';
import {
  compares,
  type Settings,
  shownSides,
  showsPhotograph,
  type Side,
  type ViewName,
} from './settings.ts';
import { cssColor } from './ui/dom.ts';
import type { Comparer, Comparison } from './views/comparer.ts';

/** The style sheet's --background, in linear light. */
export const CLEAR_COLOR = [0.0185, 0.0242, 0.0369, 1] as const;
const MAX_WIDTH_PIXELS = 256;
const SIDE_LAYERS: LayerName[] = ['left', 'right'];
const SAMPLED_VIEWS: ViewName[] = ['shaded', 'affine', 'wireframe'];

export interface FrameRequest {
  scene: Scene;
  settings: Settings;
  /** Absent under the light at the eye. */
  physical?: LightingOptions;
  /** Absent: the studio. */
  environment?: Environment;
  camera: Camera;
  size: Size;
  /** Pixels of the frame for each CSS pixel of a line's width. */
  pixelRatio: number;
  samples: 1 | 4;
  /** The index of the side that is drawn last, and so the one that `probe` and `read` see. */
  lastSide: number;
  /** Whether a single view is copied to its layer too. */
  copy: boolean;
  overlay?: { size: Size; draw(context: CanvasRenderingContext2D): void };
}

export interface PaintedSide {
  side: Side;
  legend?: Legend;
  comparison?: Comparison;
}

export interface Painting {
  frame: FrameRequest;
  sides: PaintedSide[];
  /** From the first `render` until the GPU has finished every side. */
  frameMs: number;
}

/** The render pipeline draws one sample, so a comparison does too. */
export function gainsFromSamples(settings: Settings): boolean {
  return (
    !compares(settings) && shownSides(settings).some(({ view }) => SAMPLED_VIEWS.includes(view))
  );
}

/** The render pipeline knows only the light at the eye, so a comparison does too. */
function takesLighting({ view, wireframe }: Side, settings: Settings): boolean {
  const isLit =
    view === 'wireframe' ? wireframe === 'overlay' : view === 'shaded' || view === 'affine';
  return isLit && !compares(settings);
}

/** Whether the picture can be drawn only once the rasterizer has an environment. */
export function needsEnvironment(settings: Settings, isPhysical: boolean): boolean {
  return shownSides(settings).some(
    (side) => MATERIAL_VIEWS.includes(side.view) || (isPhysical && takesLighting(side, settings)),
  );
}

function renderOptions(
  side: Side,
  { scene, settings, physical, camera, size, samples, pixelRatio }: FrameRequest,
): RenderOptions {
  const common = { camera, ...size, clearColor: CLEAR_COLOR };
  if (side.view === 'compare') return common;
  const options = { ...side, compareAs: undefined };
  // The render pipeline has no other width than one pixel.
  const toPixels = (cssPixels: number): number =>
    compares(settings) ? 1 : Math.min(cssPixels * pixelRatio, MAX_WIDTH_PIXELS);
  return {
    ...options,
    ...common,
    ...(takesLighting(side, settings) && physical),
    view: side.view,
    samples: SAMPLED_VIEWS.includes(side.view) ? samples : 1,
    lineWidth: toPixels(settings.lineWidth),
    pointSize: toPixels(settings.pointSize),
    relief: isBareCloud(scene) && !compares(settings),
  };
}

/** Compiles what `paint` needs for the frame, so that it need not stall the page to do so. */
export async function prepareFrame(rasterizer: Rasterizer, frame: FrameRequest): Promise<void> {
  await Promise.all(
    shownSides(frame.settings).map((side) =>
      rasterizer.prepare(renderOptions(side, frame), { channels: side.view === 'compare' }),
    ),
  );
}

/** The options of the frame that `probe` and `read` see after `paint`. */
export function lastRenderOptions(frame: FrameRequest): RenderOptions {
  const sides = shownSides(frame.settings);
  return renderOptions(sides[frame.lastSide] ?? sides[0], frame);
}

/** Puts one side of the frame on the canvas, with as little compiled as it takes. */
export function showEarly(rasterizer: Rasterizer, frame: FrameRequest): Promise<void> {
  return polled(rasterizer.device, rasterizer.renderAsync(lastRenderOptions(frame)));
}

function drawPhotograph(context: CanvasRenderingContext2D, photograph: ImageBitmap): void {
  const { width, height } = context.canvas;
  // The picture must not show through a transparent background, as if it were in the photograph.
  context.fillStyle = cssColor('--background');
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(photograph, 0, 0, width, height);
}

export class Painter {
  readonly #canvas: HTMLCanvasElement;
  readonly #layers: Layers;
  #comparer?: Comparer;

  constructor(canvas: HTMLCanvasElement, layers: Layers) {
    this.#canvas = canvas;
    this.#layers = layers;
  }

  /** Submits every side before it first waits, so that the sides change together. */
  async paint(rasterizer: Rasterizer, frame: FrameRequest): Promise<Painting> {
    const sides = shownSides(frame.settings);
    const photograph = showsPhotograph(frame.settings) && frame.settings.through?.photograph;
    const layerCount = photograph || sides.length > 1 ? 2 : Number(frame.copy);
    const layers = SIDE_LAYERS.slice(0, layerCount);
    this.#layers.keepOnly(frame.overlay ? [...layers, 'overlay'] : layers);
    if (!compares(frame.settings)) this.#comparer?.release();

    const startMs = performance.now();
    const readbacks: Promise<[Legend | undefined, { color: Uint8ClampedArray } | undefined]>[] = [];
    const order = [...sides.keys()];
    for (const i of frame.lastSide === 0 ? order.reverse() : order) {
      rasterizer.render(renderOptions(sides[i], frame));
      const compared = sides[i].view === 'compare';
      // Only in the task that drew it does every browser let a WebGPU canvas be copied.
      if (layers[i] && !compared) {
        this.#layers.context(layers[i], frame.size).drawImage(this.#canvas, 0, 0);
      }
      readbacks[i] = Promise.all([
        rasterizer.legend(),
        compared ? rasterizer.read(['color']) : undefined,
      ]);
    }
    if (photograph) drawPhotograph(this.#layers.context('right', frame.size), photograph);
    if (frame.overlay) {
      const context = this.#layers.context('overlay', frame.overlay.size);
      context.reset();
      frame.overlay.draw(context);
    }
    const [results] = await Promise.all([
      polled(rasterizer.device, Promise.all(readbacks)),
      gpuFinished(rasterizer),
    ]);
    const frameMs = performance.now() - startMs;

    const painted: PaintedSide[] = [];
    for (const [i, [legend, ours]] of results.entries()) {
      const comparison = ours && (await this.#compare(rasterizer.device, frame, ours.color));
      const image = comparison?.[sides[i].compareAs];
      if (image) this.#layers.context(layers[i], frame.size).putImageData(image, 0, 0);
      painted.push({ side: sides[i], legend, comparison });
    }
    return { frame, sides: painted, frameMs };
  }

  async #compare(
    device: GPUDevice,
    frame: FrameRequest,
    ours: Uint8ClampedArray,
  ): Promise<Comparison> {
    this.#comparer ??= new (await import('./views/comparer.ts')).Comparer(CLEAR_COLOR);
    return this.#comparer.compare(device, frame, ours);
  }
}
