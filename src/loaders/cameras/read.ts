// Gives the files that hold cameras to the reader of their format.
import { Pacer } from '../../pacer.ts';
import type { LoadRequest } from '../request.ts';
import { shortPath } from '../sources/paths.ts';
import type { CameraFrame, CameraOptions, Cameras } from '../types.ts';
import { readBinaryCameras, readBinaryImages } from './colmap-binary.ts';
import { readTextCameras, readTextImages } from './colmap-text.ts';
import { colmapFrames } from './colmap.ts';
import { parseJson } from './json.ts';
import { failFormat, openCameras, type OpenedCameras } from './open.ts';
import { fail } from './place.ts';
import { readSavedCamera } from './saved.ts';
import { readTransforms } from './transforms.ts';

async function readFrames(
  opened: OpenedCameras,
  options: CameraOptions,
  warnings: string[],
): Promise<CameraFrame[]> {
  const pacer = new Pacer(0, options.signal ?? new AbortController().signal);
  if ('cameras' in opened) {
    const { cameras, images } = opened;
    return /\.bin$/i.test(cameras.name)
      ? colmapFrames(
          await readBinaryCameras(cameras, pacer),
          await readBinaryImages(images, pacer, warnings),
        )
      : colmapFrames(
          await readTextCameras(cameras, pacer, warnings),
          await readTextImages(images, pacer, warnings),
        );
  }
  const { name } = opened.json;
  const json = await parseJson(opened.json, warnings);
  if (json.format === 'rastrum-camera') return [readSavedCamera(name, json)];
  if (!('frames' in json)) failFormat(name);
  return readTransforms(opened.json, json, options, pacer, (cause) =>
    warnings.push(`${name}: ${cause}`),
  );
}

export async function readCameras(
  source: LoadRequest['source'],
  options: CameraOptions,
): Promise<Cameras> {
  const warnings: string[] = [];
  const opened = await openCameras(source, { signal: options.signal }, warnings);
  for (const file of Object.values(opened)) file.name = shortPath(file.name);
  const frames = await readFrames(opened, options, warnings);
  options.signal?.throwIfAborted();
  if (frames.length === 0)
    fail(('json' in opened ? opened.json : opened.images).name, 'the file lists no images');
  return { frames, warnings: [...new Set(warnings)] };
}
