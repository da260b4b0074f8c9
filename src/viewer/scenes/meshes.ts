import type { sphere } from 'primitive-geometry';
import type { Mesh } from 'rastrum';

/** primitive-geometry's v points up, and ours down. */
export function toMesh(
  { positions, normals, uvs, cells }: ReturnType<typeof sphere>,
  repeatsU = 1,
): Mesh {
  return {
    positions,
    normals,
    uvs: uvs.map((value, i) => (i % 2 ? 1 - value : value * repeatsU)),
    indices: Uint32Array.from(cells),
  };
}

/** Two triangles in the plane z = 0, about the origin, facing +z. */
export function rectangle(width: number, height: number, repeatsU = 1, repeatsV = 1): Mesh {
  const [x, y] = [width / 2, height / 2];
  return {
    positions: Float32Array.of(-x, -y, 0, x, -y, 0, x, y, 0, -x, y, 0),
    uvs: Float32Array.of(0, repeatsV, repeatsU, repeatsV, repeatsU, 0, 0, 0),
    indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
  };
}
