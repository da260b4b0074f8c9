import type { Camera } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import type { Size } from '../canvas.ts';
import { drawFanOverlay } from './fan-overlay.ts';
import { createFan, fanCamera, fanHeightPixels } from './fan.ts';
import type { BuiltInScene } from './types.ts';

/** A fixed eye, for a scene whose point depends on its distances. */
interface FixedEye {
  eye: number[];
  target: number[];
  /** The tangents of the half angles, across and up, that any frame must show. */
  reach: [number, number];
  near: number;
  far: number;
}

function seenFrom({ eye, target, reach, near, far }: FixedEye): (frame: Size) => Camera {
  const gaze = [...vec3d.normalize(vec3d.subtract(target, eye))];
  return ({ width, height }) => {
    const fovY = 2 * Math.atan(Math.max((reach[0] * height) / width, reach[1]));
    return { eye, gaze, up: [0, 1, 0], projection: { kind: 'perspective', fovY, near, far } };
  };
}

export type { BuiltInScene, Look, ViewOptions } from './types.ts';

export const DEFAULT_SCENE = 'showcase';

/** The keys appear in links. */
export const BUILT_IN_SCENES: Record<string, BuiltInScene> = {
  showcase: {
    title: 'Showcase',
    description: 'Three textured objects on a floor that runs to the horizon.',
    create: async () => (await import('./showcase.ts')).createShowcase(),
    look: {},
  },
  materials: {
    title: 'Materials',
    description:
      'Gold, paint under a clear coat, and glass, each from polished on the left to rough on the right.',
    create: async () => (await import('./materials.ts')).createMaterials(),
    look: { lighting: 'physical' },
  },
  floor: {
    title: 'Chequered floor',
    description:
      'The floor is two triangles, and without perspective correction its squares kink along the diagonal.',
    create: async () => (await import('./chequered-floor.ts')).createChequeredFloor(),
    look: {
      options: { view: 'shaded' },
      split: { view: 'affine' },
      camera: seenFrom({
        eye: [0, 4.5, 7],
        target: [0, 0, 1.2],
        reach: [0.6, 0.56],
        near: 1,
        far: 100,
      }),
    },
  },
  'z-fighting': {
    title: 'Z-fighting',
    description:
      'Each poster hangs 0.01 before its board, too close for 16 bits of depth until you raise Near in the camera panel.',
    create: async () => (await import('./z-fighting.ts')).createZFighting(),
    look: {
      // More samples would blur the fight.
      options: { view: 'shaded', depthBits: 16, samples: 1 },
      split: { view: 'shaded', depthBits: 32 },
      camera: seenFrom({
        eye: [0, 1.8, 8],
        target: [0, 1, -1],
        reach: [0.44, 0.55],
        near: 0.05,
        far: 1000,
      }),
    },
  },
  'fill-rule': {
    title: 'Fill rule',
    description:
      'A ringed sample lies exactly on an edge, and goes to the triangle whose top or left edge that is.',
    create: async () => createFan(),
    look: {
      options: { view: 'shaded', samples: 1 },
      camera: fanCamera,
      heightPixels: fanHeightPixels,
      overlay: drawFanOverlay,
    },
  },
  glass: {
    title: 'Intersecting glass',
    description:
      'No order of triangles can draw panes that pass through each other, so each pixel sorts its own layers.',
    create: async () => (await import('./glass.ts')).createGlass(),
    look: {
      options: { view: 'shaded' },
      camera: seenFrom({
        eye: [3.6, 3.7, 4.7],
        target: [0, 1.5, 0],
        reach: [0.33, 0.4],
        near: 0.5,
        far: 1000,
      }),
    },
  },
  crowd: {
    title: 'Crowd',
    description:
      'Over two million triangles, most of them smaller than a pixel, which is where a compute rasterizer does best.',
    create: async () => (await import('./crowd.ts')).createCrowd(),
    look: {
      options: { view: 'shaded' },
      camera: seenFrom({
        eye: [0, 19, 29],
        target: [0, 3, 3],
        reach: [0.22, 0.42],
        near: 0.5,
        far: 1000,
      }),
    },
  },
};
