import { DEFAULT_LIGHT, type LightSettings } from '../light/settings.ts';
import type { Viewpoint } from '../navigation/viewpoint.ts';
import { DEFAULT_SETTINGS, DEFAULT_SIDE, type Settings, type Side } from '../settings.ts';
import { CHOICE_NAMES } from '../views/catalog.ts';
import type { LinkedSource } from './read.ts';
import { formatIndices, formatProjection } from './values.ts';

/** A parameter without a value is left out. */
type Parameter = [name: string, value: unknown];

const PLAIN = ['divider', 'samples', 'lineWidth', 'pointSize', 'twoSided', 'anisotropic'] as const;
const LIGHT = Object.keys(DEFAULT_LIGHT) as (keyof LightSettings)[];

function changed<T>(names: readonly (keyof T & string)[], values: T, defaults: T): Parameter[] {
  return names
    .filter((name) => values[name] !== defaults[name])
    .map((name) => [name, values[name]]);
}

function sideParameters(prefix: string, side: Side): Parameter[] {
  const parameters = changed([...CHOICE_NAMES, 'range'], side, DEFAULT_SIDE);
  return parameters.map(([name, value]) => [prefix + name, value]);
}

function cameraParameters({ pose, lens }: Viewpoint): Parameter[] {
  return [
    ['camera', pose && [...pose.eye, ...pose.gaze, ...pose.up, pose.pivotDistance]],
    ['projection', lens && formatProjection(lens.projection)],
    ['aspect', lens && 'left' in lens.projection ? lens.aspect : undefined],
    ['planes', lens?.automaticPlanes ? 'auto' : undefined],
  ];
}

/** The query string. No link leads to dropped files, so without a source it holds the view alone. */
export function writeLink(
  source: LinkedSource | undefined,
  settings: Settings,
  environment?: string,
): string {
  const { left, right, pin, up, grid, hidden, lighting, light = DEFAULT_LIGHT } = settings;
  const parameters: Parameter[] = [
    ...Object.entries(source ?? {}),
    ['view', left.view],
    ...sideParameters('', left),
    ['split', right?.view],
    ...(right ? sideParameters('split.', right) : []),
    ...changed(PLAIN, settings, DEFAULT_SETTINGS),
    ['lighting', source && lighting],
    ['environment', environment],
    ...changed(LIGHT, light, DEFAULT_LIGHT),
    ['grid', grid || undefined],
    ['up', source && up !== 'y' ? up : undefined],
    ['hiddenMeshes', source && formatIndices(hidden?.meshes)],
    ['hiddenMaterials', source && formatIndices(hidden?.materials)],
    ...(source ? cameraParameters(settings) : []),
    ['pixel', source && pin && [pin.x, pin.y, pin.width, pin.height]],
  ];
  const pairs = parameters.filter(([, value]) => value !== undefined);
  const query = new URLSearchParams(pairs.map(([name, value]) => [name, String(value)]));
  return `?${query}`.replace(/%2C|%2F|%3A/g, decodeURIComponent);
}
