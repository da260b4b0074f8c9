// Draws each case on a device, and compares it with the reference.
import { messageOf } from '../errors.ts';
import { createRasterizer, type WorkShapeName } from '../index.ts';
import { frameOf, sceneOf } from './cameras.ts';
import { type Case, createCases } from './cases.ts';
import { expectedPixels } from './expected.ts';
import { withoutGpuErrors } from './gpu-errors.ts';
import type { PathResult } from './result.ts';

/** An id must be equal. A colour that lies near the middle of two bytes may round to either. */
const TOLERANCE = 0.75;

export interface CheckOptions {
  /** By default it follows the adapter. */
  workShape?: WorkShapeName;
  signal?: AbortSignal;
  onProgress?: (fraction: number, step: string) => void;
  onResult?: (result: PathResult) => void;
}

async function drawCase(
  device: GPUDevice,
  drawn: Case,
  { workShape, signal }: CheckOptions,
): Promise<ArrayLike<number>> {
  const rasterizer = await createRasterizer({ device, workShape, limits: drawn.limits });
  try {
    const channels = [drawn.channel];
    await rasterizer.setScene(sceneOf(drawn), { signal, prepare: false });
    await rasterizer.renderAsync(frameOf(drawn), { channels });
    return (await rasterizer.read(channels))[drawn.channel];
  } finally {
    rasterizer.destroy();
  }
}

async function checkCase(
  device: GPUDevice,
  drawn: Case,
  options: CheckOptions,
): Promise<PathResult> {
  const { path } = drawn;
  try {
    const actual = await withoutGpuErrors(device, () => drawCase(device, drawn, options));
    const matches = expectedPixels(drawn).flatMap(
      (values, pixel) =>
        values?.every(
          (value, k) => Math.abs(actual[pixel * values.length + k] - value) < TOLERANCE,
        ) ?? [],
    );
    return { path, pixels: matches.length, wrongPixels: matches.filter((same) => !same).length };
  } catch (error) {
    options.signal?.throwIfAborted();
    return { path, error: messageOf(error) };
  }
}

/** A path that fails has its error as its result, and the others still run. */
export async function checkPaths(
  device: GPUDevice,
  options: CheckOptions = {},
): Promise<PathResult[]> {
  const cases = createCases();
  const results: PathResult[] = [];
  for (const [i, each] of cases.entries()) {
    options.signal?.throwIfAborted();
    options.onProgress?.(i / cases.length, `checking ${each.path}`);
    results.push(await checkCase(device, each, options));
    options.onResult?.(results[i]);
  }
  return results;
}
