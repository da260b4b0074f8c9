// Checks the options of `render`, and fills in their defaults.
import { GUARD_BAND, SUBPIXELS } from '../../wgsl/common/frame.wgsl';
import { failOption, quote, RastrumError } from '../errors.ts';
import { maxBindingBytes } from '../gpu/device.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import { MATERIAL_VIEWS } from '../scene/fields.ts';
import type { RenderOptions, ToneMapping, View, Wireframe } from './types.ts';

export type Settings = Required<Omit<RenderOptions, 'range'>> & Pick<RenderOptions, 'range'>;
type Rgba = Settings['clearColor'];

/** The rules ask for a guard band at least this far outside the frame. */
const GUARD_MARGIN_PIXELS = 4096;
export const MAX_SIDE_PIXELS = GUARD_BAND / SUBPIXELS - GUARD_MARGIN_PIXELS;
/** A depth and a key. */
const BYTES_PER_PIXEL = 8;
/** In the order in which the shader numbers them. */
export const TONE_MAPPINGS: ToneMapping[] = ['neutral', 'aces', 'none'];
/** The first of each is the default. */
const CHOICES = {
  view: [
    'shaded',
    'wireframe',
    'normal',
    'depth',
    'uv',
    'affine',
    'interpolation-error',
    'barycentric',
    'triangle',
    'mip',
    'texel-density',
    'overdraw',
    'triangle-size',
    ...(MATERIAL_VIEWS as View[]),
  ],
  lighting: ['eye', 'physical'],
  toneMapping: TONE_MAPPINGS,
  backdrop: [false, true],
  samples: [1, 4],
  culling: [true, false],
  color: [true, false],
  relief: [false, true],
  wireframe: ['hidden-line', 'overlay', 'see-through'],
  depthAs: ['screen', 'distance', 'step'],
  uvAs: ['color', 'chequer'],
  colorBy: ['triangle', 'cluster', 'instance'],
  depthBits: [32, 24, 16],
} satisfies { [Name in keyof Settings]?: Settings[Name][] };
const MAX_WIDTH_PIXELS = 256;
const MIDDLE_GREY = 0.18;

const INTO_FORMATS: Record<'color' | 'depth', GPUTextureFormat[]> = {
  color: [
    'rgba8unorm',
    'bgra8unorm',
    'rgba8unorm-srgb',
    'bgra8unorm-srgb',
    'rgba16float',
    'rgba32float',
  ],
  depth: [
    'depth32float',
    'depth24plus',
    'depth16unorm',
    'depth24plus-stencil8',
    'depth32float-stencil8',
  ],
};

function checkSize(device: GPUDevice, width: number, height: number): void {
  for (const [name, value] of Object.entries({ width, height })) {
    if (!(Number.isInteger(value) && value >= 1)) {
      failOption(`${name} is ${quote(value)}; it must be a whole number of pixels, at least 1`);
    }
  }
  const side = Math.min(device.limits.maxTextureDimension2D, MAX_SIDE_PIXELS);
  const pixels = Math.floor(maxBindingBytes(device) / BYTES_PER_PIXEL);
  if (Math.max(width, height) > side || width * height > pixels) {
    throw new RastrumError(
      'limit-exceeded',
      `The frame is ${width}×${height}; the device allows ${side} pixels a side and ${pixels} in all`,
    );
  }
}

function resolveChoices(options: RenderOptions): Pick<Settings, keyof typeof CHOICES> {
  const entries = Object.entries<unknown[]>(CHOICES).map(([name, choices]) => {
    const value = options[name as keyof typeof CHOICES] ?? choices[0];
    if (!choices.includes(value))
      failOption(`${name} is ${quote(value)}; it must be one of ${choices.join(', ')}`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}

function checkRange(range: Settings['range']): void {
  if (
    range &&
    !(
      range.length === 2 &&
      range.every(Number.isFinite) &&
      Math.fround(range[0]) < Math.fround(range[1])
    )
  ) {
    failOption(`range is ${quote(range)}; it must be two finite numbers, the lower first`);
  }
}

function checkColor(name: string, color: Rgba): void {
  if (color?.length !== 4 || !color.every?.(Number.isFinite)) {
    failOption(`${name} is ${quote(color)}; it must be 4 finite numbers`);
  }
}

function checkWidth(name: string, pixels: number): void {
  if (!(typeof pixels === 'number' && pixels > 0 && pixels <= MAX_WIDTH_PIXELS)) {
    failOption(
      `${name} is ${quote(pixels)}; it must be above 0 and at most ${MAX_WIDTH_PIXELS} pixels`,
    );
  }
}

function checkTextures(into: Settings['into'], width: number, height: number): void {
  for (const kind of ['color', 'depth'] as const) {
    const texture = into[kind];
    if (!texture) continue;
    if (!INTO_FORMATS[kind].includes(texture.format)) {
      failOption(
        `into.${kind} has the format ${texture.format}; it must be one of ${INTO_FORMATS[kind].join(', ')}`,
      );
    }
    if (texture.width !== width || texture.height !== height || texture.dimension !== '2d') {
      failOption(
        `into.${kind} is a ${texture.dimension} texture of ${texture.width}×${texture.height}; it must be 2d and ${width}×${height}, like the frame`,
      );
    }
    if (!(texture.usage & GPUTextureUsage.RENDER_ATTACHMENT)) {
      failOption(`into.${kind} has the usage ${texture.usage}; it must include RENDER_ATTACHMENT`);
    }
  }
}

function resolveLight(
  options: RenderOptions,
): Pick<Settings, 'exposure' | 'environmentIntensity' | 'environmentYawRadians' | 'environmentUp'> {
  const {
    exposure = 1,
    environmentIntensity = 1,
    environmentYawRadians = 0,
    environmentUp: up = [0, 1, 0],
  } = options;
  for (const [name, value] of Object.entries({ exposure, environmentIntensity })) {
    if (!(Number.isFinite(value) && value >= 0))
      failOption(`${name} is ${quote(value)}; it must be a finite number, at least 0`);
  }
  if (!Number.isFinite(environmentYawRadians)) {
    failOption(
      `environmentYawRadians is ${quote(environmentYawRadians)}; it must be a finite number`,
    );
  }
  if (up?.length !== 3 || !up.every?.(Number.isFinite) || !up.some(Boolean)) {
    failOption(`environmentUp is ${quote(up)}; it must be 3 finite numbers, not all 0`);
  }
  return { exposure, environmentIntensity, environmentYawRadians, environmentUp: [...up] };
}

/** Whether the view shows lit surfaces. */
export function isShaded({ view, wireframe }: Settings): boolean {
  return (
    view === 'shaded' || view === 'affine' || (view === 'wireframe' && wireframe === 'overlay')
  );
}

function visibleWireColor(wireframe: Wireframe, [r, g, b]: Rgba): Rgba {
  const onLight = wireframe === 'overlay' || (r + g + b) / 3 > MIDDLE_GREY;
  return onLight ? [0, 0, 0, 1] : [1, 1, 1, 1];
}

/** Checks the options, but for the camera, and fills in the defaults. */
export function resolveOptions(device: GPUDevice, options: RenderOptions): Settings {
  if (!options) failOption(`The options of render are ${options}; give camera, width and height`);
  const { camera, width, height, clearColor = [0, 0, 0, 1], range } = options;
  const { lineWidth = 1, pointSize = 1, into = {} } = options;
  const choices = resolveChoices(options);
  checkSize(device, width, height);
  checkColor('clearColor', clearColor);
  const { wireColor = visibleWireColor(choices.wireframe, clearColor) } = options;
  checkColor('wireColor', wireColor);
  checkWidth('lineWidth', lineWidth);
  checkWidth('pointSize', pointSize);
  checkRange(range);
  checkTextures(into, width, height);
  if (into.color && !choices.color) failOption('into.color needs a picture, but color is false');
  const settings = {
    ...choices,
    ...resolveLight(options),
    camera,
    width,
    height,
    clearColor,
    wireColor,
    lineWidth,
    pointSize,
    range,
    into,
  };
  warnOfUnknownKeys('the options of render', options, Object.keys(settings).join(' '));
  return settings;
}
