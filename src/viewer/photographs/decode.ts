// Decodes a camera's photograph. Calibration goes by its pixels as they are stored.
import { withoutExif } from '../../scene/exif.ts';
import type { ChosenCamera, DroppedCamera } from './types.ts';

/** Reduced copies are rounded to whole pixels. */
const MAX_ASPECT_ERROR = 0.02;

/** Never rejects: a camera can be looked through without its photograph. */
export async function withPhotograph(dropped: DroppedCamera): Promise<ChosenCamera> {
  if (!dropped.readPhotograph) return dropped;
  let photograph: ImageBitmap;
  try {
    const bytes = await (await dropped.readPhotograph()).arrayBuffer();
    photograph = await createImageBitmap(new Blob(withoutExif(new Uint8Array(bytes))));
  } catch {
    return { ...dropped, problem: 'This browser cannot read the photograph.' };
  }
  const { width, height } = photograph;
  const error = Math.abs((width * dropped.height) / (height * dropped.width) - 1);
  if (error <= MAX_ASPECT_ERROR) return { ...dropped, photograph };
  const problem = `The photograph is ${width} × ${height}, and is stretched to the camera’s ${dropped.width} × ${dropped.height}.`;
  return { ...dropped, photograph, problem };
}
