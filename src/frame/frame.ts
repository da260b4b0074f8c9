// A whole frame: one call of `render`, and what is drawn of it later when it is read.
import { mat4d } from 'wgpu-matrix';
import { SUBPIXELS, TABLE_WIDTH } from '../../wgsl/common/frame.wgsl';
import { screenMatrices } from '../camera/screen.ts';
import { failOption, RastrumError } from '../errors.ts';
import { MATERIAL_VIEWS } from '../scene/fields.ts';
import type { GpuEnvironment } from '../upload/environment.ts';
import { type PlacedHull, placeHull } from '../upload/hulls.ts';
import type { Counts } from '../upload/instances.ts';
import { type Band, createBand, type FrameContext, refracts } from './band.ts';
import { bindLighting } from './lighting.ts';
import { isShaded, resolveOptions } from './options.ts';
import type { RenderOptions } from './types.ts';

/** What the options and the scene settle about a frame, before it has a buffer. */
export interface FrameDescription extends Pick<
  FrameContext,
  'workspace' | 'settings' | 'matrices' | 'lightBindings'
> {
  environment?: GpuEnvironment;
  /**
   * These two are copies from when the frame began. Reading a frame may draw more of it, after the
   * caller has moved or hidden instances for the next one.
   */
  hulls?: PlacedHull[];
  visibleCounts: Counts;
}

/** It also serves as the band of all its pixels, with one sample at the centre of each. */
export interface Frame extends FrameDescription, Band {
  /** What has been drawn so far. */
  holds: {
    /** `target.pixels` has the nearest surface at each pixel's centre. */
    surfaces: boolean;
    /** `target.colors` has the view. */
    picture: boolean;
    /** The target knows which of this scene's clusters were visible last. */
    seenClusters: boolean;
  };
}

/** Throws if the options are bad. */
export function describeFrame(
  device: GPUDevice,
  { workspace, environment }: Pick<Frame, 'workspace' | 'environment'>,
  options: RenderOptions,
): FrameDescription {
  const settings = resolveOptions(device, options);
  const isPhysical = settings.lighting === 'physical';
  if (!environment && (isPhysical || MATERIAL_VIEWS.includes(settings.view))) {
    const wanted = isPhysical ? 'Physical lighting' : `The view ${settings.view}`;
    failOption(`${wanted} needs an environment; first await rasterizer.setEnvironment()`);
  }
  const { camera, width, height } = settings;
  const matrices = screenMatrices(camera, width, height, SUBPIXELS);
  const mostEntries = TABLE_WIDTH * device.limits.maxTextureDimension2D;
  // A pixel has two entries in one table, and a sample has one in another.
  if (matrices.lens && width * height * Math.max(settings.samples, 2) > mostEntries) {
    const most = Math.floor(mostEntries / Math.max(settings.samples, 2));
    const message = `The frame is ${width}×${height}; through a lens, with ${settings.samples} samples, the device allows ${most} pixels`;
    throw new RastrumError('limit-exceeded', message);
  }
  // The frame outlives this call, and the caller may change its camera.
  settings.camera = { ...camera, eye: [...camera.eye], projection: { ...camera.projection } };
  const lightBindings =
    isPhysical && isShaded(settings)
      ? bindLighting(environment!, workspace.scene, settings, matrices)
      : undefined;
  const { instances } = workspace.scene;
  const hulls = workspace.scene.hulls?.map((hull) => placeHull(hull, instances));
  const visibleCounts = { ...instances.visibleCounts };
  return { workspace, environment, settings, matrices, lightBindings, hulls, visibleCounts };
}

/** `seenClusters` says whether the target still knows which clusters the frame before it saw. */
export function createFrame(
  given: FrameDescription & Pick<Frame, 'target' | 'commands' | 'audit'>,
  seenClusters: boolean,
): Frame {
  const { workspace, target, matrices } = given;
  const { width, height, pixels } = target;
  const lens = matrices.lens && target.lensFor(matrices.lens);
  const whole = { firstRow: 0, rowCount: height, firstColumn: 0, columnCount: width };
  const band = createBand(
    { ...given, scene: workspace.scene, lens },
    { ...whole, samples: 1, pixels, firstHeldRow: 0 },
  );
  return { ...given, ...band, holds: { surfaces: false, picture: false, seenClusters } };
}

/** Whether it refracts, and has not had all of its glass hidden. */
export function showsGlass(frame: Frame): boolean {
  return refracts(frame) && frame.visibleCounts.glassInstances > 0;
}

/** From world space, moved so that the eye is at its origin. */
export function eyeToScreen({ matrices }: Pick<Frame, 'matrices'>): Float64Array {
  const rotation = mat4d.setTranslation(matrices.worldToCamera, [0, 0, 0]);
  return mat4d.multiply(matrices.cameraToScreen, rotation);
}
