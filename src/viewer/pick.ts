// The surface under a pixel of the picture, for whatever wants a point to turn about or measure from.
import { type Pixel, pixelAt } from './settings.ts';
import type { Viewer } from './viewer.ts';

export { worldPoint } from '../controls/pick.ts';

/** The pixel of the frame that lies under a pointer. */
export function pixelUnder(viewer: Viewer, clientX: number, clientY: number): Pixel {
  const { left, top, width, height } = viewer.canvas.getBoundingClientRect();
  const { size } = viewer;
  const x = ((clientX - left) * size.width) / width;
  const y = ((clientY - top) * size.height) / height;
  return pixelAt(x, y, size);
}
