// A rasterizer that comes back, with its scene and its environment, after the device is lost.
import {
  createRasterizer,
  type Rasterizer,
  RastrumError,
  type Scene,
  type SceneOptions,
} from 'rastrum';
import type { OpenEnvironment } from './light/settings.ts';
import { Signal } from './signal.ts';

/** A scene that brings the device down every time must not do so for ever. */
const MAX_RESTARTS_A_MINUTE = 4;
/** A browser may have no adapter for a moment after a loss. */
const RETRY_MILLISECONDS = 1000;

/** Whether an error only says that its rasterizer is gone. */
export function isLoss(error: unknown): boolean {
  return error instanceof RastrumError && ['device-lost', 'destroyed'].includes(error.code);
}

export class Gpu {
  rasterizer: Rasterizer;
  /** Pending while the rasterizer is being replaced. Rejects if it cannot be. */
  ready: Promise<void> = Promise.resolve();
  /** `ready` is then a new promise. */
  readonly lost = new Signal();
  /** Absent: the studio. */
  environment?: OpenEnvironment;
  /** Whether the rasterizer has been given it, which is put off until something needs it. */
  hasEnvironment = false;
  readonly #canvas: HTMLCanvasElement;
  #scene: Scene = { meshes: [] };
  #environmentChanges: Promise<unknown> = Promise.resolve();
  #recentRestarts = 0;

  constructor(canvas: HTMLCanvasElement, rasterizer: Rasterizer) {
    this.#canvas = canvas;
    this.rasterizer = rasterizer;
    this.#watch();
  }

  /** Compiles nothing, since each frame is prepared. Starts again if the device is lost meanwhile. */
  async setScene(scene: Scene, options: SceneOptions): Promise<void> {
    await this.ready;
    const { rasterizer } = this;
    // What a lost device held cannot be shared.
    const reuse = options.reuse?.device === rasterizer.device ? options.reuse : undefined;
    try {
      await rasterizer.setScene(scene, { ...options, reuse, prepare: false });
      this.#scene = scene;
    } catch (error) {
      if (!isLoss(error)) throw error;
      await rasterizer.lost;
      await this.setScene(scene, options);
    }
  }

  /** On failure the previous one stays. Unless it is `needed` now, it may only be noted. */
  setEnvironment(environment: OpenEnvironment | undefined, needed: boolean): Promise<void> {
    return this.#inTurn(async () => {
      if (needed || this.hasEnvironment) await this.#upload(environment);
      this.environment = environment;
    });
  }

  async requireEnvironment(): Promise<void> {
    if (this.hasEnvironment) return;
    await this.#inTurn(async () => {
      if (!this.hasEnvironment) await this.#upload(this.environment);
    });
  }

  #inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.#environmentChanges.then(change);
    this.#environmentChanges = Promise.allSettled([done]);
    return done;
  }

  async #upload(environment?: OpenEnvironment): Promise<void> {
    await this.ready;
    const { rasterizer } = this;
    try {
      await rasterizer.setEnvironment(environment?.image);
      this.hasEnvironment = true;
    } catch (error) {
      if (!isLoss(error)) throw error;
      await rasterizer.lost;
      await this.#upload(environment);
    }
  }

  #watch(): void {
    void this.rasterizer.lost.then((error) => {
      this.ready = this.#restart(error);
      this.lost.emit();
    });
  }

  async #restart(cause: unknown): Promise<void> {
    this.rasterizer.destroy();
    if (this.#recentRestarts >= MAX_RESTARTS_A_MINUTE) throw cause;
    this.#recentRestarts++;
    setTimeout(() => this.#recentRestarts--, 60_000);
    try {
      this.rasterizer = await createRasterizer({ canvas: this.#canvas });
      if (this.hasEnvironment) await this.rasterizer.setEnvironment(this.environment?.image);
      await this.rasterizer.setScene(this.#scene, { prepare: false });
    } catch (error) {
      await new Promise((wake) => setTimeout(wake, RETRY_MILLISECONDS));
      return this.#restart(error);
    }
    this.#watch();
  }
}
