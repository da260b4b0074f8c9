// The fan's true edges and the frame's sample points, over its enlarged pixels.
import type { Camera } from 'rastrum';
import { bendsRays, createProjector } from '../camera/lenses.ts';
import type { Size } from '../canvas.ts';
import { FAN_TRIANGLES } from './fan.ts';

/** In pixels from the frame's top-left corner. */
type Edge = [number[], number[]];

const SUBPIXELS = 256;
/** In pixels of the frame. */
const [DOT_RADIUS, RING_RADIUS, EDGE_WIDTH, GRID_WIDTH] = [0.055, 0.2, 0.045, 0.025];

/** Snapped as the rasterizer snaps them, without those that reach behind the eye. */
export function fanEdges(camera: Camera, frame: Size): Edge[] {
  const { trace } = createProjector(camera, frame);
  const snap = (pixels: number): number => Math.round(pixels * SUBPIXELS) / SUBPIXELS;
  // The third edge is the next triangle's first.
  return FAN_TRIANGLES.flatMap(([hub, first, second]) => [
    ...trace(first, hub),
    ...trace(first, second),
  ]).map(([from, to]): Edge => [from.map(snap), to.map(snap)]);
}

/** Whether the fill rule decides who gets the sample at (x, y). */
export function liesOnEdge(edges: Edge[], x: number, y: number): boolean {
  return edges.some(([[ax, ay], [bx, by]]) => {
    const between = (x - ax) * (x - bx) + (y - ay) * (y - by) <= 0;
    return between && (bx - ax) * (y - ay) === (by - ay) * (x - ax);
  });
}

export function drawFanOverlay(
  context: CanvasRenderingContext2D,
  camera: Camera,
  frame: Size,
): void {
  const edges = fanEdges(camera, frame);
  // A lens snaps on a plane of its own, so these pieces cannot tell where the fill rule decides.
  const exactEdges = bendsRays(camera.projection) ? [] : edges;
  const [grid, lines, dots, rings] = Array.from({ length: 4 }, () => new Path2D());
  for (const [[ax, ay], [bx, by]] of edges) {
    lines.moveTo(ax, ay);
    lines.lineTo(bx, by);
  }
  const circle = (path: Path2D, x: number, y: number, radius: number): void => {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  };
  for (let y = 0.5; y < frame.height; y++) {
    for (let x = 0.5; x < frame.width; x++) {
      grid.rect(x - 0.5, y - 0.5, 1, 1);
      circle(dots, x, y, DOT_RADIUS);
      if (liesOnEdge(exactEdges, x, y)) circle(rings, x, y, RING_RADIUS);
    }
  }

  context.save();
  context.scale(context.canvas.width / frame.width, context.canvas.height / frame.height);
  Object.assign(context, { lineWidth: GRID_WIDTH, strokeStyle: '#0005', fillStyle: '#fff8' });
  context.stroke(grid);
  context.fill(dots);
  Object.assign(context, { lineWidth: EDGE_WIDTH, strokeStyle: '#fff', lineCap: 'round' });
  context.stroke(lines);
  context.stroke(rings);
  context.restore();
}
