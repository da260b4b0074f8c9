// Regular grids of triangles, for which the instance and triangle at every pixel have a closed
// form. A world unit is a pixel, with the origin at the frame's bottom-left corner.
import { range } from 'd3-array';
import type { Instance, Mesh, RenderOptions } from 'rastrum';
import { mat4 } from 'wgpu-matrix';
import type { FrameSize } from '../../../types.ts';
import { gridIndices } from '../../../workloads/common.ts';

/** Moves the pixel centres off every edge, by whole steps of the 1/256 pixel snapping grid. */
const CAMERA_SHIFT = { x: 1 / 64, y: 3 / 64 };

/** A frame filled with equal tiles, each cut into square cells of two triangles. */
export interface Tiling extends FrameSize {
  tile: FrameSize;
  /** A power of two, at least 1/16. */
  cellPixels: number;
}

export interface Hit {
  instance: number;
  triangle: number;
}

export function tileCount({ width, height, tile }: Tiling): number {
  return (width / tile.width) * (height / tile.height);
}

function tileCorner({ width, tile }: Tiling, index: number): number[] {
  const across = width / tile.width;
  return [tile.width * (index % across), tile.height * Math.floor(index / across), 0];
}

/** The mesh of the tile at `index`, already in its place. */
export function tileMesh(tiling: Tiling, index = 0): Mesh {
  const { tile, cellPixels } = tiling;
  const [columns, rows] = [tile.width / cellPixels, tile.height / cellPixels];
  const [left, bottom] = tileCorner(tiling, index);
  const positions = new Float32Array(3 * (columns + 1) * (rows + 1));
  for (let row = 0, i = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, i += 3) {
      positions[i] = left + column * cellPixels;
      positions[i + 1] = bottom + row * cellPixels;
    }
  }
  return { positions, indices: gridIndices(columns, rows) };
}

/** The first tile's mesh, moved to every place. */
export function tileInstances(tiling: Tiling): Instance[] {
  return range(tileCount(tiling)).map((index) => ({
    mesh: 0,
    matrix: mat4.translation(tileCorner(tiling, index)),
  }));
}

/** Shows z from -1 to 1. */
export function pixelExactOptions(
  { width, height }: FrameSize,
  shift = CAMERA_SHIFT,
): RenderOptions {
  const window = { left: 0, right: width, bottom: 0, top: height };
  const projection = { kind: 'orthographic', ...window, near: 1, far: 3 } as const;
  const camera = { eye: [shift.x, shift.y, 2], gaze: [0, 0, -1], up: [0, 1, 0], projection };
  return { camera, width, height };
}

/** What `pixelExactOptions` shows at a pixel, counted from the bottom left. */
export function expectedHit({ width, tile, cellPixels }: Tiling, x: number, y: number): Hit {
  const cellX = ((x % tile.width) + 0.5 + CAMERA_SHIFT.x) / cellPixels;
  const cellY = ((y % tile.height) + 0.5 + CAMERA_SHIFT.y) / cellPixels;
  const cell = Math.floor(cellY) * (tile.width / cellPixels) + Math.floor(cellX);
  return {
    instance: Math.floor(y / tile.height) * (width / tile.width) + Math.floor(x / tile.width),
    triangle: 2 * cell + (cellY % 1 > cellX % 1 ? 1 : 0),
  };
}
