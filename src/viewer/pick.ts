// The surface under a pixel of the picture, for whatever wants a point to turn about or measure from.
import type { ProbedSurface } from 'rastrum';
import { type Pixel, pixelAt } from './settings.ts';
import type { Viewer } from './viewer.ts';

/** The pixel of the frame that lies under a pointer. */
export function pixelUnder(viewer: Viewer, clientX: number, clientY: number): Pixel {
  const { left, top, width, height } = viewer.canvas.getBoundingClientRect();
  const { size } = viewer;
  const x = ((clientX - left) * size.width) / width;
  const y = ((clientY - top) * size.height) / height;
  return pixelAt(x, y, size);
}

export function worldPoint({ vertices, barycentric }: ProbedSurface): number[] {
  return [0, 1, 2].map((k) =>
    vertices.reduce((sum, { world }, i) => sum + barycentric[i] * world[k], 0),
  );
}
