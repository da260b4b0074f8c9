import { mat4d } from 'wgpu-matrix';
import {
  Frame as FrameUniform,
  Pixel,
  Plane as PlaneStruct,
  SUBPIXELS,
  TABLE_WIDTH,
} from '../../wgsl/common/frame.wgsl';
import { rayColumns, type ScreenMatrices, screenMatrices } from '../camera/screen.ts';
import { failOption, RastrumError } from '../errors.ts';
import type { Recorder } from '../gpu/commands.ts';
import { encode, type Encoded, WORD_BYTES, Words } from '../gpu/struct.ts';
import { MATERIAL_VIEWS } from '../scene/fields.ts';
import type { GpuEnvironment } from '../upload/environment.ts';
import type { GpuScene } from '../upload/gpu-scene.ts';
import { type PlacedHull, placeHull } from '../upload/hulls.ts';
import type { Counts } from '../upload/instances.ts';
import type { Plane } from './lens-tables.ts';
import { depthTerms, encodePlane, FACE_COLUMNS, type GpuLens, type LensBindings } from './lens.ts';
import { bindLighting, type LightBindings } from './lighting.ts';
import { isShaded, resolveOptions, type Settings } from './options.ts';
import { type Grid, layOutGrids, type Target } from './target.ts';
import type { RenderOptions } from './types.ts';
import type { WorkShape } from './work-shape.ts';
import type { Workspace } from './workspace.ts';

/** Bands start at multiples of this, and so on whole blocks and runs. */
export const BAND_ROWS = 16;

/** Where no plane is being drawn, a line's width counts pixels. */
const PIXEL_PLANE = new Words(PlaneStruct.words).write(PlaneStruct, {
  scale: 1,
  cellsPerPixel: 1,
  mostWidening: 1,
}).u32;

interface Shot {
  workspace: Workspace;
  environment?: GpuEnvironment;
  /** Absent unless the view is lit physically. */
  lightBindings?: LightBindings;
  target: Target;
  settings: Settings;
  /**
   * These two are copies from when the frame began. Reading a frame may draw more of it, after the
   * caller has moved or hidden instances for the next one.
   */
  hulls?: PlacedHull[];
  visibleCounts: Counts;
  matrices: ScreenMatrices;
  commands: Recorder;
  /** Given to count how the work is shaped. */
  audit?: GPUBuffer;
}

type Rectangle = Record<'firstRow' | 'rowCount' | 'firstColumn' | 'columnCount', number>;

/** The part of a frame that is being drawn. */
interface Band extends Rectangle {
  samples: 1 | 4;
  /** The visibility buffer, and the row at which it starts. */
  pixels: GPUBuffer;
  firstHeldRow: number;
  /** The one of a lens's planes that is being rasterized. */
  plane?: Plane;
}

/** All that a pass needs to know. */
export interface Frame extends Shot, Band {
  scene: GpuScene;
  uniform: Encoded<'Frame'>;
  lens?: GpuLens;
  lensBindings: LensBindings;
  /** Of what is being rasterized. */
  grids: Grid[];
  /** The variants that are the same for every kernel. */
  variant: Omit<WorkShape, 'smallSides'> &
    Record<'SAMPLES' | 'SMALL_SIDE', number> &
    Record<'QUANTIZE' | 'AUDIT' | 'LENS' | 'PHYSICAL' | 'BACKDROP', boolean>;
  /** What has been drawn so far. Its bands share this object. */
  holds: {
    /** `target.pixels` has the nearest surface at each pixel's centre. */
    surfaces: boolean;
    /** `target.colors` has the view. */
    picture: boolean;
    /** The target knows which of this scene's clusters were visible last. */
    visibility: boolean;
  };
}

/** Throws if the options are bad. */
export function describeShot(
  device: GPUDevice,
  { workspace, environment }: Pick<Shot, 'workspace' | 'environment'>,
  options: RenderOptions,
): Omit<Shot, 'target' | 'commands'> {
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

function inBand(shot: Shot, band: Band, holds: Frame['holds']): Frame {
  const { workspace, target, settings, matrices } = shot;
  const { screenToCamera } = matrices;
  const { plane } = band;
  const lens = matrices.lens && target.lensFor(matrices.lens);
  const rows = [band.firstRow, band.firstRow + band.rowCount];
  const rasterSize = [(plane ?? target).width, (plane ?? target).height];
  const grids = layOutGrids(rasterSize[0], rasterSize[1]);
  const seenWords = Math.ceil(workspace.scene.slots / 32);
  const uniform = encode(FrameUniform, {
    size: [target.width, target.height],
    rows,
    columns: [band.firstColumn, band.firstColumn + band.columnCount],
    rasterSize,
    rasterRows: plane ? [0, plane.height] : rows,
    firstHeldRow: band.firstHeldRow,
    clearColor: settings.clearColor,
    wireColor: settings.wireColor,
    toCamera: screenToCamera,
    toRay: rayColumns(screenToCamera).flatMap((column) => [...column, 0]),
    zero: 0,
    lineRadius: Math.round((settings.lineWidth * SUBPIXELS) / 2),
    pointRadius: Math.round((settings.pointSize * SUBPIXELS) / 2),
    depthSteps: settings.depthBits < 32 ? 2 ** settings.depthBits : 0,
    depthTerms: matrices.lens ? depthTerms(matrices.lens) : [1, 0],
    plane: plane
      ? encodePlane(
          matrices.lens!,
          lens!.planes,
          plane,
          band.samples,
          lens!.planes.indexOf(plane) * seenWords,
        )
      : PIXEL_PLANE,
    faces: FACE_COLUMNS,
    grids: grids.flatMap(({ firstCell, width, height }) => [firstCell, width, height, 0]),
  });
  const variant = {
    ...workspace.shape,
    SAMPLES: band.samples,
    SMALL_SIDE: workspace.shape.smallSides[band.samples],
    QUANTIZE: settings.depthBits < 32,
    LENS: lens !== undefined,
    PHYSICAL: !!shot.lightBindings,
    BACKDROP: !!shot.lightBindings && settings.backdrop,
    AUDIT: shot.audit !== undefined,
  };
  const lensBindings = lens?.bindings(band.samples) ?? {};
  return {
    ...shot,
    ...band,
    scene: workspace.scene,
    uniform,
    lens,
    lensBindings,
    grids,
    variant,
    holds,
  };
}

/** The whole frame, sampled at the pixels' centres. */
export function createFrame(shot: Shot, visibility: boolean): Frame {
  const { width, height, pixels } = shot.target;
  const whole = { firstRow: 0, rowCount: height, firstColumn: 0, columnCount: width };
  const holds = { surfaces: false, picture: false, visibility };
  return inBand(shot, { ...whole, samples: 1, pixels, firstHeldRow: 0 }, holds);
}

/** As few ranges of rows as fit `maxBytes` each. The first is the tallest. */
function cutRows(
  frame: Frame,
  wordsPerPixel: number,
  maxBytes: number,
): Pick<Band, 'firstRow' | 'rowCount'>[] {
  const bytes = Math.min(maxBytes, frame.workspace.bindingBytes);
  const fitting = bytes / (frame.target.width * wordsPerPixel * WORD_BYTES);
  const rows =
    fitting >= frame.rowCount
      ? frame.rowCount
      : Math.floor(fitting / BAND_ROWS) * BAND_ROWS || BAND_ROWS;
  return Array.from({ length: Math.ceil(frame.rowCount / rows) }, (_, i) => ({
    firstRow: frame.firstRow + i * rows,
    rowCount: Math.min(rows, frame.rowCount - i * rows),
  }));
}

/** Bands whose samples take turns in one visibility buffer. */
export function sampleBands(frame: Frame, otherWordsPerPixel: number, maxBytes: number): Frame[] {
  const { target, settings, holds } = frame;
  const { samples } = settings;
  const words = samples * Pixel.words;
  const ranges = cutRows(frame, Math.max(words, otherWordsPerPixel), maxBytes);
  const pixels =
    samples === 1
      ? target.pixels
      : target.buffer('samples', target.width * ranges[0].rowCount * words);
  return ranges.map((rows) =>
    inBand(frame, { ...frame, ...rows, samples, pixels, firstHeldRow: rows.firstRow }, holds),
  );
}

/** A part of a band, over the same visibility buffer. */
export function narrowed(frame: Frame, part: Rectangle): Frame {
  return inBand(frame, { ...frame, ...part }, frame.holds);
}

export function onPlane(frame: Frame, plane: Plane): Frame {
  return inBand(frame, { ...frame, plane }, frame.holds);
}

/** What has to be rasterized: the frame itself, or each plane of its lens. */
export function planesOf(frame: Frame): Frame[] {
  return frame.lens && !frame.plane
    ? frame.lens.planes.map((plane) => onPlane(frame, plane))
    : [frame];
}

/** Whether glass refracts what is behind it, as it does under physical lighting. */
export function refracts({ variant, scene }: Frame): boolean {
  return variant.PHYSICAL && scene.features.TRANSMISSION;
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

export function pixelsIn({ columnCount, rowCount }: Frame): number {
  return columnCount * rowCount;
}

/** The bindings that lead from a key to its surface, for the draws of one page. */
export function surfaceBindings(
  { uniform, scene, workspace, lensBindings }: Frame,
  page: GPUBuffer,
): { frame: Encoded<'Frame'>; rays?: GPUTextureView } & Record<
  'page' | 'tables' | 'owners' | 'transforms',
  GPUBuffer
> {
  const { tables, owners } = scene;
  return {
    frame: uniform,
    page,
    tables,
    owners,
    transforms: workspace.transforms,
    rays: lensBindings.rays,
  };
}
