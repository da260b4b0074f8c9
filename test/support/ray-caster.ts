// What each pixel sees, by ray casting in doubles. It uses no projection matrix.
import type { Camera, Projection, RenderOptions, Scene } from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';

const { cross, dot, normalize, subtract } = vec3d;

/** In camera space, the point at distance d is (x + d·dx, y + d·dy, -d). */
interface Ray {
  x: number;
  y: number;
  dx: number;
  dy: number;
}

/** The ray through the window at fractions (s, t) from its bottom-left corner. */
function rayThrough(projection: Projection, aspect: number, s: number, t: number): Ray {
  if (projection.kind === 'matrix') throw new Error('A matrix has no closed form to cast with');
  if (projection.kind === 'perspective') {
    const slope = Math.tan(projection.fovY / 2);
    return { x: 0, y: 0, dx: (2 * s - 1) * slope * aspect, dy: (2 * t - 1) * slope };
  }
  const { left, right, bottom, top, near } = projection;
  const [x, y] = [left + s * (right - left), bottom + t * (top - bottom)];
  const along = ([dx, dy, dz]: Iterable<number>, planeZ: number) => ({
    x: x - (planeZ * dx) / dz,
    y: y - (planeZ * dy) / dz,
    dx: -dx / dz,
    dy: -dy / dz,
  });
  switch (projection.kind) {
    case 'frustum':
      return along([x, y, -near], -near);
    case 'orthographic':
      return along([0, 0, -1], -near);
    case 'oblique':
      return along(projection.direction, projection.planeZ ?? -near);
    case 'reference-point':
      return along(subtract([x, y, projection.planeZ], [...projection.point]), projection.planeZ);
  }
}

/** 1 at the near plane and 0 at the far plane; in perspective, linear in 1/distance. */
function depthAt({ kind, near, far, point }, distance: number) {
  if (kind === 'orthographic' || kind === 'oblique') return (far - distance) / (far - near);
  const inverse = (d: number) => 1 / (d + (point?.[2] ?? 0));
  return (inverse(distance) - inverse(far)) / (inverse(near) - inverse(far));
}

function cameraSpaceTriangles(scene: Scene, { eye, gaze, up }: Camera) {
  const forward = normalize([...gaze]);
  const right = normalize(cross(forward, [...up]));
  const axes = [right, cross(right, forward), vec3d.negate(forward)];
  const instances =
    scene.instances ?? scene.meshes.map((_, mesh) => ({ mesh, matrix: mat4d.identity() }));
  return instances.flatMap(({ mesh, matrix }, instance) => {
    const { positions, indices, uvs, material } = scene.meshes[mesh];
    const order = indices ?? Array.from({ length: positions.length / 3 }, (_, i) => i);
    return Array.from({ length: order.length / 3 }, (_, triangle) => {
      const vertices = [0, 1, 2].map((corner) => order[3 * triangle + corner]);
      const [a, b, c] = vertices.map((vertex) => {
        const world = vec3d.transformMat4(positions.subarray(3 * vertex), matrix);
        return axes.map((axis) => dot(axis, subtract(world, [...eye])));
      });
      return {
        instance,
        triangle,
        corners: [a, b, c],
        uvs: vertices.map((vertex) => [uvs?.[2 * vertex] ?? 0, uvs?.[2 * vertex + 1] ?? 0]),
        doubleSided: scene.materials?.[material ?? -1]?.doubleSided,
        frontSign: Math.sign(mat4d.determinant(matrix)),
      };
    });
  });
}

function nearestHit(triangles, ray: Ray, { near, far }) {
  let nearest;
  for (const target of triangles) {
    // Sheared so that the ray is the z axis, the question is whether a 2D triangle holds (0, 0).
    const [a, b, c] = target.corners;
    const [ax, ay] = [a[0] - ray.x + a[2] * ray.dx, a[1] - ray.y + a[2] * ray.dy];
    const [bx, by] = [b[0] - ray.x + b[2] * ray.dx, b[1] - ray.y + b[2] * ray.dy];
    const [cx, cy] = [c[0] - ray.x + c[2] * ray.dx, c[1] - ray.y + c[2] * ray.dy];
    const [u, v, w] = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const area = u + v + w;
    if (!(u / area >= 0 && v / area >= 0 && w / area >= 0)) continue;
    if (area * target.frontSign < 0 && !target.doubleSided) continue;
    const distance = -(u * a[2] + v * b[2] + w * c[2]) / area;
    if (distance < near || distance > far || distance >= nearest?.distance) continue;
    nearest = { target, distance, barycentric: [u / area, v / area, w / area] };
  }
  return nearest;
}

/**
 * The channels of `read` other than colour. `decided` is 1 where no edge passes within
 * `marginPixels` of the centre, so that snapping cannot change what the pixel sees;
 * `interior` is 1 where that is a surface.
 */
export function castRays(scene: Scene, frame: RenderOptions, marginPixels = 1 / 64) {
  const { camera, width, height } = frame;
  const triangles = cameraSpaceTriangles(scene, camera);
  const hitAt = (x: number, y: number) => {
    const ray = rayThrough(camera.projection, width / height, x / width, 1 - y / height);
    return nearestHit(triangles, ray, camera.projection);
  };
  const count = width * height;
  const seen = {
    triangle: new Uint32Array(count).fill(NOTHING),
    instance: new Uint32Array(count).fill(NOTHING),
    distance: new Float64Array(count).fill(Infinity),
    depth: new Float64Array(count),
    uv: new Float64Array(2 * count),
    barycentric: new Float64Array(3 * count),
    decided: new Uint8Array(count),
    interior: new Uint8Array(count),
  };
  const offsets = [-marginPixels, marginPixels];
  for (let pixel = 0; pixel < count; pixel++) {
    const [x, y] = [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5];
    const hit = hitAt(x, y);
    const agrees = (dx: number, dy: number) => hitAt(x + dx, y + dy)?.target === hit?.target;
    seen.decided[pixel] = Number(offsets.every((dx) => offsets.every((dy) => agrees(dx, dy))));
    if (!hit) continue;
    const { target, distance, barycentric } = hit;
    const blend = (k: number) => barycentric.reduce((sum, b, i) => sum + b * target.uvs[i][k], 0);
    seen.interior[pixel] = seen.decided[pixel];
    seen.triangle[pixel] = target.triangle;
    seen.instance[pixel] = target.instance;
    seen.distance[pixel] = distance;
    seen.depth[pixel] = depthAt(camera.projection, distance);
    seen.uv.set([blend(0), blend(1)], 2 * pixel);
    seen.barycentric.set(barycentric, 3 * pixel);
  }
  return seen;
}
