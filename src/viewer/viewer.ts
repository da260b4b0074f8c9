import type { Camera, Inspection, Lighting, Rasterizer, SceneOptions } from 'rastrum';
import { Layers, measureCanvas, shapeFrame, type Size, watchCanvasSize } from './canvas.ts';
import type { Content } from './content.ts';
import { withMaterialSettings } from './exhibit.ts';
import { createFrameLoop } from './frame-loop.ts';
import { type Gpu, isLoss } from './gpu.ts';
import { DEFAULT_LIGHT, type OpenEnvironment, physicalOptions } from './light/settings.ts';
import { AXES, type Axis, axisAlong } from './navigation/axes.ts';
import type { Grid } from './navigation/grid.ts';
import { cameraOf, standsAt, type Surroundings, type Viewpoint } from './navigation/viewpoint.ts';
import {
  type FrameRequest,
  gainsFromSamples,
  lastRenderOptions,
  needsEnvironment,
  Painter,
  type Painting,
  prepareFrame,
  showEarly,
} from './painter.ts';
import { polled } from './polling.ts';
import type { Exhibit } from './scenes/types.ts';
import { DEFAULT_SETTINGS, ownAspect, type Settings } from './settings.ts';
import { Signal } from './signal.ts';
import { showingCompilation } from './ui/status.ts';

/** The camera is at rest after this long without a change. */
const REST_MILLISECONDS = 250;
/** Within the rasterizer's guard band, and a depth and an id for each pixel. */
const MAX_SIDE_PIXELS = 8192;
const BYTES_PER_PIXEL = 8;
const WITHOUT_A_FRAME: string[] = ['divider', 'pin'] satisfies (keyof Settings)[];

const lightingOf = ({ lighting }: Settings, content?: Content): Lighting =>
  lighting ?? content?.look.lighting ?? 'eye';

/** Holds what is shown and how, and draws when either changes. */
export class Viewer {
  /** The content, the settings, the size or the device. */
  readonly changed = new Signal();
  /** `painting` is new. */
  readonly painted = new Signal();
  readonly canvas: HTMLCanvasElement;
  readonly layers: Layers;
  settings = DEFAULT_SETTINGS;
  content?: Content;
  /** The content's exhibit, as it was uploaded. */
  exhibit?: Exhibit;
  /** The frame that the rasterizer holds, which may still be on its way to the screen. */
  frame?: FrameRequest;
  painting?: Painting;
  /** Resolves once the last `refresh` has ended. */
  drawn: Promise<void> = Promise.resolve();

  readonly #draw = createFrameLoop(() => this.#drawFrame());
  readonly #gpu: Gpu;
  readonly #painter: Painter;
  readonly #onError: (error: unknown) => void;
  #atRest = false;
  #requests = 0;
  #probedSide?: number;
  #copying = false;
  #clearFraction = 1;
  #grid?: Grid;

  /** `onError` hears of a failed frame that nobody awaits. */
  constructor(canvas: HTMLCanvasElement, gpu: Gpu, onError: (error: unknown) => void) {
    this.canvas = canvas;
    this.layers = new Layers(canvas);
    this.#gpu = gpu;
    this.#painter = new Painter(canvas, this.layers);
    this.#onError = onError;
    watchCanvasSize(canvas, () => this.refresh());
  }

  get rasterizer(): Rasterizer {
    return this.#gpu.rasterizer;
  }

  /** The frame's, which a scene of few pixels makes smaller than the canvas. */
  get size(): Size {
    const size = this.#canvasSize();
    const aspect = size.width / size.height;
    const height = this.content?.look.heightPixels?.(aspect);
    if (!height) return size;
    return { width: Math.min(Math.round(height * aspect) || 1, MAX_SIDE_PIXELS), height };
  }

  get up(): Axis {
    return this.settings.up ?? axisAlong(this.content?.exhibit.direction.up ?? AXES.y)!;
  }

  get lighting(): Lighting {
    return lightingOf(this.settings, this.content);
  }

  get environment(): OpenEnvironment | undefined {
    return this.#gpu.environment;
  }

  get hasEnvironment(): boolean {
    return this.#gpu.hasEnvironment;
  }

  get surroundings(): Surroundings | undefined {
    if (!this.content) return undefined;
    const { exhibit, look } = this.content;
    return {
      exhibit: { ...exhibit, direction: { ...exhibit.direction, up: AXES[this.up] } },
      look,
      size: this.size,
      clearFraction: this.#clearFraction,
    };
  }

  get camera(): Camera | undefined {
    const around = this.surroundings;
    return around && cameraOf(this.settings, around);
  }

  /**
   * Resolves once the final picture is on the canvas. A rejected scene leaves the previous one.
   * `settle` gives the settings, and is asked again after the upload, which may take long.
   */
  async show(content: Content, settle: () => Settings, options: SceneOptions): Promise<void> {
    const exhibit = withMaterialSettings(content, settle());
    // First, so that the maps go up with the rest of the scene.
    if (needsEnvironment(settle(), lightingOf(settle(), content) === 'physical')) {
      await this.#gpu.requireEnvironment();
    }
    await this.#gpu.setScene(exhibit.scene, options);
    // An up axis was chosen for one model, and says nothing of the next.
    const replaces = this.content && this.content !== content;
    const settings = replaces ? { ...settle(), up: undefined } : settle();
    Object.assign(this, { settings, content, exhibit });
    document.body.classList.toggle('enlarged', content.look.heightPixels !== undefined);
    shapeFrame(ownAspect(this.settings));
    this.changed.emit();
    await this.#redraw(0);
  }

  /** Draws no frame. On failure the previous one stays. */
  setEnvironment(environment: OpenEnvironment | undefined, needed: boolean): Promise<void> {
    return this.#gpu.setEnvironment(environment, needed);
  }

  update(change: Partial<Settings>): void {
    this.settings = { ...this.settings, ...change };
    shapeFrame(ownAspect(this.settings));
    if (Object.keys(change).every((name) => WITHOUT_A_FRAME.includes(name))) this.changed.emit();
    else this.refresh();
  }

  move(change: (from: Viewpoint, around: Surroundings) => Viewpoint): void {
    const around = this.surroundings;
    if (!around) return;
    const { pose, lens } = change(this.settings, around);
    const { visit } = this.settings;
    const stays = visit && standsAt({ pose, lens }, visit.station.camera);
    this.update({ pose, lens, visit: stays ? visit : undefined });
  }

  /** A model that is still framed stays within this part of the frame's width. */
  keepClear(fraction: number): void {
    if (fraction === this.#clearFraction) return;
    const before = this.camera?.eye.toString();
    this.#clearFraction = fraction;
    if (this.camera?.eye.toString() !== before) this.refresh();
  }

  refresh(): void {
    this.changed.emit();
    this.drawn = this.#redraw(REST_MILLISECONDS).catch(this.#onError);
  }

  /** While a side is probed, it is the rasterizer's last frame, with one sample and a copy. */
  probeSide(index: number | undefined): void {
    if (index === this.#probedSide) return;
    this.#probedSide = index;
    this.refresh();
  }

  /** Resolves once the final picture is in the layers. */
  async copyToLayers(): Promise<void> {
    this.#copying = this.#atRest = true;
    await this.#draw().finally(() => (this.#copying = false));
  }

  /**
   * Calls `read` on the rasterizer's frame once the shaders for it are compiled. That may be a
   * later frame than the present one, which must exist.
   */
  async inspect<T>(
    inspection: Inspection,
    read: (rasterizer: Rasterizer, frame: FrameRequest) => Promise<T>,
  ): Promise<T> {
    const { rasterizer, frame } = this;
    await showingCompilation(rasterizer.prepare(lastRenderOptions(frame!), inspection));
    if (frame !== this.frame) return this.inspect(inspection, read);
    return polled(rasterizer.device, read(rasterizer, frame!));
  }

  #canvasSize(): Size {
    const { limits } = this.rasterizer.device;
    const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 31);
    const side = Math.min(limits.maxTextureDimension2D, MAX_SIDE_PIXELS);
    return measureCanvas(this.canvas, side, bytes / BYTES_PER_PIXEL);
  }

  #smoothsAtRest(): boolean {
    const { settings } = this;
    return settings.samples > 1 && this.#probedSide === undefined && gainsFromSamples(settings);
  }

  /** Draws a quick frame, and an anti-aliased one if nothing else is asked for meanwhile. */
  async #redraw(restMs: number): Promise<void> {
    const request = ++this.#requests;
    const isLatest = (): boolean => request === this.#requests;
    this.#atRest = false;
    this.canvas.ariaBusy = 'true';
    try {
      await this.#draw();
      if (!isLatest() || !this.#smoothsAtRest()) return;
      await new Promise((wake) => setTimeout(wake, restMs));
      if (!isLatest()) return;
      // Outside the frame loop, so that the camera can move while these shaders compile.
      await this.#withPreparedFrame(true);
      if (!isLatest()) return;
      this.#atRest = true;
      await this.#draw();
    } finally {
      if (isLatest()) this.canvas.ariaBusy = 'false';
    }
  }

  #describeFrame(atRest: boolean): FrameRequest | undefined {
    const { content, exhibit, settings, size, camera, canvas } = this;
    if (!content || !exhibit || !camera || canvas.clientWidth * canvas.clientHeight === 0) return;
    const { heightPixels, overlay } = content.look;
    const { light = DEFAULT_LIGHT } = settings;
    return {
      scene: exhibit.scene,
      settings,
      physical: this.lighting === 'physical' ? physicalOptions(light, AXES[this.up]) : undefined,
      environment: this.environment?.image,
      camera,
      size,
      pixelRatio: heightPixels ? 1 : devicePixelRatio,
      samples: atRest && this.#smoothsAtRest() ? settings.samples : 1,
      lastSide: this.#probedSide ?? 0,
      copy: this.#copying || this.#probedSide !== undefined,
      overlay: overlay && {
        size: this.#canvasSize(),
        draw: (context) => overlay(context, camera, size),
      },
    };
  }

  /** Compiles for the present settings, then calls `use` unless the scene or device has gone. */
  async #withPreparedFrame(
    atRest: boolean,
    use?: (frame: FrameRequest) => Promise<void>,
  ): Promise<void> {
    await this.#gpu.ready;
    if (!this.hasEnvironment && needsEnvironment(this.settings, this.lighting === 'physical')) {
      await showingCompilation(this.#gpu.requireEnvironment());
    }
    const { rasterizer } = this;
    const frame = this.#describeFrame(atRest);
    if (!frame) return;
    try {
      if (frame.settings.grid) {
        const { Grid } = await import('./navigation/grid.ts');
        this.#grid ??= new Grid(this.canvas);
      }
      // The page's first picture does not wait for the stages that only a later one may need.
      if (!this.frame) await showingCompilation(showEarly(rasterizer, frame));
      await showingCompilation(
        Promise.all([prepareFrame(rasterizer, frame), this.#grid?.prepare(rasterizer, frame)]),
      );
      if (rasterizer === this.rasterizer && frame.scene === this.exhibit?.scene) await use?.(frame);
    } catch (error) {
      // The next device draws it again.
      if (!isLoss(error) && rasterizer === this.rasterizer) throw error;
    }
  }

  #drawFrame(): Promise<void> {
    return this.#withPreparedFrame(this.#atRest, async (frame) => {
      this.frame = frame;
      const painting = this.#painter.paint(this.rasterizer, frame);
      // In the task that submits the picture, so that the two change together.
      const grid = this.#grid?.draw(this.rasterizer, frame, this.surroundings!.exhibit);
      [this.painting] = await Promise.all([painting, grid]);
      this.painted.emit();
    });
  }
}
