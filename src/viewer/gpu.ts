// A rasterizer that comes back, with its scene, after the device is lost.
import {
  createRasterizer,
  type Rasterizer,
  RastrumError,
  type Scene,
  type SceneOptions,
} from 'rastrum';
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
  readonly #canvas: HTMLCanvasElement;
  #scene: Scene = { meshes: [] };
  #recentRestarts = 0;

  constructor(canvas: HTMLCanvasElement, rasterizer: Rasterizer) {
    this.#canvas = canvas;
    this.rasterizer = rasterizer;
    this.#watch();
  }

  /** Starts again on the next device if this one is lost meanwhile. */
  async setScene(scene: Scene, options: SceneOptions): Promise<void> {
    await this.ready;
    const { rasterizer } = this;
    // What a lost device held cannot be shared.
    const reuse = options.reuse?.device === rasterizer.device ? options.reuse : undefined;
    try {
      await rasterizer.setScene(scene, { ...options, reuse });
      this.#scene = scene;
    } catch (error) {
      if (!isLoss(error)) throw error;
      await rasterizer.lost;
      await this.setScene(scene, options);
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
      await this.rasterizer.setScene(this.#scene);
    } catch (error) {
      await new Promise((wake) => setTimeout(wake, RETRY_MILLISECONDS));
      return this.#restart(error);
    }
    this.#watch();
  }
}
