// Cuts the part of a frame that translucent geometry may cover into bands that fit the layer buffer.
// The CPU records every dispatch before the GPU has drawn anything, so it goes by the scene's hulls.
import { mat4d } from 'wgpu-matrix';
import { SUBPIXELS } from '../../wgsl/common/frame.wgsl';
import { LAYER_ENTRIES, MAX_LAYERS } from '../../wgsl/composite/layers.wgsl';
import { WORD_BYTES } from '../gpu/struct.ts';
import type { Batch } from '../upload/gpu-scene.ts';
import type { Hull } from '../upload/hulls.ts';
import { type Band, BAND_ROWS, narrowed } from './band.ts';
import { eyeToScreen, type Frame } from './frame.ts';

/** A header, and two words an entry. */
const WORDS_PER_SAMPLE = 1 + 2 * LAYER_ENTRIES;
/** Bands start at multiples of this, and so on whole blocks and runs. */
const BAND_COLUMNS = 16;
/** Of the terms of a transformed coordinate, several times what f32 can get wrong. */
const ROUNDING = 2 ** -20;

/** What may lie in BAND_ROWS rows. */
interface Strip {
  /** The first column, and one past the last. */
  left: number;
  right: number;
  primitives: number;
  groups: Set<number>;
}

export interface LayerBand {
  band: Band;
  /** Those that may touch it. */
  batches: Batch[];
  /** Whether a sample may get more layers than it has room for. */
  mayOverflow: boolean;
}

/** A convex polygon in pixels, and how far from it a pixel may be touched. */
interface Outline {
  polygon: number[][];
  reach: number;
}

function rectangle(left: number, top: number, right: number, bottom: number): number[][] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/** Nothing if the hull reaches the eye's plane, and so may be anywhere. */
function outlineOf({ points }: Hull, toScreen: Float64Array, radius: number): Outline | undefined {
  const termsOf = ([x, y, z]: number[], row: number): number[] =>
    [x, y, z, 1].map((value, column) => value * toScreen[4 * column + row]);
  const rowsOf = (point: number[], size: (term: number) => number): number[] =>
    [0, 1, 2, 3].map((row) => termsOf(point, row).reduce((sum, term) => sum + size(term), 0));
  const clip = points.map((point) => rowsOf(point, Number));
  const largest = [0, 1, 2].map((k) => Math.max(...points.map((point) => Math.abs(point[k]))));
  const [errorX, errorY, errorZ, errorW] = rowsOf(largest, (term) => Math.abs(term) * ROUNDING);
  if (clip.every(([, , , w]) => w < -errorW)) return { polygon: [], reach: 0 };

  // Clipping at the near plane may put z in the place of w.
  const doubt = errorZ + errorW;
  const lowestW = Math.min(...clip.map(([, , , w]) => w)) - doubt;
  const [xs, ys] = [0, 1].map((k) => clip.map((point) => point[k] / point[3] / SUBPIXELS));
  const farthest = Math.max(...[...xs, ...ys].map(Math.abs));
  const drift = (Math.max(errorX, errorY) / SUBPIXELS + farthest * doubt) / lowestW;
  if (!(lowestW > 0 && drift < Infinity)) return undefined;
  const polygon =
    points.length <= 3
      ? xs.map((x, i) => [x, ys[i]])
      : rectangle(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  return { polygon, reach: radius + drift + 1 };
}

/** The least and the greatest x of a polygon between two heights. */
function spanOf(polygon: number[][], top: number, bottom: number): [number, number] {
  let [left, right] = [Infinity, -Infinity];
  polygon.forEach(([x, y], i) => {
    const [nextX, nextY] = polygon[(i + 1) % polygon.length];
    if (Math.max(y, nextY) < top || Math.min(y, nextY) > bottom) return;
    for (const height of [top, bottom]) {
      const along = y === nextY ? 0 : Math.min(Math.max((height - y) / (nextY - y), 0), 1);
      left = Math.min(left, x + along * (nextX - x));
      right = Math.max(right, x + along * (nextX - x));
    }
  });
  return [left, right];
}

/** A strip without translucent geometry is a hole in the array. */
function coverOf(frame: Frame): Strip[] {
  const { scene, hulls, settings, target } = frame;
  const strips: Strip[] = [];
  const everywhere = { polygon: rectangle(0, 0, target.width, target.height), reach: 0 };

  function add({ polygon, reach }: Outline, hull: Pick<Hull, 'primitives' | 'groups'>): void {
    const ys = polygon.map(([, y]) => y);
    const first = Math.max(Math.floor((Math.min(...ys) - reach) / BAND_ROWS), 0);
    const end = Math.min(Math.max(...ys) + reach, target.height) / BAND_ROWS;
    for (let i = first; i < end; i++) {
      const span = spanOf(polygon, i * BAND_ROWS - reach, (i + 1) * BAND_ROWS + reach);
      const left = Math.max(Math.floor((span[0] - reach) / BAND_COLUMNS) * BAND_COLUMNS, 0);
      const right = Math.min(
        Math.ceil((span[1] + reach) / BAND_COLUMNS) * BAND_COLUMNS,
        target.width,
      );
      if (left >= right) continue;
      const strip = (strips[i] ??= { left, right, primitives: 0, groups: new Set() });
      strip.left = Math.min(strip.left, left);
      strip.right = Math.max(strip.right, right);
      strip.primitives += hull.primitives;
      for (const group of hull.groups) strip.groups.add(group);
    }
  }

  if (!hulls) {
    const groups = new Set(scene.batches.map(({ group }) => group).filter(({ blend }) => blend));
    add(everywhere, { primitives: Infinity, groups: [...groups].map(({ index }) => index) });
  }
  // A rehearsal stands for any camera and for any choice of visible instances.
  const isRehearsal = !target.memory;
  // A lens bends every edge.
  const projects = !frame.lens && !isRehearsal;
  const radius = Math.max(settings.lineWidth, settings.pointSize) / 2;
  const toScreen = eyeToScreen(frame);
  const fromEye = mat4d.translation(settings.camera.eye.map((value) => -value));
  for (const hull of hulls ?? []) {
    if (!hull.isVisible && !isRehearsal) continue;
    const matrix = mat4d.multiply(toScreen, mat4d.multiply(fromEye, hull.objectToWorld));
    add((projects && outlineOf(hull, matrix, radius)) || everywhere, hull);
  }
  // The statistics need every batch to be drawn once, also if it is out of sight.
  if (strips.length === 0 && scene.batches.some(({ group }) => group.blend)) {
    add({ polygon: [[1, 1]], reach: 0.5 }, { primitives: 0, groups: [] });
  }
  return strips;
}

/** A band has at least one strip, whatever the limit. */
function pixelsThatFit({ workspace, target, samples }: Band): number {
  const bytes = Math.min(workspace.limits.layerBytes, workspace.bindingBytes);
  const fitting = Math.floor(bytes / (samples * WORDS_PER_SAMPLE * WORD_BYTES));
  return Math.min(Math.max(fitting, target.width * BAND_ROWS), target.pixelCount);
}

/** With room for any band, so that it need not grow within a frame or when the camera moves. */
export function layerBuffer(band: Band): GPUBuffer {
  return band.target.buffer('layers', pixelsThatFit(band) * band.samples * WORDS_PER_SAMPLE);
}

function cutStrips(band: Band, strips: Strip[]): LayerBand[] {
  const room = pixelsThatFit(band);
  const endRow = band.firstRow + band.rowCount;
  const cuts: { top: number; bottom: number; left: number; right: number; strips: Strip[] }[] = [];
  strips.forEach((strip, i) => {
    const top = i * BAND_ROWS;
    if (top < band.firstRow || top >= endRow) return;
    const bottom = Math.min(top + BAND_ROWS, endRow);
    const last = cuts.at(-1);
    const left = Math.min(strip.left, last?.left ?? Infinity);
    const right = Math.max(strip.right, last?.right ?? 0);
    if (last && (right - left) * (bottom - last.top) <= room) {
      Object.assign(last, { left, right, bottom }).strips.push(strip);
    } else {
      cuts.push({ top, bottom, left: strip.left, right: strip.right, strips: [strip] });
    }
  });
  return cuts.map(({ top, bottom, left, right, strips }) => ({
    band: narrowed(band, {
      firstRow: top,
      rowCount: bottom - top,
      firstColumn: left,
      columnCount: right - left,
    }),
    batches: band.scene.batches.filter(({ group }) =>
      strips.some(({ groups }) => groups.has(group.index)),
    ),
    mayOverflow: strips.some(({ primitives }) => primitives > MAX_LAYERS),
  }));
}

/** For each band of a frame's samples, the bands of its layers. */
export function layerBands(frame: Frame, bands: Band[]): LayerBand[][] {
  const strips = coverOf(frame);
  return bands.map((band) => cutStrips(band, strips));
}
