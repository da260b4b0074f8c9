// The surface at a place of the picture, from the frame's depth.
import type { ProbedSurface, Rasterizer, RenderOptions } from '../index.ts';
import type { Place } from './sight.ts';

/** A longer wait means that shaders are compiling, and the picture will have moved on. */
const PATIENCE_MILLISECONDS = 100;
/** The place, then a spiral around it, since most pixels of a cloud or of wires are gaps. */
const OFFSETS_IN_HEIGHTS = Array.from({ length: 8 }, (_, i) =>
  [Math.cos(2.4 * i), Math.sin(2.4 * i)].map((x) => 0.002 * i * x),
);

export function worldPoint({ vertices, barycentric }: ProbedSurface): number[] {
  return [0, 1, 2].map((k) =>
    vertices.reduce((sum, { world }, i) => sum + barycentric[i] * world[k], 0),
  );
}

/** Compiles in the background what `pickSurface` needs. `frame` describes the last frame. */
export function preparePick(rasterizer: Rasterizer, frame: RenderOptions): Promise<void> {
  return rasterizer.prepare(frame, { probe: true });
}

/** False while the shaders compile, or if they cannot. */
export function canPick(rasterizer: Rasterizer, frame: RenderOptions): Promise<boolean> {
  return Promise.race([
    preparePick(rasterizer, frame).then(
      () => true,
      () => false,
    ),
    new Promise<boolean>((giveUp) => setTimeout(giveUp, PATIENCE_MILLISECONDS, false)),
  ]);
}

/** In world space, or nothing on the background. It asks before it first waits. */
export async function pickSurface(
  rasterizer: Rasterizer,
  frame: RenderOptions,
  place: Place,
): Promise<number[] | undefined> {
  const probes = OFFSETS_IN_HEIGHTS.map((offset) => {
    const [x, y] = [frame.width, frame.height].map((side, k) =>
      Math.min(Math.max(Math.floor(place[k] * side + offset[k] * frame.height), 0), side - 1),
    );
    return rasterizer.probe(x, y, { history: false });
  });
  const surface = (await Promise.all(probes)).find((probe) => probe.surface)?.surface;
  return surface && worldPoint(surface);
}
