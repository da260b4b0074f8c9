import type { Projection } from 'rastrum';

const volume = { left: -2, right: 3, bottom: -1.5, top: 2.25, near: 2, far: 9 };

/** One of each kind that has a closed form, lopsided so that a swapped sign or side shows. */
export const PROJECTIONS = {
  perspective: { kind: 'perspective', fovY: 0.9, near: 2, far: 9 },
  'endless perspective': { kind: 'perspective', fovY: 0.9, near: 2, far: Infinity },
  frustum: { kind: 'frustum', ...volume, left: -0.7, right: 1.5, bottom: -1, top: 0.6 },
  orthographic: { kind: 'orthographic', ...volume },
  'orthographic from behind the eye': { kind: 'orthographic', ...volume, near: -3 },
  oblique: { kind: 'oblique', ...volume, direction: [-0.3, -0.2, -1] },
  'oblique onto a chosen plane': { kind: 'oblique', ...volume, direction: [1, -1, 2], planeZ: -5 },
  'reference-point': { kind: 'reference-point', ...volume, point: [1, -0.5, 3], planeZ: -4 },
} satisfies Record<string, Projection>;
