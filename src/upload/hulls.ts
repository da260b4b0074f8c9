// A few points around each piece of translucent geometry, from which a frame can tell where it may
// have layers without asking the GPU.
import { boundsOf, corners } from '../scene/bounds.ts';
import type { Mesh } from '../scene/types.ts';
import { primitiveCount, VERTICES_PER_PRIMITIVE } from '../scene/validate.ts';
import { memo } from '../memo.ts';
import type { Instances } from './instances.ts';

/** A mesh with more primitives has one hull, its box. */
const MAX_OWN_HULLS = 8;
/** Every frame projects every hull, and more would hold up its thread. */
const MAX_HULLS = 512;

/** Its primitives lie within the convex hull of its points. */
export interface Hull {
  instance: number;
  /** In object space. */
  points: number[][];
  primitives: number;
  /** The raster groups that draw them. */
  groups: number[];
}

/** A hull as one frame has it. */
export interface PlacedHull extends Hull {
  objectToWorld: Float64Array;
  isVisible: boolean;
}

type Shape = Pick<Hull, 'points' | 'primitives'>;

function shapesOf(mesh: Mesh): Shape[] {
  const { positions, indices, topology = 'triangles' } = mesh;
  const primitives = primitiveCount(mesh);
  if (primitives > MAX_OWN_HULLS) {
    const bounds = boundsOf(positions, indices);
    return bounds ? [{ points: corners(bounds), primitives }] : [];
  }
  const length = VERTICES_PER_PRIMITIVE[topology];
  const corner = (i: number): number[] => {
    const start = 3 * (indices?.[i] ?? i);
    return [...positions.subarray(start, start + 3)];
  };
  return Array.from({ length: primitives }, (_, primitive) => ({
    points: Array.from({ length }, (_, k) => corner(length * primitive + k)),
    primitives: 1,
  }));
}

/** Nothing if there would be too many. */
export function findHulls(
  translucent: (Pick<Hull, 'instance' | 'groups'> & { mesh: Mesh })[],
): Hull[] | undefined {
  if (translucent.length > MAX_HULLS) return undefined;
  const shapes = new Map<Mesh, Shape[]>();
  const hulls = translucent.flatMap(({ mesh, ...place }) =>
    memo(shapes, mesh, () => shapesOf(mesh)).map((shape) => ({ ...shape, ...place })),
  );
  return hulls.length > MAX_HULLS ? undefined : hulls;
}

/** The result is a copy, which stays as it is when the instances change. */
export function placeHull(hull: Hull, { matrices, visible }: Instances): PlacedHull {
  const objectToWorld = matrices.values.slice(16 * hull.instance, 16 * (hull.instance + 1));
  return { ...hull, objectToWorld, isVisible: visible.values[hull.instance] === 1 };
}
