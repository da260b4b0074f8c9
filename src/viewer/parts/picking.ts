// The point of the model that a click means.
import type { ProbedSurface } from 'rastrum';
import { worldPoint } from '../../controls/pick.ts';
import { createProjector } from '../camera/lenses.ts';
import { inspect } from '../scheduler.ts';
import { pixelAt } from '../settings.ts';
import { canvas, pixelUnder } from '../stage.ts';

/** A click this near a vertex means the vertex. */
const SNAP_CSS_PIXELS = 8;
/** Where to look after a miss, nearest first: a point, a line or an outline is hard to hit. */
const NEARBY_CSS_PIXELS = [2, 5].flatMap((reach) =>
  Array.from({ length: 8 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => reach * f((i * Math.PI) / 4)),
  ),
);

/** In world space. Nothing on the background. */
export async function pickPoint(clientX: number, clientY: number): Promise<number[] | undefined> {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const pickAmong = (offsets: number[][]): Promise<number[] | undefined> =>
    inspect({ probe: true }, async (rasterizer, { camera, size }) => {
      const probes = offsets.map(([dx, dy]) => {
        const under = pixelUnder(clientX + dx, clientY + dy);
        const { x, y } = pixelAt(under.x, under.y, size);
        return rasterizer.probe(x, y, { history: false });
      });
      const surface = (await Promise.all(probes)).find((probe) => probe.surface)?.surface;
      const { place } = createProjector(camera, { width, height });
      return surface && snapped(surface, place, [clientX - left, clientY - top]);
    });
  return (await pickAmong([[0, 0]])) ?? pickAmong(NEARBY_CSS_PIXELS);
}

function snapped(
  surface: ProbedSurface,
  place: (world: number[]) => number[] | undefined,
  [clickX, clickY]: number[],
): number[] {
  let [point, reach] = [worldPoint(surface), SNAP_CSS_PIXELS];
  for (const vertex of surface.vertices) {
    const world = vertex.world.slice(0, 3);
    const [x, y] = place(world) ?? [Infinity, Infinity];
    const distance = Math.hypot(x - clickX, y - clickY);
    if (distance < reach) [point, reach] = [world, distance];
  }
  return point;
}
