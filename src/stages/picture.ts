import { drawInspection } from '../inspect/views.ts';
import type { Frame } from '../rasterizer/frame.ts';
import { drawComposite } from './composite.ts';
import { drawShading } from './shading.ts';
import { drawChannels } from './visibility.ts';

/** Fills `colors`, by the shortest way that the scene and the view allow. */
export function drawPicture(frame: Frame): void {
  const { view, samples } = frame.settings;
  const layered = samples > 1 || frame.scene.rasterJobs.some(({ blend }) => blend);
  const shaded = view === 'shaded' || view === 'affine';
  if (view === 'wireframe' || (shaded && layered)) return drawComposite(frame);
  frame.set({ counting: 1 });
  drawChannels(frame);
  if (shaded) drawShading(frame, 'picture');
  else drawInspection(frame);
}
