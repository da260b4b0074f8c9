// What a pass works on. A frame is drawn in bands, and a band is rasterized on one raster, or on one
// for each plane of a lens.
import {
  Frame as FrameUniform,
  Pixel,
  Plane as PlaneStruct,
  SUBPIXELS,
} from '../../wgsl/common/frame.wgsl';
import { rayColumns, type ScreenMatrices } from '../camera/screen.ts';
import type { Recorder } from '../gpu/commands.ts';
import { encode, type Encoded, WORD_BYTES, Words } from '../gpu/struct.ts';
import type { GpuScene } from '../upload/gpu-scene.ts';
import type { Plane } from './lens-tables.ts';
import { depthTerms, encodePlane, FACE_COLUMNS, type GpuLens, type LensBindings } from './lens.ts';
import type { LightBindings } from './lighting.ts';
import type { Settings } from './options.ts';
import { type Grid, layOutGrids, type Target } from './target.ts';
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

/** What all bands of a frame have in common. */
export interface FrameContext {
  workspace: Workspace;
  scene: GpuScene;
  target: Target;
  settings: Settings;
  matrices: ScreenMatrices;
  lens?: GpuLens;
  /** Absent unless the view is lit physically. */
  lightBindings?: LightBindings;
  commands: Recorder;
  /** Given to count how the work is shaped. */
  audit?: GPUBuffer;
}

export type Rectangle = Record<'firstRow' | 'rowCount' | 'firstColumn' | 'columnCount', number>;

/** Which samples a band has, and where they are kept. */
interface BandLayout extends Rectangle {
  samples: 1 | 4;
  /** The visibility buffer, and the row at which it starts. */
  pixels: GPUBuffer;
  firstHeldRow: number;
}

/** A rectangle of a frame's pixels, with all that a pass needs to work on it. */
export interface Band extends FrameContext, BandLayout {
  uniform: Encoded<'Frame'>;
  lensBindings: LensBindings;
  /** The variants that are the same for every kernel. */
  variant: Omit<WorkShape, 'smallSides'> &
    Record<'SAMPLES' | 'SMALL_SIDE', number> &
    Record<'QUANTIZE' | 'AUDIT' | 'LENS' | 'PHYSICAL' | 'BACKDROP', boolean>;
}

/** A band with the grid on which primitives are snapped: its pixels, or the cells of a lens's plane. */
export interface Raster extends Band {
  plane?: Plane;
  /** That grid, and the ever coarser ones of the bins and the depth pyramid. */
  grids: Grid[];
}

function encodeUniform(band: FrameContext & BandLayout, plane?: Plane): Encoded<'Frame'> {
  const { scene, target, settings, matrices, lens } = band;
  const { screenToCamera } = matrices;
  const rows = [band.firstRow, band.firstRow + band.rowCount];
  const rasterSize = [(plane ?? target).width, (plane ?? target).height];
  const grids = layOutGrids(rasterSize[0], rasterSize[1]);
  const seenWords = Math.ceil(scene.slots / 32);
  return encode(FrameUniform, {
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
}

export function createBand(context: FrameContext, layout: BandLayout): Band {
  const { workspace, settings, lens, lightBindings, audit } = context;
  const { samples } = layout;
  const band = { ...context, ...layout };
  const variant = {
    ...workspace.shape,
    SAMPLES: samples,
    SMALL_SIDE: workspace.shape.smallSides[samples],
    QUANTIZE: settings.depthBits < 32,
    LENS: lens !== undefined,
    PHYSICAL: !!lightBindings,
    BACKDROP: !!lightBindings && settings.backdrop,
    AUDIT: audit !== undefined,
  };
  const lensBindings = lens?.bindings(samples) ?? {};
  return { ...band, uniform: encodeUniform(band), lensBindings, variant };
}

/** As few ranges of rows as fit the limit of `sampleBytes` each. The first is the tallest. */
function cutRows(
  { workspace, target }: FrameContext,
  wordsPerPixel: number,
): Pick<Rectangle, 'firstRow' | 'rowCount'>[] {
  const { width, height } = target;
  const bytes = Math.min(workspace.limits.sampleBytes, workspace.bindingBytes);
  const fitting = bytes / (width * wordsPerPixel * WORD_BYTES);
  const rows =
    fitting >= height ? height : Math.floor(fitting / BAND_ROWS) * BAND_ROWS || BAND_ROWS;
  return Array.from({ length: Math.ceil(height / rows) }, (_, i) => ({
    firstRow: i * rows,
    rowCount: Math.min(rows, height - i * rows),
  }));
}

/**
 * Cuts a frame into bands whose samples take turns in one visibility buffer. They are also small
 * enough for another buffer that has `otherWordsPerPixel`.
 */
export function sampleBands(context: FrameContext, otherWordsPerPixel: number): Band[] {
  const { target, settings } = context;
  const { samples } = settings;
  const words = samples * Pixel.words;
  const ranges = cutRows(context, Math.max(words, otherWordsPerPixel));
  const pixels =
    samples === 1
      ? target.pixels
      : target.buffer('samples', target.width * ranges[0].rowCount * words);
  const columns = { firstColumn: 0, columnCount: target.width };
  return ranges.map((rows) =>
    createBand(context, { ...rows, ...columns, samples, pixels, firstHeldRow: rows.firstRow }),
  );
}

/** A smaller rectangle of a band, over the same visibility buffer. */
export function narrowed(band: Band, rectangle: Rectangle): Band {
  return createBand(band, { ...band, ...rectangle });
}

/** Without a plane, the raster is the band's own pixels. */
export function rasterOn(band: Band, plane?: Plane): Raster {
  const { width, height } = plane ?? band.target;
  const uniform = plane ? encodeUniform(band, plane) : band.uniform;
  return { ...band, uniform, plane, grids: layOutGrids(width, height) };
}

export function rastersOf(band: Band): Raster[] {
  return band.lens?.planes.map((plane) => rasterOn(band, plane)) ?? [rasterOn(band)];
}

/** Whether the scene has glass that refracts what is behind it, as it does under physical lighting. */
export function refracts({ variant, scene }: Band): boolean {
  return variant.PHYSICAL && scene.features.TRANSMISSION;
}

export function pixelsIn({ columnCount, rowCount }: Band): number {
  return columnCount * rowCount;
}

/** The bindings that lead from a key to its surface, for the draws of one page. */
export function surfaceBindings(
  { uniform, scene, workspace, lensBindings }: Band,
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
