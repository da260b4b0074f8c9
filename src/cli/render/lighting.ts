// The flags of physical lighting, and the hint that leads to them.
import type { Environment, LightingOptions, Material, View } from '../../index.ts';
import { loadEnvironment, type Model } from '../../loaders/index.ts';
import { MAP_FIELDS } from '../../scene/fields.ts';
import { checkFile, isUrl } from '../options.ts';
import { misuse, oneOf, positive, refuse, type Values } from './flags.ts';
import type { Options } from './options.ts';
import type { Report } from './report.ts';

/** They need an environment under any lighting, because the maps are uploaded with it. */
export const MATERIAL_VIEWS: View[] = ['base-color', 'metallic', 'roughness', 'mapped-normal'];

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

function gainsFromPhysical(material: Material): boolean {
  const { unlit, metallic, transmission } = material;
  return !unlit && !!(metallic || transmission || MAP_FIELDS.some((field) => material[field]));
}

export function hintAtLighting(
  { format, scene }: Model,
  { channels, look: { lighting, view = 'shaded' } }: Options,
  report: Report,
): void {
  const isPlainPicture = channels.includes('color') && view === 'shaded' && !lighting;
  if (isPlainPicture && format === 'gltf' && scene.materials?.some(gainsFromPhysical)) {
    report.hint("--lighting physical shows this model's metal, glass or maps.");
  }
}
