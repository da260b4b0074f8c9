// Finds cameras and their photographs among dropped files.
import { isCameraFile, loadCameras } from 'rastrum/loaders';
import { isLitter } from '../../loaders/sources/entry.ts';
import { baseName, fold, normalizePath } from '../../loaders/sources/paths.ts';
import type { Content } from '../content.ts';
import { isImageName } from './names.ts';
import type { CameraSet, DroppedCamera, ReadFile } from './types.ts';

type Listing = [path: string, read: ReadFile][];

async function listArchive(zip: File, signal: AbortSignal): Promise<Listing> {
  const { listZip } = await import('../../loaders/sources/zip.ts');
  const bytes = new Uint8Array(await zip.arrayBuffer());
  // Its entries are read long after the opening, so they take no signal.
  const entries = [...(await listZip(zip.name, bytes, { unpackedBytes: 0 }, {}))];
  signal.throwIfAborted();
  // Without cameras its images are textures, and not worth keeping the zip in memory for.
  if (!entries.some(([path]) => isCameraFile(path))) return [];
  return entries.map(([path, file]) => [
    path,
    async () => new Blob([(await file.read()) as Uint8Array<ArrayBuffer>]),
  ]);
}

async function listFiles(files: File[], signal: AbortSignal): Promise<Listing> {
  const lists = files.map(async (file): Promise<Listing> => {
    // A damaged zip is for the model's loader to report, if the model is in it.
    if (/\.zip$/i.test(file.name)) return listArchive(file, signal).catch(() => []);
    return [[normalizePath(file.webkitRelativePath || file.name), async () => file]];
  });
  return (await Promise.all(lists)).flat().filter(([path]) => !isLitter(path));
}

/** From the file's name upwards. */
const partsOf = (path: string): string[] => fold(normalizePath(path)).split('/').reverse();

function groupByName(paths: Iterable<string>): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const name = fold(baseName(normalizePath(path)));
    if (!groups.get(name)?.push(path)) groups.set(name, [path]);
  }
  return groups;
}

/** For each name, the path that ends most like it. A wrong photograph is worse than none. */
export function matchPhotographs(names: string[], paths: string[]): (string | undefined)[] {
  const [namesakes, candidates] = [groupByName(new Set(names)), groupByName(paths)];
  const likeness = (a: string, b: string): number => {
    const [ours, theirs] = [partsOf(a), partsOf(b)];
    const differing = ours.findIndex((part, i) => part !== theirs[i]);
    return differing < 0 ? ours.length : differing;
  };
  // Masks, depths and reduced copies often bear the same names, in other folders.
  const inImages = (path: string): number => Number(partsOf(path).includes('images'));
  return names.map((name) => {
    const [own] = partsOf(name);
    const rivals = namesakes.get(own)!.filter((other) => other !== name);
    return candidates
      .get(own)
      ?.filter((path) => rivals.every((rival) => likeness(rival, path) < likeness(name, path)))
      .sort(
        (a, b) =>
          likeness(name, b) - likeness(name, a) || inImages(b) - inImages(a) || a.length - b.length,
      )[0];
  });
}

function withPhotographs(cameras: DroppedCamera[], images: CameraSet['images']): CameraSet {
  const names = cameras.map(({ name }) => name);
  const paths = matchPhotographs(names, [...images.keys()]);
  return {
    cameras: cameras.map((each, i) => ({ ...each, readPhotograph: images.get(paths[i] ?? '') })),
    images,
  };
}

/**
 * Cameras in `files` replace the `earlier` ones, and images add to those. `anyName` also tries JSON
 * whose name does not speak of cameras.
 */
export async function findCameras(
  files: File[],
  { file: model }: Content,
  signal: AbortSignal,
  { earlier, anyName }: { earlier?: CameraSet; anyName?: boolean } = {},
): Promise<{ cameraSet: CameraSet; warnings: string[] }> {
  const listing = await listFiles(files, signal);
  const images = new Map([...(earlier?.images ?? []), ...listing.filter(([p]) => isImageName(p))]);
  if (!listing.some(([path]) => isCameraFile(path) || (anyName && /\.json$/i.test(path)))) {
    const cameraSet = withPhotographs(earlier?.cameras ?? [], images);
    const given = new Set(listing.map(([, read]) => read));
    const [first] = cameraSet.cameras;
    const unused = first && !cameraSet.cameras.some((each) => given.has(each.readPhotograph!));
    const warning = `None of these files is a model, or has a camera’s name, such as ${first?.name}.`;
    return { cameraSet, warnings: unused ? [warning] : [] };
  }
  const { frames, warnings } = await loadCameras(files, { signal });
  const origin = model?.origin ?? [0, 0, 0];
  const cameras = frames.map((frame) => ({
    ...frame,
    camera: { ...frame.camera, eye: Array.from(frame.camera.eye, (x, k) => x - origin[k]) },
  }));
  return { cameraSet: withPhotographs(cameras, images), warnings };
}
