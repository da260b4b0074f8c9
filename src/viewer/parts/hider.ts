// Brings the uploaded scene in line with what the settings hide, without uploading a mesh again.
import { createRasterizer, type Rasterizer, type Scene } from 'rastrum';
import { hidesAsSet } from '../exhibit.ts';
import { isLoss } from '../gpu.ts';
import { showError } from '../ui/status.ts';
import type { Viewer } from '../viewer.ts';
import { drawnMeshes } from './hidden.ts';

/** For the reserve, whose working memory is never used. */
const RESERVE_LIMITS = {
  batchClusters: 256,
  listedFragments: 1,
  binnedTriangles: 1,
  binEntries: 1,
};

/** With an environment the reserve keeps the materials' maps too, and any will do. */
const DARKNESS = { width: 1, height: 1, data: new Float32Array(3) };

/** A rasterizer that never draws. It keeps the hidden meshes on the GPU, by sharing the whole scene. */
interface Reserve {
  device: GPUDevice;
  withMaps: boolean;
  created: Promise<Rasterizer>;
  filled: Promise<Rasterizer>;
}

function createReserve(main: Rasterizer, scene: Scene, withMaps: boolean): Reserve {
  const { device } = main;
  const created = createRasterizer({ device, limits: RESERVE_LIMITS });
  const filled = created.then(async (rasterizer) => {
    if (withMaps) await rasterizer.setEnvironment(DARKNESS);
    await rasterizer.setScene(scene, { reuse: main, prepare: false });
    return rasterizer;
  });
  return { device, withMaps, created, filled };
}

export class Hider {
  readonly #viewer: Viewer;
  #reserve?: Reserve;
  #latest?: AbortController;
  /** Whether the canvas was marked busy for an upload that has not ended in a frame. */
  #owesFrame = false;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
  }

  /** The latest call wins. It does not reject. */
  async apply(): Promise<void> {
    this.interrupt();
    const viewer = this.#viewer;
    const { content, exhibit } = viewer;
    if (!content || !exhibit) return;
    const { signal } = (this.#latest = new AbortController());
    const { scene } = content.exhibit;
    try {
      if (!hidesAsSet(exhibit, content, viewer.settings)) {
        viewer.canvas.ariaBusy = 'true';
        this.#owesFrame = true;
        const reuse = await this.#reserveOf(scene);
        signal.throwIfAborted();
        await viewer.show(content, () => viewer.settings, { signal, reuse });
      } else if (this.#owesFrame) viewer.refresh();
      if (signal.aborted) return;
      this.#owesFrame = false;
      if (drawnMeshes(scene, viewer.settings.hidden).every(Boolean)) this.release();
    } catch (error) {
      if (signal.aborted) return;
      this.release();
      viewer.refresh();
      showError('The model’s parts could not be hidden or shown', error);
    }
  }

  /** Stops the upload that is under way. */
  interrupt(): void {
    this.#latest?.abort();
  }

  /** Frees what only the reserve holds. */
  release(): void {
    void this.#reserve?.created.then(
      (rasterizer) => rasterizer.destroy(),
      // Whoever awaits it reports that.
      () => undefined,
    );
    this.#reserve = undefined;
  }

  /** Nothing if the device is lost meanwhile, since the next one has nothing to share. */
  async #reserveOf(scene: Scene): Promise<Rasterizer | undefined> {
    const { rasterizer, hasEnvironment } = this.#viewer;
    const held = this.#reserve;
    if (held?.device !== rasterizer.device || held.withMaps !== hasEnvironment) this.release();
    try {
      return await (this.#reserve ??= createReserve(rasterizer, scene, hasEnvironment)).filled;
    } catch (error) {
      if (!isLoss(error)) throw error;
    }
  }
}
