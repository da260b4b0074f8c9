// A job's environment, and its lighting where the flags leave that open.
import type { Environment } from '../../index.ts';
import { loadEnvironment, type Model } from '../../loaders/index.ts';
import { ownLighting } from '../../loaders/own-lighting.ts';
import { checkFile, isUrl } from '../files.ts';
import type { Options } from './options.ts';

export async function readEnvironment({ environment }: Options): Promise<Environment | undefined> {
  const path = environment?.path;
  if (path === undefined) return undefined;
  if (!isUrl(path)) await checkFile(path, '.hdr file');
  return loadEnvironment(path);
}

/** A framed picture is lit as the viewer would light it. Given cameras keep the light at the eye. */
export function withOwnLighting(options: Options, model: Model): Options {
  const { cameras, channels, look, framing } = options;
  const isShaded = channels.includes('color') && (look.view ?? 'shaded') === 'shaded';
  if (cameras !== undefined || look.lighting || !isShaded || ownLighting(model) === 'eye')
    return options;
  return {
    ...options,
    look: { ...look, lighting: 'physical', environmentUp: framing.up },
    environment: {},
  };
}
