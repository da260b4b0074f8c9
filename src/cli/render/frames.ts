// The frames of a job, in the scene's coordinates and in the order of drawing.
import { basename } from 'node:path';
import { isLens } from '../../camera/lens.ts';
import type { Camera, Projection } from '../../index.ts';
import { loadCameras, type Model } from '../../loaders/index.ts';
import { radius, sceneBounds } from '../../scene/bounds.ts';
import { UsageError } from '../../node/command-line.ts';
import { frameModel } from './framing.ts';
import { outputNames } from './names.ts';
import type { Options } from './options.ts';
import type { Report } from './report.ts';

export interface NamedFrame {
  /** A relative path with no extension. */
  name: string;
  camera: Camera;
  width: number;
  height: number;
}

/**
 * Far below the step between the model's 32-bit coordinates. Reversed depth in floats is as precise
 * with this near plane as with any other.
 */
const NEAR_IN_RADII = 2 ** -30;

function withNear(projection: Projection, near: number): Projection {
  return isLens(projection) && projection.far === Infinity ? { ...projection, near } : projection;
}

/** A rasterizer keeps the tables of its last lens, and the buffers of its last size. */
function groupByLens(frames: NamedFrame[]): NamedFrame[] {
  const groups = new Map<string, NamedFrame[]>();
  for (const frame of frames) {
    const key = JSON.stringify([frame.width, frame.height, frame.camera.projection]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(frame);
  }
  return [...groups.values()].flat();
}

/** In the file's coordinates. It needs no model, so that a wrong path is known at once. */
export async function readFrames(
  path: string,
  options: Options,
  report: Report,
): Promise<NamedFrame[]> {
  const { frames: cameras, warnings } = await loadCameras(path, {
    undoAppliedTransform: options.undoAppliedTransform,
  });
  report.warn(
    ...warnings.map((each) =>
      each.replace('set undoAppliedTransform', 'give --undo-applied-transform'),
    ),
  );
  if (cameras.length === 0) throw new UsageError(`${path}: it holds no camera.`);
  if (options.isPicture && cameras.length > 1) {
    throw new UsageError(`${path} holds ${cameras.length} cameras, so --out must be a folder.`);
  }
  const images = cameras.map(({ name }) => name);
  const names = options.isPicture ? images : outputNames(images, report);
  const scaled = (side: number): number => Math.max(Math.round(side * options.scale), 1);
  return groupByLens(
    cameras.map(({ camera, width, height }, i) => ({
      name: names[i],
      camera,
      width: scaled(width),
      height: scaled(height),
    })),
  );
}

export function placeFrames(frames: NamedFrame[], { scene, origin }: Model): NamedFrame[] {
  const near = NEAR_IN_RADII * radius(sceneBounds(scene));
  return frames.map(({ camera, ...frame }) => ({
    ...frame,
    camera: {
      ...camera,
      eye: origin.map((shift, k) => camera.eye[k] - shift),
      projection: withNear(camera.projection, near),
    },
  }));
}

export function framesOfModel(model: Model, { framing }: Options, report: Report): NamedFrame[] {
  const { width, height, turntable } = framing;
  const digits = Math.max(String((turntable ?? 1) - 1).length, 4);
  const subject = sceneBounds(model.scene, { outliers: false });
  return frameModel(subject, sceneBounds(model.scene), framing).map((camera, i) => ({
    name: turntable
      ? String(i).padStart(digits, '0')
      : outputNames([basename(model.name).replace(/\.gz$/i, '')], report)[0],
    camera,
    width,
    height,
  }));
}

/** A run of neighbours, so that a shard meets few lenses. */
export function shardOf<T>(all: T[], { index, count }: Options['shard']): T[] {
  const edge = (i: number): number => Math.ceil((all.length * i) / count);
  return all.slice(edge(index), edge(index + 1));
}
