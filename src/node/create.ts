// A rasterizer on Dawn, with Node's image decoders.
import { isSoftware } from '../adapter.ts';
import { deviceOf } from '../gpu/device.ts';
import { createRasterizer, type Rasterizer, type RasterizerOptions } from '../index.ts';
import { decodeImage } from './decode-image.ts';
import { defaultAdapter, defineGlobals } from './device.ts';

/** Without a device or a `chosen` adapter it takes the best adapter that there is. */
export async function createOnAdapter(
  chosen: GPUAdapter | undefined,
  options: RasterizerOptions,
  onSoftware: (notice: string) => void,
): Promise<Rasterizer> {
  const shared = { ...options, decodeImage: options.decodeImage ?? decodeImage };
  await defineGlobals();
  if (options.device) return createRasterizer(shared);

  const device = await deviceOf(chosen ?? (await defaultAdapter()));
  try {
    if (isSoftware(device)) {
      const reason = chosen ? 'This adapter is no GPU' : 'No usable GPU was found';
      onSoftware(`${reason}, so drawing is in software (${device.adapterInfo.description}).`);
    }
    const rasterizer = await createRasterizer({ ...shared, device });
    // The rasterizer takes the device for the caller's, and would leave it alive.
    const destroy = rasterizer.destroy.bind(rasterizer);
    rasterizer.destroy = () => {
      destroy();
      device.destroy();
    };
    return rasterizer;
  } catch (error) {
    device.destroy();
    throw error;
  }
}
