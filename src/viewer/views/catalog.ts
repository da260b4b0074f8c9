// The views, their options and their words.
import type { Lighting } from 'rastrum';
import type { Side, ViewName } from '../settings.ts';

interface Words {
  label: string;
  sentence: string;
  /** Of the legend, in a view that shows a number. */
  unit?: string;
}

export const VIEWS: Record<ViewName, Words & { group: string }> = {
  shaded: {
    group: 'Model',
    label: 'Shaded',
    sentence: 'Colour and texture, interpolated correctly and lit from the eye.',
  },
  normal: {
    group: 'Model',
    label: 'Normals',
    sentence: 'The normal in camera space: red is right, green is up, blue is towards the eye.',
  },
  wireframe: {
    group: 'Model',
    label: 'Wireframe',
    sentence: 'The edges of the triangles.',
  },
  'base-color': {
    group: 'Material',
    label: 'Base colour',
    sentence: 'The material’s colour with its texture and the vertex colours, without any light.',
  },
  metallic: {
    group: 'Material',
    label: 'Metallic',
    sentence: 'Metal is white, and everything else is black.',
  },
  roughness: {
    group: 'Material',
    label: 'Roughness',
    sentence: 'A polished surface is black, and a matt one is white.',
  },
  'mapped-normal': {
    group: 'Material',
    label: 'Mapped normals',
    sentence: 'The normal in camera space, as the normal map bends it.',
  },
  depth: {
    group: 'Interpolation',
    label: 'Depth',
    sentence: 'The depth buffer’s value: 1 at the near plane and 0 at the far plane.',
    unit: '(zₛ − f)/(n − f)',
  },
  uv: {
    group: 'Interpolation',
    label: 'UV',
    sentence: 'Perspective-correct texture coordinates, wrapped: u in red, v in green.',
  },
  affine: {
    group: 'Interpolation',
    label: 'Affine',
    sentence:
      'The texture interpolated on the screen, without λ⁻¹: it bends on large, slanted triangles.',
  },
  'interpolation-error': {
    group: 'Interpolation',
    label: 'Interpolation error',
    sentence:
      'How far affine UV is from correct UV; no texture counts as 1024², and grey has no UVs.',
    unit: 'texels',
  },
  barycentric: {
    group: 'Interpolation',
    label: 'Barycentrics',
    sentence: 'The weights of each triangle’s three vertices on the surface: red, green and blue.',
  },
  mip: {
    group: 'Texture',
    label: 'Mip level',
    sentence: 'The level that is sampled: 0 is the full-size image, and grey has no UVs.',
    unit: 'mip level',
  },
  'texel-density': {
    group: 'Texture',
    label: 'Texel density',
    sentence: 'The area of texture under a pixel: below 1 it is magnified, and grey has no UVs.',
    unit: 'texels a pixel',
  },
  triangle: {
    group: 'Rasterizer',
    label: 'Triangle ids',
    sentence: 'An arbitrary colour for each triangle, cluster or instance.',
  },
  overdraw: {
    group: 'Rasterizer',
    label: 'Overdraw',
    sentence: 'How many fragments fall on each pixel, hidden ones included.',
    unit: 'fragments a pixel',
  },
  'triangle-size': {
    group: 'Rasterizer',
    label: 'Triangle size',
    sentence: 'Each triangle’s area on the screen; striped ones took the path for large triangles.',
    unit: 'pixels',
  },
  compare: {
    group: 'Rasterizer',
    label: 'Compare',
    sentence: 'Our picture against the browser’s own render pipeline; differing pixels are pink.',
  },
};

export type Choice = Exclude<keyof Side, 'view' | 'range'>;

interface ChoiceWords<Value> {
  label: string;
  /** Where it is offered. */
  views: ViewName[];
  /** Each value, with its label. */
  values: [Value, string][];
}

export const CHOICES: { [Name in Choice]: ChoiceWords<Side[Name]> } = {
  wireframe: {
    label: 'Style',
    views: ['wireframe'],
    values: [
      ['hidden-line', 'Visible edges'],
      ['overlay', 'Over the shading'],
      ['see-through', 'All edges'],
    ],
  },
  depthAs: {
    label: 'Show',
    views: ['depth'],
    values: [
      ['screen', 'Screen depth zₛ'],
      ['distance', 'Distance'],
      ['step', 'Size of one step'],
    ],
  },
  uvAs: {
    label: 'Show',
    views: ['uv'],
    values: [
      ['color', 'Colour'],
      ['chequer', 'Numbered chequer'],
    ],
  },
  colorBy: {
    label: 'Colour by',
    views: ['triangle'],
    values: [
      ['triangle', 'Triangle'],
      ['cluster', 'Cluster'],
      ['instance', 'Instance'],
    ],
  },
  compareAs: {
    label: 'Show',
    views: ['compare'],
    values: [
      ['pipeline', 'Render pipeline'],
      ['difference', 'Difference'],
    ],
  },
  depthBits: {
    label: 'Depth buffer',
    views: ['depth'],
    values: [
      [32, '32-bit float'],
      [24, '24-bit'],
      [16, '16-bit'],
    ],
  },
};

export const CHOICE_NAMES = Object.keys(CHOICES) as Choice[];

const DEPTH_AS: Record<Side['depthAs'], Partial<Words>> = {
  screen: {},
  distance: {
    label: 'Distance',
    sentence: 'Linear distance along the gaze: −z in camera space.',
    unit: 'world units',
  },
  step: {
    label: 'Depth step',
    sentence: 'The size of one step of the depth buffer: surfaces closer together than this fight.',
    unit: 'world units',
  },
};

/** The view's words, as its options change them. */
export function describeSide(side: Side, lighting: Lighting = 'eye'): Words {
  const { view, depthAs, uvAs, compareAs, depthBits } = side;
  const words = { ...VIEWS[view], ...(view === 'depth' && DEPTH_AS[depthAs]) };
  if (view === 'shaded' && lighting === 'physical') {
    words.sentence = 'The materials as they reflect their environment.';
  }
  if (view === 'uv' && uvAs === 'chequer') {
    words.sentence = 'A numbered chequer in place of the texture shows stretching and mirroring.';
  }
  if (view === 'compare') words.label = compareAs === 'pipeline' ? 'Render pipeline' : 'Difference';
  else if (depthBits !== 32) words.label += `, ${depthBits}-bit depth`;
  return words;
}
