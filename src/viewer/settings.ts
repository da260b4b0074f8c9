// Everything that decides the picture of an open scene. A link stores all of it but `through`.
import type { Lighting, View } from 'rastrum';
import { bendsRays, imageSizeOf, isLens } from './camera/lenses.ts';
import type { Size } from './canvas.ts';
import type { LightSettings } from './light/settings.ts';
import type { Axis } from './navigation/axes.ts';
import type { Viewpoint } from './navigation/viewpoint.ts';
import type { ChosenCamera } from './photographs/types.ts';
import type { Look, ViewOptions } from './scenes/index.ts';

export type ViewName = View | 'compare';

/** What one side of the divider shows. */
export interface Side extends Required<Omit<ViewOptions, 'view' | 'samples'>> {
  view: ViewName;
  compareAs: 'pipeline' | 'difference';
  /** Absent: fitted to the frame. */
  range?: [number, number];
}

/** From the top left. */
export interface Pixel {
  x: number;
  y: number;
}

export interface Settings extends Viewpoint {
  left: Side;
  right?: Side;
  /** From 0 to 1 across the picture. */
  divider: number;
  /** Samples a pixel once the camera is at rest. */
  samples: 1 | 4;
  /** In CSS pixels. */
  lineWidth: number;
  pointSize: number;
  /** For formats that promise no winding. */
  twoSided: boolean;
  anisotropic: boolean;
  /** Absent: the content's own. */
  up?: Axis;
  /** Absent: the content's own. */
  lighting?: Lighting;
  /** For physical lighting. Absent: the defaults. */
  light?: LightSettings;
  grid?: boolean;
  /** Indices into the scene's meshes and materials, of those that are not drawn. */
  hidden?: Record<'meshes' | 'materials', number[]>;
  /** The probed pixel, with the size of the frame in which it was chosen. */
  pin?: Pixel & Size;
  /** The dropped camera that is looked through. */
  through?: ChosenCamera;
  hidesPhotograph?: boolean;
}

export const WIDTH_RANGE_CSS_PIXELS = [0.25, 64] as const;

// Links leave these values out, so changing one would change what old links show.
export const DEFAULT_SIDE: Side = {
  view: 'shaded',
  wireframe: 'hidden-line',
  depthAs: 'screen',
  uvAs: 'color',
  colorBy: 'triangle',
  depthBits: 32,
  compareAs: 'pipeline',
};
export const DEFAULT_SETTINGS: Settings = {
  left: DEFAULT_SIDE,
  divider: 0.5,
  samples: 4,
  lineWidth: 1,
  pointSize: 2,
  twoSided: true,
  anisotropic: false,
};

export function settingsOfLook({ options = {}, split }: Look): Settings {
  const { samples = DEFAULT_SETTINGS.samples, ...left } = options;
  const right = split && { ...DEFAULT_SIDE, ...split };
  return { ...DEFAULT_SETTINGS, samples, left: { ...DEFAULT_SIDE, ...left }, right };
}

/** Whether they differ at most in the divider and the pin, which are laid over the frame. */
export function drawsAlike(a: Settings, b: Settings): boolean {
  const names = Object.keys({ ...a, ...b }) as (keyof Settings)[];
  return names.every((name) => name === 'divider' || name === 'pin' || a[name] === b[name]);
}

/** The render pipeline needs a matrix. */
export function canCompare({ lens }: Settings): boolean {
  return !lens || !bendsRays(lens.projection);
}

/** Width over height, for a camera that has an image of its own. Others fill the window. */
export function ownAspect({ lens, through }: Settings): number | undefined {
  const size =
    through ?? (lens && isLens(lens.projection) ? imageSizeOf(lens.projection) : undefined);
  return size && size.width / size.height;
}

/** The photograph lies right of the divider, unless a second view does. */
export function showsPhotograph({ through, hidesPhotograph, right }: Settings): boolean {
  return through?.photograph !== undefined && !hidesPhotograph && !right;
}

/** From left to right. By itself, `compare` has our own picture beside it. */
export function shownSides(settings: Settings): Side[] {
  const possible = (side: Side): Side =>
    side.view === 'compare' && !canCompare(settings) ? DEFAULT_SIDE : side;
  const [left, right] = [possible(settings.left), settings.right && possible(settings.right)];
  if (right) return [left, right];
  return left.view === 'compare' && !showsPhotograph(settings) ? [DEFAULT_SIDE, left] : [left];
}

export const compares = (settings: Settings): boolean =>
  shownSides(settings).some(({ view }) => view === 'compare');

/** The pixel of `frame` on the pin's line of sight. A wider frame only adds at the sides. */
export function pinnedPixel(pin: Pixel & Size, frame: Size): Pixel {
  const scale = frame.height / pin.height;
  const x = frame.width / 2 + (pin.x + 0.5 - pin.width / 2) * scale;
  return pixelAt(x, (pin.y + 0.5) * scale, frame);
}

/** The nearest pixel inside the frame. */
export function pixelAt(x: number, y: number, { width, height }: Size): Pixel {
  const within = (value: number, count: number): number =>
    Math.min(Math.max(Math.floor(value), 0), count - 1);
  return { x: within(x, width), y: within(y, height) };
}
