// Decodes a station's photograph, with its pixels as they are stored.
import type { Station, Visit } from './types.ts';

const [JPEG_START, EXIF_SEGMENT, FIRST_SEGMENT, LAST_SEGMENT] = [0xffd8, 0xffe1, 0xffe0, 0xffef];
/** Reduced copies are rounded to whole pixels. */
const MAX_ASPECT_ERROR = 0.02;

/** Calibration goes by the stored pixels, but a browser would turn them as the EXIF data says. */
async function withoutExif(file: Blob): Promise<Blob> {
  const bytes = await file.arrayBuffer();
  const view = new DataView(bytes);
  if (bytes.byteLength < 2 || view.getUint16(0) !== JPEG_START) return file;
  const kept = [bytes.slice(0, 2)];
  let start = 2;
  while (start + 4 <= bytes.byteLength) {
    const marker = view.getUint16(start);
    if (marker < FIRST_SEGMENT || marker > LAST_SEGMENT) break;
    const end = start + 2 + view.getUint16(start + 2);
    if (marker !== EXIF_SEGMENT) kept.push(bytes.slice(start, end));
    start = end;
  }
  return new Blob([...kept, file.slice(start)]);
}

/** Never rejects: a station can be looked through without its photograph. */
export async function prepareVisit(station: Station): Promise<Visit> {
  if (!station.photograph) return { station };
  let photograph: ImageBitmap;
  try {
    photograph = await createImageBitmap(await withoutExif(await station.photograph()));
  } catch {
    return { station, problem: 'This browser cannot read the photograph.' };
  }
  const { width, height } = photograph;
  const error = Math.abs((width * station.height) / (height * station.width) - 1);
  if (error <= MAX_ASPECT_ERROR) return { station, photograph };
  const problem = `The photograph is ${width} × ${height}, and is stretched to the camera’s ${station.width} × ${station.height}.`;
  return { station, photograph, problem };
}
