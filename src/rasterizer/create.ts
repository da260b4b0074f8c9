import { resolveLimits } from '../frame/workspace.ts';
import { requestDevice } from '../gpu/device.ts';
import { warnOfUnknownKeys, warnOnce } from '../mistakes.ts';
import { ComputeRasterizer } from './rasterizer.ts';
import type { Rasterizer, RasterizerOptions } from './types.ts';

function reviewOptions(options: RasterizerOptions): void {
  const bare = 'getContext' in Object(options) ? 'canvas' : 'queue' in Object(options) && 'device';
  if (bare)
    return warnOnce(
      `createRasterizer ignores a bare ${bare}. Write createRasterizer({ ${bare} }).`,
    );
  warnOfUnknownKeys(
    'the options of createRasterizer',
    options,
    'canvas device limits workShape decodeImage maps',
  );
  if (options.canvas === null) {
    warnOnce(
      'canvas is null, so nothing is shown. Was the element found? To draw off screen, leave canvas out.',
    );
  }
}

/** Makes a rasterizer with an empty scene. It rejects with `no-webgpu` if it finds no adapter. */
export async function createRasterizer(options: RasterizerOptions = {}): Promise<Rasterizer> {
  reviewOptions(options);
  const limits = resolveLimits(options.limits);
  const device = options.device ?? (await requestDevice());
  let rasterizer: Rasterizer | undefined;
  try {
    rasterizer = new ComputeRasterizer(device, limits, options);
    await rasterizer.setScene({ meshes: [] }, { prepare: false });
    return rasterizer;
  } catch (error) {
    rasterizer?.destroy();
    if (!options.device) device.destroy();
    throw error;
  }
}
