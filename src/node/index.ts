/**
 * All of `rastrum`, with a device and image decoders of its own.
 * @module rastrum/node
 */
import { failOption } from '../errors.ts';
import { isSoftware } from '../gpu/device.ts';
import {
  createRasterizer as createOnDevice,
  type Rasterizer,
  type RasterizerOptions,
} from '../index.ts';
import { decodeImage } from './decode-image.ts';
import { defineGlobals, requestDevice } from './device.ts';

export * from '../index.ts';
export { listAdapters } from './adapters.ts';

export interface NodeRasterizerOptions extends Omit<RasterizerOptions, 'canvas'> {
  /** An index into `listAdapters()`, also as digits, or a part of a name there. */
  adapter?: string | number;
  /** Is told if drawing is in software. By default the notice goes to standard error, once a process. */
  onSoftware?: (notice: string) => void;
}

let hasSaid = false;

function sayOnce(notice: string): void {
  if (!hasSaid) console.error(`rastrum: ${notice}`);
  hasSaid = true;
}

/** Draws on a GPU where there is one, and otherwise in software. It never keeps the process alive. */
export async function createRasterizer(options: NodeRasterizerOptions = {}): Promise<Rasterizer> {
  const { adapter, onSoftware = sayOnce, ...rest } = options;
  if (options.device && adapter !== undefined) failOption('adapter does not go with device');
  const shared = { ...rest, decodeImage: rest.decodeImage ?? decodeImage };
  await defineGlobals();
  if (options.device) return createOnDevice(shared);

  const device = await requestDevice(adapter);
  try {
    if (isSoftware(device)) {
      const { description } = device.adapterInfo;
      const reason = adapter === undefined ? 'No usable GPU was found' : 'This adapter is no GPU';
      onSoftware(`${reason}, so drawing is in software (${description}).`);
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
