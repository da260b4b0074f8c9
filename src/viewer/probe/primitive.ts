// One primitive of the scene, from the scene's own arrays, and the place where a pixel meets it.
import {
  type Camera,
  cameraMatrix,
  clipMatrix,
  type Instance,
  lensMapping,
  type Material,
  type Mesh,
  type Scene,
} from 'rastrum';
import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { VERTICES_PER_PRIMITIVE } from '../../scene/validate.ts';
import { bendsRays, isLens, seesAround } from '../camera/lenses.ts';
import type { Size } from '../canvas.ts';
import type { Pixel } from '../settings.ts';

export interface Primitive {
  /** The name of its instance. */
  name?: string;
  meshIndex: number;
  mesh: Mesh;
  material?: Material;
  toWorld: Instance['matrix'];
  /** Indices of its vertices in the mesh. */
  corners: number[];
  world: number[][];
}

/** A weight for each vertex at a pixel's centre, and their change from one pixel to the next. */
export interface Weights {
  at: number[];
  perX: number[];
  perY: number[];
}

/** In camera space. */
interface Ray {
  from: Float64Array;
  along: Float64Array;
}

/** For a derivative by central differences. */
const STEP_PIXELS = 1 / 256;

/** An attribute with `width` numbers a vertex, at each corner. */
export function gather(values: Float32Array, corners: number[], width: number): number[][] {
  return corners.map((corner) => [...values.subarray(width * corner, width * (corner + 1))]);
}

export function blend(values: number[][], weights: number[]): number[] {
  return values[0].map((_, k) => values.reduce((sum, value, i) => sum + weights[i] * value[k], 0));
}

export function primitiveOf(scene: Scene, instance: number, index: number): Primitive {
  const placed: Instance = scene.instances?.[instance] ?? {
    mesh: instance,
    matrix: mat4d.identity(),
  };
  const mesh = scene.meshes[placed.mesh];
  const count = VERTICES_PER_PRIMITIVE[mesh.topology ?? 'triangles'];
  const corners = Array.from({ length: count }, (_, i) => count * index + i).map(
    (corner) => mesh.indices?.[corner] ?? corner,
  );
  return {
    name: placed.name,
    meshIndex: placed.mesh,
    mesh,
    material: mesh.material === undefined ? undefined : scene.materials?.[mesh.material],
    toWorld: placed.matrix,
    corners,
    world: gather(mesh.positions, corners, 3).map((p) => [
      ...vec3d.transformMat4(p, placed.matrix),
    ]),
  };
}

export function inCameraSpace({ world }: Primitive, { eye, gaze, up }: Camera): number[][] {
  const worldToCamera = cameraMatrix(eye, gaze, up);
  return world.map((point) => [...vec3d.transformMat4(point, worldToCamera)]);
}

/** The one that lights the point. A line or a point has none unless the mesh gives it one. */
export function worldNormal(
  { mesh, corners, toWorld }: Primitive,
  weights: number[],
): number[] | undefined {
  // Cofactors, because a matrix that flattens the mesh has no inverse.
  const [x, y, z] = [0, 4, 8].map((start) => toWorld.subarray(start, start + 3));
  const cofactors = [vec3d.cross(y, z), vec3d.cross(z, x), vec3d.cross(x, y)].map((c) => [...c]);
  const side = Math.sign(vec3d.dot(x, cofactors[0])) || 1;
  const unit = (v: number[]): number[] => v.map((value) => value / (Math.hypot(...v) || 1));
  const turn = (v: number[]): number[] => unit(blend(cofactors, v)).map((value) => side * value);
  let normal = mesh.normals
    ? blend(gather(mesh.normals, corners, 3).map(turn), weights)
    : [0, 0, 0];
  if (!normal.some(Boolean) && corners.length === 3) {
    const [a, b, c] = gather(mesh.positions, corners, 3);
    normal = turn([...vec3d.cross(vec3d.subtract(b, a), vec3d.subtract(c, a))]);
  }
  return normal.some(Boolean) ? unit(normal) : undefined;
}

/** Takes a place in pixels, with centres at whole numbers. */
function createCaster({ projection }: Camera, size: Size): (x: number, y: number) => Ray {
  if (isLens(projection)) {
    const { rayOf } = lensMapping(projection, size);
    return (x, y) => ({
      from: vec3d.create(),
      along: Float64Array.from(rayOf(x, y) ?? [NaN, NaN, NaN]),
    });
  }
  const toCamera = mat4d.inverse(clipMatrix(projection, size.width / size.height));
  return (x, y) => {
    const place = [(2 * x + 1) / size.width - 1, 1 - (2 * y + 1) / size.height];
    // Half way is finite even where the far plane is not.
    const [from, to] = [1, 0.5].map((depth) => vec3d.transformMat4([...place, depth], toCamera));
    return { from, along: vec3d.subtract(to, from) };
  };
}

/** Where the ray meets a triangle's plane, or comes nearest to a line. */
function weightsOnRay([a, b, c]: number[][], { from, along }: Ray): number[] {
  if (!b) return [1];
  const [offset, edge1] = [vec3d.subtract(from, a), vec3d.subtract(b, a)];
  const edge2 = c ? vec3d.subtract(c, a) : vec3d.cross(edge1, along);
  const volume = (p: Float64Array, q: Float64Array): number => vec3d.dot(vec3d.cross(p, q), along);
  const [s, t] = [volume(offset, edge2), volume(edge1, offset)].map(
    (part) => part / volume(edge1, edge2) || 0,
  );
  return c ? [1 - s - t, s, t] : [1 - s, s];
}

/** What each point is divided by on the flat image that holds the ray. */
function divisors(points: number[][], { projection }: Camera, { along }: Ray): number[] {
  if (!bendsRays(projection)) {
    const toClip = clipMatrix(projection, 1);
    return points.map((point) => vec4d.transformMat4([...point, 1], toClip)[3]);
  }
  const sizes = [...along].map(Math.abs);
  const axis = seesAround(projection) ? sizes.indexOf(Math.max(...sizes)) : 2;
  return points.map((point) => point[axis]);
}

/** `correct` are the weights on the surface, and `affine` those on the screen. */
export function weightsAt(
  primitive: Primitive,
  { x, y }: Pixel,
  camera: Camera,
  size: Size,
): Record<'correct' | 'affine', Weights> {
  const points = inCameraSpace(primitive, camera);
  const cast = createCaster(camera, size);
  const ws = divisors(points, camera, cast(x, y));
  const onScreen = (weights: number[]): number[] => {
    const w = weights.reduce((sum, weight, i) => sum + weight * ws[i], 0);
    return weights.map((weight, i) => (weight * ws[i]) / w);
  };
  const differentiate = (map: (weights: number[]) => number[]): Weights => {
    const at = (dx: number, dy: number): number[] =>
      map(weightsOnRay(points, cast(x + dx * STEP_PIXELS, y + dy * STEP_PIXELS)));
    const slope = [0.5 / STEP_PIXELS, -0.5 / STEP_PIXELS];
    return {
      at: at(0, 0),
      perX: blend([at(1, 0), at(-1, 0)], slope),
      perY: blend([at(0, 1), at(0, -1)], slope),
    };
  };
  return { correct: differentiate((weights) => weights), affine: differentiate(onScreen) };
}
