// Real cameras, and what they see by rays cast in doubles.
import { cameraMatrix, lensMapping } from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';

const { cross, dot, subtract } = vec3d;
const SENSOR = { width: 96, height: 64, cx: 46.3, cy: 33.1, near: 0.01, far: Infinity };

export const LENSES = {
  pinhole: { ...SENSOR, kind: 'pinhole', fx: 60, fy: 65 },
  barrel: { ...SENSOR, kind: 'opencv', fx: 70, fy: 68, distortion: [-0.2, 0.05, 0.004, -0.003] },
  pincushion: { ...SENSOR, kind: 'opencv', fx: 50, fy: 50, distortion: [0.3, 0.1], far: 500 },
  rational: {
    ...SENSOR,
    kind: 'opencv',
    fx: 45,
    fy: 45,
    distortion: [0.5, 0.02, 0.001, 0.002, 0.001, 0.8, 0.1, 0.002],
  },
  'folding barrel': { ...SENSOR, kind: 'opencv', fx: 60, fy: 60, distortion: [-0.3] },
  fisheye: {
    ...SENSOR,
    kind: 'fisheye',
    fx: 45,
    fy: 44,
    distortion: [0.03, -0.01, 0.002, -0.0003],
  },
  'fisheye all round': { ...SENSOR, kind: 'fisheye', fx: 14, fy: 14 },
  equirectangular: { kind: 'equirectangular', near: 0.01, far: 500 },
} as const;

function trianglesOf({ meshes, instances }, { eye, gaze, up }) {
  const rotation = cameraMatrix([0, 0, 0], gaze, up);
  return instances.flatMap(({ mesh, matrix }, instance) => {
    const { positions, indices, uvs } = meshes[mesh];
    const toCamera = mat4d.multiply(
      rotation,
      mat4d.multiply(mat4d.translation(eye.map((x) => -x)), matrix),
    );
    return Array.from({ length: indices.length / 3 }, (_, triangle) => {
      const vertices = [...indices.subarray(3 * triangle, 3 * triangle + 3)];
      const [a, b, c] = vertices.map((i) =>
        vec3d.transformMat4([...positions.subarray(3 * i, 3 * i + 3)], toCamera),
      );
      // A ray's weights are its triple products with the edges, seen from the eye.
      const sides = [cross(b, c), cross(c, a), cross(a, b)];
      const normal = vec3d.normalize(cross(subtract(b, a), subtract(c, a)));
      return {
        instance,
        triangle,
        sides,
        volume: dot(a, sides[0]),
        normal,
        uvs: vertices.map((i) => uvs.subarray(2 * i)),
      };
    });
  });
}

/** Gives what lies at a place in the frame, in OpenCV's pixels. Both sides of a surface count. */
export function lensCaster(scene, { camera, width, height }) {
  const triangles = trianglesOf(scene, camera);
  const mapping = lensMapping(camera.projection, { width, height });
  return (x: number, y: number) => {
    const ray = mapping.rayOf(x, y);
    let best = {
      instance: NOTHING,
      triangle: NOTHING,
      rayLength: Infinity,
      ray,
      uv: [0, 0],
      normal: [0, 0, 0],
    };
    for (const each of ray ? triangles : []) {
      const [u, v, w] = [0, 1, 2].map((k) => dot(each.sides[k], ray) / each.volume);
      const rayLength = 1 / (u + v + w);
      if (u < 0 || v < 0 || w < 0 || !(rayLength < best.rayLength)) continue;
      const uv = [0, 1].map(
        (k) => (u * each.uvs[0][k] + v * each.uvs[1][k] + w * each.uvs[2][k]) * rayLength,
      );
      best = { ...each, rayLength, ray, uv };
    }
    return best;
  };
}

/** Each pixel's hit, and whether no edge lies within `margin` pixels of its centre. */
export function castFrame(scene, frame, margin = 1 / 64) {
  const cast = lensCaster(scene, frame);
  return Array.from({ length: frame.width * frame.height }, (_, i) => {
    const [x, y] = [i % frame.width, Math.floor(i / frame.width)];
    const hit = cast(x, y);
    const around = [
      [-1, -1],
      [1, -1],
      [-1, 1],
      [1, 1],
    ].map(([dx, dy]) => cast(x + margin * dx, y + margin * dy));
    return {
      ...hit,
      decided: around.every(
        ({ instance, triangle }) => instance === hit.instance && triangle === hit.triangle,
      ),
    };
  });
}
