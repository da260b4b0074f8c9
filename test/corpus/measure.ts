import type { Camera, Scene } from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';

/** What expected.json states, over all instances in world space, and the bounding box. */
export function measure({ meshes, materials = [], instances }: Scene) {
  const [min, max] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  const topologies = new Set<string>();
  let [triangles, area, textured] = [0, 0, false];
  const placed = instances ?? meshes.map((_, mesh) => ({ mesh, matrix: mat4d.identity() }));
  for (const { mesh, matrix } of placed) {
    const { positions: p, indices, topology = 'triangles', material = -1 } = meshes[mesh];
    topologies.add(topology);
    textured ||= materials[material]?.texture !== undefined;
    const world = Array.from({ length: p.length / 3 }, (_, i) => {
      const point = vec3d.transformMat4([p[3 * i], p[3 * i + 1], p[3 * i + 2]], matrix, [0, 0, 0]);
      vec3d.min(min, point, min);
      vec3d.max(max, point, max);
      return point;
    });
    const [ab, ac] = [vec3d.create(), vec3d.create()];
    for (let i = 0; topology === 'triangles' && i < (indices ?? world).length; i += 3) {
      const [a, b, c] = [i, i + 1, i + 2].map((corner) => world[indices?.[corner] ?? corner]);
      area += vec3d.length(vec3d.cross(vec3d.sub(b, a, ab), vec3d.sub(c, a, ac), ab)) / 2;
      triangles++;
    }
  }
  return { triangles, area, textured, topologies: [...topologies].sort(), min, max };
}

/** Shows the whole box from the front, a little above and to the right. */
export function frame({ min, max }, toEye = [0.35, 0.45, 1]): Camera {
  const radius = vec3d.distance(min, max) / 2 || 1;
  return {
    eye: vec3d.addScaled(vec3d.midpoint(min, max), vec3d.normalize(toEye), 3 * radius),
    gaze: vec3d.negate(toEye),
    up: [0, 1, 0],
    projection: { kind: 'perspective', fovY: 0.7, near: radius, far: 5 * radius },
  };
}
