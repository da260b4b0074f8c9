import type { Scene } from 'rastrum';
import { vec3d } from 'wgpu-matrix';

/** An axis-aligned box. */
export interface Bounds {
  min: number[];
  max: number[];
}

export function corners({ min, max }: Bounds): number[][] {
  return Array.from({ length: 8 }, (_, i) =>
    [0, 1, 2].map((k) => ((i >> k) & 1 ? max[k] : min[k])),
  );
}

export function centre({ min, max }: Bounds): number[] {
  return min.map((low, k) => (low + max[k]) / 2);
}

/** Half the diagonal. A single point counts as 1, since every length of the camera scales with this. */
export function radius({ min, max }: Bounds): number {
  return vec3d.distance(min, max) / 2 || 1;
}

/** 0 inside the box. */
export function distanceTo({ min, max }: Bounds, point: ArrayLike<number>): number {
  return Math.hypot(...min.map((low, k) => Math.max(low - point[k], 0, point[k] - max[k])));
}

/** Leaves out NaN and infinite points, as the rasterizer does. */
export function boundsOf(xyz: ArrayLike<number>): Bounds | undefined {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < xyz.length; i += 3) {
    if (!Number.isFinite(xyz[i] + xyz[i + 1] + xyz[i + 2])) continue;
    for (let k = 0; k < 3; k++) {
      min[k] = Math.min(min[k], xyz[i + k]);
      max[k] = Math.max(max[k], xyz[i + k]);
    }
  }
  return min[0] <= max[0] ? { min, max } : undefined;
}

/** In world space. An empty scene gets a point at the origin. */
export function sceneBounds({ meshes, instances }: Scene): Bounds {
  const objectCorners = meshes.map(({ positions }) => {
    const bounds = boundsOf(positions);
    return bounds ? corners(bounds) : [];
  });
  const worldCorners =
    instances?.flatMap(({ mesh, matrix }) =>
      objectCorners[mesh].flatMap((corner) => [...vec3d.transformMat4(corner, matrix)]),
    ) ?? objectCorners.flat(2);
  return boundsOf(worldCorners) ?? { min: [0, 0, 0], max: [0, 0, 0] };
}
