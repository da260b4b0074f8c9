// The flags of physical lighting, and what holds without them.
import type { Environment, LightingOptions } from '../../index.ts';
import { loadEnvironment, type Model } from '../../loaders/index.ts';
import { ownLighting } from '../../loaders/own-lighting.ts';
import { checkFile, isUrl } from '../options.ts';
import { misuse, oneOf, positive, refuse, type Values } from './flags.ts';
import type { Options } from './options.ts';

const PHYSICAL_FLAGS = [
  'environment',
  'environment-intensity',
  'environment-rotation',
  'tone-mapping',
  'exposure',
  'backdrop',
] as const;

export function isPhysical(values: Values): boolean {
  const implying = PHYSICAL_FLAGS.find((flag) => values[flag] !== undefined);
  if (values.lighting === undefined) return implying !== undefined;
  const lighting = oneOf('lighting', values.lighting, ['eye', 'physical']);
  if (lighting === 'eye' && implying) misuse(`--${implying} does not go with --lighting eye`);
  return lighting === 'physical';
}

function atLeast(least: number, flag: string, text: string, rule: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  return Number.isFinite(value) && value >= least ? value : refuse(flag, text, rule);
}

/** `lighting` stays undefined if the flags leave it open. */
export function parseLighting(values: Values, up: number[]): LightingOptions {
  if (!isPhysical(values)) return values.lighting ? { lighting: 'eye' } : {};
  const {
    'environment-intensity': intensity = '1',
    'environment-rotation': rotation = '0',
    'tone-mapping': toneMapping = 'neutral',
    exposure = '1',
  } = values;
  if (values.environment === '') refuse('environment', '', 'a .hdr file');
  const degrees = atLeast(-Infinity, 'environment-rotation', rotation, 'an angle in degrees');
  return {
    lighting: 'physical',
    toneMapping: oneOf('tone-mapping', toneMapping, ['neutral', 'aces', 'none'] as const),
    exposure: positive('exposure', exposure),
    backdrop: values.backdrop,
    environmentIntensity: atLeast(0, 'environment-intensity', intensity, 'a number, at least 0'),
    environmentYawRadians: (degrees * Math.PI) / 180,
    environmentUp: up,
  };
}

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
