// The scene and the environment that a rasterizer holds, and the calls that replace them.
import { failOption } from '../errors.ts';
import type { WorkingLimits } from '../frame/types.ts';
import type { WorkShape } from '../frame/work-shape.ts';
import { Workspace } from '../frame/workspace.ts';
import type { DeviceGuard } from '../gpu/device-guard.ts';
import type { Environment, Scene } from '../scene/types.ts';
import {
  type GpuEnvironment,
  uploadEnvironment,
  validateEnvironment,
} from '../upload/environment.ts';
import { type UploadOptions, uploadScene } from '../upload/upload-scene.ts';
import { DEFAULT_FRAME, preparePipelines } from './prepare.ts';
import type { SceneOptions } from './types.ts';

interface Host extends Pick<UploadOptions, 'device' | 'uniforms' | 'decodeImage' | 'maps'> {
  limits: WorkingLimits;
  shape: WorkShape;
  guard: DeviceGuard;
  hasCanvas: boolean;
  /** Whether the last frame still needs it, and will destroy it later. */
  isDrawn(workspace: Workspace): boolean;
}

type Request = Pick<UploadOptions, 'onProgress' | 'shared' | 'signal'> &
  Pick<SceneOptions, 'prepare'>;

export class Contents {
  workspace?: Workspace;
  environment?: GpuEnvironment;
  private readonly host: Host;
  /** The calls of `setScene` that are under way, the oldest first. */
  private uploads: AbortController[] = [];
  /** Until the caller's first scene takes the place of the empty one. */
  private isBlank = true;
  /** Calls of `setEnvironment`: how many there have been, and the latest that has succeeded. */
  private readonly environmentCalls = { made: 0, won: 0 };

  constructor(host: Host) {
    this.host = host;
  }

  get awaitsFirstScene(): boolean {
    return this.isBlank && this.uploads.length > 0;
  }

  async setScene(scene: Scene, request: Partial<Request>): Promise<void> {
    const { guard } = this.host;
    const upload = new AbortController();
    this.uploads.push(upload);
    const signals = [guard.signal, upload.signal, request.signal];
    const signal = AbortSignal.any(signals.filter((each) => each !== undefined));
    try {
      const uploaded = await this.upload(scene, { ...request, signal });
      if (signal.aborted) uploaded.destroy();
      signal.throwIfAborted();
      this.isBlank = !this.workspace;
      this.replace(uploaded);
      for (const earlier of this.uploads.slice(0, this.uploads.indexOf(upload))) earlier.abort();
    } catch (error) {
      guard.signal.throwIfAborted();
      // Being replaced by a later scene is no failure.
      if (!upload.signal.aborted || error !== upload.signal.reason) throw error;
    } finally {
      this.uploads = this.uploads.filter((each) => each !== upload);
    }
  }

  async setEnvironment(picture: Environment): Promise<void> {
    const { device, uniforms, guard, maps } = this.host;
    if (!maps) {
      failOption(
        'Physical lighting needs the maps that this rasterizer leaves out; create it without maps: false',
      );
    }
    validateEnvironment(picture);
    const calls = this.environmentCalls;
    const call = ++calls.made;
    let unused: GpuEnvironment | undefined;
    try {
      unused = await guard.watch(uploadEnvironment(picture, device, uniforms, guard.signal));
      guard.signal.throwIfAborted();
      if (call < calls.won) return;
      [this.environment, unused, calls.won] = [unused, this.environment, call];
    } finally {
      unused?.memory.destroy();
    }
  }

  destroy(): void {
    this.replace(undefined);
    this.environment?.memory.destroy();
    this.environment = undefined;
  }

  private replace(workspace?: Workspace): void {
    if (this.workspace && !this.host.isDrawn(this.workspace)) this.workspace.destroy();
    this.workspace = workspace;
  }

  /** Leaves nothing allocated if it fails. */
  private async upload(scene: Scene, request: Request): Promise<Workspace> {
    const { device, limits, shape, guard, hasCanvas } = this.host;
    const uploaded = await uploadScene(scene, { ...this.host, ...request });
    const workspace = new Workspace(device, uploaded, limits, shape);
    try {
      request.signal.throwIfAborted();
      await guard.watch(
        Promise.all([
          workspace.confirm(),
          request.prepare !== false &&
            preparePipelines(device, { workspace }, DEFAULT_FRAME, { hasCanvas }),
        ]),
      );
      request.onProgress?.(1);
      return workspace;
    } catch (error) {
      workspace.destroy();
      throw error;
    }
  }
}
