// Saves a turntable's cameras, in both of the forms that `--cameras` reads back.
import { join } from 'node:path';
import { mat4d } from 'wgpu-matrix';
import { toCameraJson } from '../../export/camera-json.ts';
import { cameraMatrix, projectionMatrix } from '../../index.ts';
import { survey, writeWhole } from './disk.ts';
import type { Options } from './options.ts';
import { shardOf, type NamedFrame } from './frames.ts';

/** nerfstudio's form, in the model file's coordinates. */
function toTransforms(frames: NamedFrame[], origin: number[]): string {
  const [{ width, height, camera }] = frames;
  const focal = (Math.abs(projectionMatrix(camera.projection, width / height)[5]) * height) / 2;
  const poses = frames.map(({ name, camera: { eye, gaze, up } }) => {
    const inFile = origin.map((shift, k) => eye[k] + shift);
    const toWorld = mat4d.inverse(cameraMatrix(inFile, gaze, up));
    const rows = [0, 1, 2].map((row) => [0, 4, 8, 12].map((column) => toWorld[column + row]));
    return { file_path: `color/${name}.png`, transform_matrix: [...rows, [0, 0, 0, 1]] };
  });
  const lens = { w: width, h: height, fl_x: focal, fl_y: focal, cx: width / 2, cy: height / 2 };
  return `${JSON.stringify({ camera_model: 'OPENCV', ...lens, frames: poses }, null, 2)}\n`;
}

export async function saveCameras(
  all: NamedFrame[],
  origin: number[],
  options: Options,
): Promise<void> {
  const { out, shard, overwrite } = options;
  const files = new Map<string, () => string>();
  for (const frame of shardOf(all, shard)) {
    files.set(join(out, 'camera', `${frame.name}.json`), () =>
      toCameraJson(frame.camera, frame, origin),
    );
  }
  if (shard.index === 0) files.set(join(out, 'transforms.json'), () => toTransforms(all, origin));
  const found = await survey([...files.keys()]);
  for (const [path, text] of files) {
    if (overwrite || !found.has(path)) await writeWhole(path, text());
  }
}
