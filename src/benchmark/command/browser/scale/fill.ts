import type { Rasterizer } from 'rastrum';
import type { FrameSize } from '../../../types.ts';
import type { ScaleOutcome } from '../../protocol.ts';
import { drawAndCheck } from './check-frame.ts';
import { pixelExactOptions } from './tiling.ts';

/**
 * A frame-filling triangle for each tile of the frame, in the plane that touches a paraboloid at
 * the tile's centre. The highest such plane at a point is that of the nearest centre, so each
 * triangle wins exactly its own tile, and none can go missing unseen.
 */
export function drawFillingTriangles(
  rasterizer: Rasterizer,
  size: FrameSize,
  tile: FrameSize,
): Promise<ScaleOutcome> {
  const { width, height } = size;
  const [columns, rows] = [width / tile.width, height / tile.height];
  // From the frame's centre.
  const corners = [
    [-width / 2, -height / 2],
    [1.5 * width, -height / 2],
    [-width / 2, 1.5 * height],
  ];
  const zScale = 1 / (2 * (width ** 2 + height ** 2));
  const positions: number[] = [];
  for (let i = 0; i < columns * rows; i++) {
    const centreX = ((i % columns) + 0.5) * tile.width - width / 2;
    const centreY = (Math.floor(i / columns) + 0.5) * tile.height - height / 2;
    for (const [x, y] of corners) {
      const z = 2 * (x * centreX + y * centreY) - centreX ** 2 - centreY ** 2;
      positions.push(x + width / 2, y + height / 2, zScale * z);
    }
  }
  const scene = { meshes: [{ positions: Float32Array.from(positions) }] };
  return drawAndCheck(rasterizer, scene, pixelExactOptions(size, { x: 0, y: 0 }), (x, y) => ({
    instance: 0,
    triangle: Math.floor(y / tile.height) * columns + Math.floor(x / tile.width),
  }));
}
