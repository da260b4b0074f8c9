// Scenes and cameras built in code.
import fc from 'fast-check';
import { icosphere } from 'primitive-geometry';
import type { Mesh, RenderOptions, Scene } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { paint } from './reference-sampler.ts';
import type { ScreenTriangle } from '../../src/check/reference-rasterizer.ts';

const AT_ORIGIN = { eye: [0, 0, 0], gaze: [0, 0, -1], up: [0, 1, 0] };

/** The far plane of `pixelFrame`. A power of two, so whole distances have exact depths. */
export const PIXEL_FAR = 1024;

/** World (x, -y) lands on pixel position (x, y), with no rounding. */
export function pixelFrame(width: number, height: number): RenderOptions {
  const volume = { left: 0, right: width, bottom: -height, top: 0, near: 0, far: PIXEL_FAR };
  return {
    width,
    height,
    camera: { ...AT_ORIGIN, projection: { kind: 'orthographic', ...volume } },
  };
}

export function perspectiveFrame(width: number, height: number, pose = {}, lens = {}) {
  const projection = { kind: 'perspective', fovY: Math.PI / 3, near: 0.1, far: 1000, ...lens };
  return { width, height, camera: { ...AT_ORIGIN, ...pose, projection } } as RenderOptions;
}

/** For `pixelFrame`. */
export function screenMesh(triangles: readonly ScreenTriangle[]): Mesh {
  const positions = triangles.flatMap(({ corners, distance }) =>
    corners.flatMap(([x, y]) => [x, -y, -distance]),
  );
  return { positions: Float32Array.from(positions), material: 0 };
}

export function screenScene(triangles: readonly ScreenTriangle[], { doubleSided = true } = {}) {
  return { meshes: [screenMesh(triangles)], materials: [{ doubleSided }] };
}

/** Corners go counter-clockwise from the image's top-left; `uvBox` is (u0, v0, u1, v1). */
export function quad(corners: number[][], [u0, v0, u1, v1] = [0, 0, 1, 1]): Mesh {
  return {
    positions: Float32Array.from(corners.flat()),
    indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
    uvs: Float32Array.of(u0, v0, u0, v1, u1, v1, u1, v0),
  };
}

/** A rectangle that faces +z. */
export function wall([left, bottom, right, top]: number[], z: number, uvBox?) {
  const corners = [
    [left, top, z],
    [left, bottom, z],
    [right, bottom, z],
    [right, top, z],
  ];
  return quad(corners, uvBox);
}

/** For `pixelFrame`. */
export function screenRectangle([left, top, right, bottom]: number[], distance = 1, uvBox?) {
  return wall([left, -bottom, right, -top], -distance, uvBox);
}

/** A rectangle in the plane y = 0 that faces up. */
export function floor(halfWidth: number, backZ: number, frontZ: number, uvBox?) {
  const corners = [
    [-halfWidth, 0, frontZ],
    [-halfWidth, 0, backZ],
    [halfWidth, 0, backZ],
    [halfWidth, 0, frontZ],
  ];
  return quad(corners, uvBox);
}

/** Closed and convex, of radius 1, with 20 · 4^subdivisions triangles that face outwards. */
export function ball(subdivisions: number): Mesh {
  const { positions, cells, uvs, normals } = icosphere({ radius: 1, subdivisions });
  return { positions, indices: Uint32Array.from(cells), uvs, normals };
}

export function placed(mesh: number, position: number[], scale = [1, 1, 1], turnRadians = 0) {
  const turned = mat4d.axisRotate(mat4d.translation(position), [1, 2, 3], turnRadians);
  return { mesh, matrix: mat4d.scale(turned, scale) };
}

/** Seeded values without fast-check's preference for extremes. */
export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number, seed = 1) {
  return fc.sample(fc.noBias(arbitrary), { numRuns: count, seed });
}

/** Evenly spread, unlike `fc.double`, whose values crowd around zero. */
export function uniform(min: number, max: number, step = 2 ** -12) {
  const steps = fc.integer({ min: Math.ceil(min / step), max: Math.floor(max / step) });
  return steps.map((count) => count * step);
}

/** No texel is dark: there the sRGB curve would magnify a sampler's permitted rounding. */
export function noiseImage(width: number, height: number, seed = 1) {
  const bytes = sample(fc.integer({ min: 64, max: 255 }), 3 * width * height, seed);
  return paint(width, height, (x, y) => [0, 1, 2].map((k) => bytes[3 * (y * width + x) + k]));
}

/**
 * Dense, coarse, mirrored and stretched balls around the origin, over a floor. Seen from among
 * them, it has clusters to cull and small, large and clipped triangles.
 */
export function busyScene(): Scene {
  const spot = fc.tuple(uniform(-7, 7), uniform(0, 3), uniform(-9, 5));
  const stretch = fc.tuple(uniform(0.4, 1.4), uniform(0.4, 1.4), uniform(0.4, 1.4));
  const balls = sample(fc.tuple(spot, stretch, uniform(0, 6)), 30).map(
    ([position, [x, y, z], turn], i) => placed(i % 3, position, [i % 2 ? -x : x, y, z], turn),
  );
  return {
    meshes: [
      { ...ball(4), material: 0 },
      { ...ball(2), material: 1 },
      ball(0),
      { ...floor(50, 50, -50, [0, 0, 20, 20]), material: 0 },
    ],
    materials: [
      { texture: { image: noiseImage(16, 16) } },
      { color: [1, 0.5, 0.2, 1], doubleSided: true },
    ],
    // The repeated ball ties with its twin at every pixel.
    instances: [...balls, placed(3, [0, 0, 0]), placed(0, [1, 1, -3]), placed(0, [1, 1, -3])],
  };
}

export const BUSY_FRAME = perspectiveFrame(160, 120, { eye: [0, 1.5, 2], gaze: [0.1, -0.1, -1] });

/** `busyScene` with textures of 30 sizes, which are opaque, cut out and translucent by turns. */
export function mixedScene(): Scene {
  const { meshes, instances } = busyScene();
  const materials = Array.from({ length: 30 }, (_, i) => {
    const image = noiseImage(8 + i, 8, i + 1);
    for (let k = 3; k < image.data.length; k += 4) image.data[k] = (k + i) % 5 ? (k * 91) % 256 : 0;
    const alphaMode = ['opaque', 'mask', 'blend'][i % 3];
    return { texture: { image }, alphaMode, doubleSided: i % 2 === 0 };
  });
  return {
    materials,
    meshes: instances.map(({ mesh }, i) => ({ ...meshes[mesh], material: i % 30 })),
    instances: instances.map(({ matrix }, mesh) => ({ mesh, matrix })),
  };
}
