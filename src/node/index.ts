// `rastrum/node`: all of `rastrum`, with a device and image decoders of its own.
import { isSoftware } from '../gpu/device.ts';
import {
  createRasterizer as createOnDevice,
  type Rasterizer,
  type RasterizerOptions,
} from '../index.ts';
import { decodeImage } from './decode-image.ts';
import { defineGlobals, requestDevice } from './device.ts';

export * from '../index.ts';

export interface NodeRasterizerOptions extends Omit<RasterizerOptions, 'canvas'> {
  /** Is told if no GPU was found. By default the notice goes to standard error, once a process. */
  onSoftware?: (notice: string) => void;
}

let hasSaid = false;

function sayOnce(notice: string): void {
  if (!hasSaid) console.error(`rastrum: ${notice}`);
  hasSaid = true;
}

/** Draws on a GPU where there is one, and otherwise in software. It never keeps the process alive. */
export async function createRasterizer(options: NodeRasterizerOptions = {}): Promise<Rasterizer> {
  const { onSoftware = sayOnce, ...rest } = options;
  const shared = { ...rest, decodeImage: rest.decodeImage ?? decodeImage };
  await defineGlobals();
  if (options.device) return createOnDevice(shared);

  const device = await requestDevice();
  try {
    if (isSoftware(device)) {
      const { description } = device.adapterInfo;
      onSoftware(`No usable GPU was found, so drawing is in software (${description}).`);
    }
    const rasterizer = await createOnDevice({ ...shared, device });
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
