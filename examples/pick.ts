import type { ProbedSurface, Rasterizer } from 'rastrum';

/** The size at which to render, so that the frame has one pixel for each of the screen's. */
export function frameSize(canvas: HTMLCanvasElement): { width: number; height: number } {
  return {
    width: Math.round(canvas.clientWidth * devicePixelRatio),
    height: Math.round(canvas.clientHeight * devicePixelRatio),
  };
}

/** The surface under the pointer in the last frame, or undefined if there is none. */
export async function pick(
  rasterizer: Rasterizer,
  canvas: HTMLCanvasElement,
  event: MouseEvent,
): Promise<ProbedSurface | undefined> {
  const box = canvas.getBoundingClientRect();
  const x = Math.floor(((event.clientX - box.left) * canvas.width) / box.width);
  const y = Math.floor(((event.clientY - box.top) * canvas.height) / box.height);
  if (x < 0 || y < 0 || x >= canvas.width || y >= canvas.height) return undefined;
  const { surface } = await rasterizer.probe(x, y, { history: false });
  return surface;
}
