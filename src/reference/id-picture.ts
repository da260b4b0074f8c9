// Depths and ids as a picture, so that they meet the same check as colours.
import type { Channels } from 'rastrum';

export const NO_TRIANGLE = 0xffffffff;
/** Green sweeps its range this often, so the colour tolerance stands for 1/1000 of the depths. */
const DEPTH_SWEEPS = 64;

/** Where triangles are smaller than a pixel, coarser snapping picks a neighbour: compare depths. */
export type ComparedChannel = 'triangle' | 'depth';

/** Neighbouring ids get unrelated colours. */
function idColor(id: number): number[] {
  const hash = Math.imul(id + 1, 0x9e3779b1);
  return [hash >>> 24, (hash >>> 16) & 255, (hash >>> 8) & 255];
}

function depthColor(depth: number): number[] {
  return [255 * depth, 255 * Math.abs(((DEPTH_SWEEPS * depth) % 2) - 1), 0];
}

/** Pixels without a triangle stay transparent. */
export function paintIds(
  { triangle, depth }: Pick<Channels, ComparedChannel>,
  compared: ComparedChannel,
): Uint8ClampedArray<ArrayBuffer> {
  const rgba = new Uint8ClampedArray(4 * triangle.length);
  triangle.forEach((id, i) => {
    if (id === NO_TRIANGLE) return;
    rgba.set(compared === 'triangle' ? idColor(id) : depthColor(depth[i]), 4 * i);
    rgba[4 * i + 3] = 255;
  });
  return rgba;
}
