// What the workloads share: the camera's path, a grid of triangles and a material.
import type { Camera, Material, Mesh } from 'rastrum';
import { vec3d } from 'wgpu-matrix';

const FRAMES_PER_LAP = 24;

/** A point that goes round the unit circle. Every workload's camera follows it. */
export function sway(frame: number): { x: number; y: number } {
  const radians = (2 * Math.PI * frame) / FRAMES_PER_LAP;
  return { x: Math.sin(radians), y: Math.cos(radians) };
}

export function lookAt(
  eye: number[],
  target: number[],
  near: number,
  far: number,
  fovY = Math.PI / 4,
): Camera {
  const projection = { kind: 'perspective', fovY, near, far } as const;
  return { eye, gaze: vec3d.subtract(target, eye), up: [0, 1, 0], projection };
}

/** Indexed meshes that have the same attributes and material, as one. */
export function joinMeshes(meshes: Mesh[]): Mesh {
  const join = (name: 'positions' | 'uvs' | 'normals'): Float32Array | undefined =>
    meshes[0][name] && Float32Array.from(meshes.flatMap((mesh) => [...mesh[name]!]));
  const indices: number[] = [];
  let firstVertex = 0;
  for (const mesh of meshes) {
    for (const index of mesh.indices!) indices.push(firstVertex + index);
    firstVertex += mesh.positions.length / 3;
  }
  return {
    positions: join('positions')!,
    uvs: join('uvs'),
    normals: join('normals'),
    indices: Uint32Array.from(indices),
    material: meshes[0].material,
  };
}

/**
 * Triangles over (columns + 1) × (rows + 1) vertices in rows from the bottom. Each cell has the
 * triangle below its rising diagonal, then the one above.
 */
export function gridIndices(columns: number, rows: number): Uint32Array {
  const indices = new Uint32Array(6 * columns * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i += 6) {
      const below = row * (columns + 1) + column;
      const above = below + columns + 1;
      indices[i] = indices[i + 3] = below;
      indices[i + 1] = below + 1;
      indices[i + 2] = indices[i + 4] = above + 1;
      indices[i + 5] = above;
    }
  }
  return indices;
}

const SIDE_TEXELS = 512;
const CHECK_TEXELS = 32;

/**
 * Unlit, with a 512² trilinear texture. Its hues tell places apart, and its checks show a shift of
 * a pixel or two.
 */
export function benchmarkMaterial(): Material {
  const data = new Uint8ClampedArray(4 * SIDE_TEXELS ** 2);
  const wave = (texels: number): number => Math.sin((2 * Math.PI * texels) / SIDE_TEXELS);
  for (let y = 0; y < SIDE_TEXELS; y++) {
    for (let x = 0; x < SIDE_TEXELS; x++) {
      const base = (Math.floor(x / CHECK_TEXELS) + Math.floor(y / CHECK_TEXELS)) % 2 ? 170 : 130;
      const rgb = [wave(x), wave(y), wave(x + y + SIDE_TEXELS / 4)].map((w) => base + 80 * w);
      data.set([...rgb, 255], 4 * (y * SIDE_TEXELS + x));
    }
  }
  return { unlit: true, texture: { image: { width: SIDE_TEXELS, height: SIDE_TEXELS, data } } };
}
