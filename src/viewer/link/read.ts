// Links are a stored format: a parameter that was once released keeps its meaning.
import { isGazeAlongUp } from '../../camera/validate.ts';
import { DEFAULT_LIGHT, LIGHTINGS, type LightSettings, TONE_MAPPINGS } from '../light/settings.ts';
import { AXIS_NAMES } from '../navigation/axes.ts';
import type { Lens, Pose } from '../navigation/viewpoint.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from '../scenes/index.ts';
import {
  DEFAULT_SETTINGS,
  DEFAULT_SIDE,
  type Settings,
  settingsOfLook,
  type Side,
  WIDTH_RANGE_CSS_PIXELS,
} from '../settings.ts';
import { CHOICE_NAMES, CHOICES, VIEWS } from '../views/catalog.ts';
import {
  between,
  indices,
  numbers,
  oneOf,
  type Parse,
  positive,
  projection,
  range,
} from './values.ts';

/** A model's URL, or the key of a built-in scene. */
export type LinkedSource = { model: string } | { scene: string };

export interface Link {
  source: LinkedSource;
  settings: Settings;
  /** The URL of an .hdr file. */
  environment?: string;
  benchmark: boolean;
  /** A sentence for each value that was damaged, and so left out. */
  warnings: string[];
}

/** Gives nothing for a parameter that is absent or damaged. */
type Get = <T>(name: string, parse: Parse<T>) => T | undefined;

const MAX_QUOTED_CHARACTERS = 60;
const MAX_LIGHT_FACTOR = 1e6;
const keyOf = <Key extends string>(table: Record<Key, unknown>): Parse<Key> =>
  oneOf(Object.keys(table) as Key[]);
const view = keyOf(VIEWS);
const flag = oneOf([true, false]);
const width = between(...WIDTH_RANGE_CSS_PIXELS);

function readSide(get: Get, prefix: string, base: Side): Side {
  const choices = CHOICE_NAMES.map((name) => {
    const values = CHOICES[name].values.map(([value]) => value);
    return [name, get(prefix + name, oneOf(values)) ?? base[name]];
  });
  return { view: base.view, ...Object.fromEntries(choices), range: get(`${prefix}range`, range) };
}

function pose(text: string): Pose {
  const values = numbers(text, 10);
  const [eye, gaze, up] = [0, 3, 6].map((first) => values.slice(first, first + 3));
  if (isGazeAlongUp(gaze, up)) throw new Error('gaze and up must be neither zero nor parallel');
  if (values[9] <= 0) throw new Error('the last number, a distance, must be above 0');
  return { eye, gaze, up, pivotDistance: values[9] };
}

function pin(text: string): Settings['pin'] {
  const values = numbers(text, 4);
  const [x, y, width, height] = values;
  if (values.every((value) => Number.isInteger(value) && value >= 0) && x < width && y < height) {
    return { x, y, width, height };
  }
  throw new Error('it must be x, y, width and height in whole pixels, with x and y in that frame');
}

function readLens(get: Get): Lens | undefined {
  const given = get('projection', projection);
  const aspect = get('aspect', positive);
  const automaticPlanes = get('planes', oneOf(['auto'])) !== undefined;
  return given && { projection: given, aspect, automaticPlanes };
}

function readHidden(get: Get): Settings['hidden'] {
  const [meshes, materials] = [get('hiddenMeshes', indices), get('hiddenMaterials', indices)];
  return (meshes ?? materials) && { meshes: meshes ?? [], materials: materials ?? [] };
}

function readLight(get: Get): LightSettings | undefined {
  const factor = between(0, MAX_LIGHT_FACTOR);
  const given = Object.entries({
    toneMapping: get('toneMapping', keyOf(TONE_MAPPINGS)),
    exposure: get('exposure', factor),
    environmentRotation: get('environmentRotation', between(-360, 360)),
    environmentIntensity: get('environmentIntensity', factor),
    backdrop: get('backdrop', flag),
  }).filter(([, value]) => value !== undefined);
  return given.length ? { ...DEFAULT_LIGHT, ...Object.fromEntries(given) } : undefined;
}

export function readLink(search: string): Link {
  const query = new URLSearchParams(search);
  const warnings: string[] = [];
  const get: Get = (name, parse) => {
    const text = query.get(name);
    if (!text) return undefined;
    try {
      return parse(text);
    } catch (error) {
      const cut = text.length > MAX_QUOTED_CHARACTERS ? '…' : '';
      const quoted = text.slice(0, MAX_QUOTED_CHARACTERS) + cut;
      warnings.push(`The link’s ${name} “${quoted}” was left out: ${(error as Error).message}.`);
      return undefined;
    }
  };

  const model = query.get('model');
  const environment = query.get('environment') || undefined;
  const scene = get('scene', keyOf(BUILT_IN_SCENES)) ?? DEFAULT_SCENE;
  const leftView = get('view', view);
  // A link that names its view does not depend on how the scene opens in this release.
  const base = model || leftView ? DEFAULT_SETTINGS : settingsOfLook(BUILT_IN_SCENES[scene].look);
  const rightView = get('split', view);
  const right = rightView ? { ...DEFAULT_SIDE, view: rightView } : base.right;
  const settings: Settings = {
    left: readSide(get, '', { ...base.left, view: leftView ?? base.left.view }),
    right: right && readSide(get, 'split.', right),
    divider: get('divider', between(0, 1)) ?? base.divider,
    samples: get('samples', oneOf([1, 4] as const)) ?? base.samples,
    lineWidth: get('lineWidth', width) ?? base.lineWidth,
    pointSize: get('pointSize', width) ?? base.pointSize,
    twoSided: get('twoSided', flag) ?? base.twoSided,
    anisotropic: get('anisotropic', flag) ?? base.anisotropic,
    // The page writes `view` into every link, and those from before `up` showed an STL with y up.
    up:
      get('up', oneOf(AXIS_NAMES)) ??
      (model && (leftView || query.has('camera')) ? 'y' : undefined),
    // Links from before physical lighting showed every model lit from the eye.
    lighting:
      get('lighting', keyOf(LIGHTINGS)) ??
      (environment ? 'physical' : model && query.has('camera') ? 'eye' : undefined),
    light: readLight(get),
    grid: get('grid', flag),
    hidden: readHidden(get),
    pose: get('camera', pose),
    lens: readLens(get),
    pin: get('pixel', pin),
  };
  const benchmark = get('mode', oneOf(['benchmark', 'live'])) !== undefined;
  return { source: model ? { model } : { scene }, settings, environment, benchmark, warnings };
}
