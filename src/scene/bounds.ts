import { vec3d } from 'wgpu-matrix';
import { isVisible } from './fields.ts';
import type { Bounds, BoundsOptions, Mesh, Scene } from './types.ts';
import { validateGeometry } from './validate.ts';

/** At each end of each axis, this share of a cloud does not count towards its bulk. */
const FRINGE = 0.01;
/** Fewer points have no bulk to stray from. */
const MIN_CLOUD_POINTS = 16;
const MAX_SAMPLED_POINTS = 50_000;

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

/**
 * The box around the points that `indices` name, or around all. Points that are not finite or lie
 * beyond `reach` do not count. The others are first taken through the affine `matrix`, if there is one.
 */
export function boundsOf(
  xyz: ArrayLike<number>,
  indices?: ArrayLike<number>,
  { reach, matrix: m }: { reach?: Bounds; matrix?: ArrayLike<number> } = {},
): Bounds | undefined {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  const count = indices?.length ?? xyz.length / 3;
  for (let i = 0; i < count; i++) {
    const at = 3 * (indices ? indices[i] : i);
    let counts = Number.isFinite(xyz[at] + xyz[at + 1] + xyz[at + 2]);
    for (let k = 0; reach && k < 3; k++) {
      counts &&= xyz[at + k] >= reach.min[k] && xyz[at + k] <= reach.max[k];
    }
    for (let k = 0; counts && k < 3; k++) {
      const value = m
        ? m[k] * xyz[at] + m[4 + k] * xyz[at + 1] + m[8 + k] * xyz[at + 2] + m[12 + k]
        : xyz[at + k];
      if (value < min[k]) min[k] = value;
      if (value > max[k]) max[k] = value;
    }
  }
  return min[0] <= max[0] ? { min, max } : undefined;
}

/** The box of a cloud's bulk, grown on every side by its diagonal. What lies beyond is an outlier. */
function reachOf({ positions, indices, topology }: Mesh): Bounds | undefined {
  const count = indices?.length ?? positions.length / 3;
  if (topology !== 'points' || count < MIN_CLOUD_POINTS) return;
  const length = Math.min(count, MAX_SAMPLED_POINTS);
  const bulk: Bounds = { min: [], max: [] };
  for (let k = 0; k < 3; k++) {
    const sorted = Float32Array.from({ length }, (_, sample) => {
      const i = Math.floor((sample * count) / length);
      return positions[3 * (indices?.[i] ?? i) + k];
    })
      .filter(Number.isFinite)
      .sort();
    const fringe = Math.ceil(sorted.length * FRINGE);
    bulk.min[k] = sorted[fringe];
    bulk.max[k] = sorted[sorted.length - 1 - fringe];
  }
  const margin = vec3d.distance(bulk.min, bulk.max);
  if (!(margin > 0)) return;
  return { min: bulk.min.map((x) => x - margin), max: bulk.max.map((x) => x + margin) };
}

/**
 * The box around what is drawn, in world space. Unused vertices and hidden instances do not count.
 * An empty scene gets a point at the origin.
 */
export function sceneBounds(scene: Scene, { outliers = true }: BoundsOptions = {}): Bounds {
  validateGeometry(scene);
  const objectCorners = scene.meshes.map((mesh) => {
    const reach = outliers ? undefined : reachOf(mesh);
    const bounds = boundsOf(mesh.positions, mesh.indices, { reach });
    return bounds ? corners(bounds) : [];
  });
  const worldCorners =
    scene.instances
      ?.filter(isVisible)
      .flatMap(({ mesh, matrix }) =>
        objectCorners[mesh].flatMap((corner) => [...vec3d.transformMat4(corner, matrix)]),
      ) ?? objectCorners.flat(2);
  return boundsOf(worldCorners) ?? { min: [0, 0, 0], max: [0, 0, 0] };
}
