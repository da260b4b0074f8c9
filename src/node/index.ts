/**
 * All of `rastrum`, with a device and image decoders of its own.
 * @module rastrum/node
 */
import { failOption } from '../errors.ts';
import type { Rasterizer, RasterizerOptions } from '../index.ts';
import { chooseAdapter } from './adapters.ts';
import { createOnAdapter } from './create.ts';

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
  const chosen = adapter === undefined ? undefined : await chooseAdapter(adapter);
  return createOnAdapter(chosen, rest, onSoftware);
}
