import type { Rasterizer, SceneOptions, View } from 'rastrum';
import { measureCanvas, type Size, watchCanvasSize } from './canvas-size.ts';
import { createFrameLoop } from './frame-loop.ts';
import type { Moves } from './navigation/controls.ts';
import { frame, type Orbit, pan, rotate, toCamera, zoom } from './navigation/orbit.ts';
import { countTriangles, type Stage } from './stage.ts';

/** The style sheet's --background, in linear light. */
const CLEAR_COLOR = [0.0185, 0.0242, 0.0369, 1] as const;

export interface ViewerEvents {
  onStage(stage: Stage): void;
  onFrame(triangles: number, frameMs: number): void;
  /** A frame that nobody awaits has failed. */
  onError(error: unknown): void;
}

/** Holds what is shown and from where, and draws when either changes. */
export class Viewer implements Moves {
  readonly #draw = createFrameLoop(() => this.#drawFrame());

  readonly #canvas: HTMLCanvasElement;
  readonly #rasterizer: Rasterizer;
  readonly #events: ViewerEvents;
  #view: View;
  #stage?: Stage;
  #triangles = 0;
  /** Absent until the user moves, so that the model stays framed through a resize. */
  #movedOrbit?: Orbit;

  constructor(canvas: HTMLCanvasElement, rasterizer: Rasterizer, view: View, events: ViewerEvents) {
    this.#canvas = canvas;
    this.#rasterizer = rasterizer;
    this.#view = view;
    this.#events = events;
    watchCanvasSize(canvas, () => this.#invalidate());
  }

  get stage(): Stage | undefined {
    return this.#stage;
  }

  /** Resolves once a frame of `stage` is on the canvas. A rejected scene leaves the previous one. */
  async show(stage: Stage, options?: SceneOptions): Promise<void> {
    await this.#rasterizer.setScene(stage.scene, options);
    this.#stage = stage;
    this.#triangles = countTriangles(stage.scene);
    this.#movedOrbit = undefined;
    this.#events.onStage(stage);
    await this.#draw();
  }

  setView(view: View): void {
    this.#view = view;
    this.#invalidate();
  }

  rotate(xHeights: number, yHeights: number): void {
    this.#move((orbit) => rotate(orbit, xHeights, yHeights));
  }

  pan(xHeights: number, yHeights: number): void {
    this.#move((orbit) => pan(orbit, xHeights, yHeights));
  }

  zoom(magnification: number): void {
    this.#move((orbit, { subject }) => zoom(orbit, magnification, subject));
  }

  reset(): void {
    this.#move(() => undefined);
  }

  #move(change: (orbit: Orbit, stage: Stage) => Orbit | undefined): void {
    if (!this.#stage) return;
    this.#movedOrbit = change(this.#orbit(this.#stage, this.#size()), this.#stage);
    this.#invalidate();
  }

  #orbit({ subject, direction }: Stage, { width, height }: Size): Orbit {
    return this.#movedOrbit ?? frame(subject, direction, width / height);
  }

  #size(): Size {
    return measureCanvas(this.#canvas, this.#rasterizer.device.limits.maxTextureDimension2D);
  }

  #invalidate(): void {
    this.#draw().catch((error: unknown) => this.#events.onError(error));
  }

  async #drawFrame(): Promise<void> {
    const [stage, triangles, size] = [this.#stage, this.#triangles, this.#size()];
    if (!stage) return;
    const contents = [stage.subject, ...stage.backdrop];
    const camera = toCamera(this.#orbit(stage, size), contents, size.width / size.height);
    const startMs = performance.now();
    this.#rasterizer.render({ camera, ...size, view: this.#view, clearColor: CLEAR_COLOR });
    await this.#rasterizer.device.queue.onSubmittedWorkDone();
    this.#events.onFrame(triangles, performance.now() - startMs);
  }
}
