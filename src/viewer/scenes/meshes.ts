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

export interface Ring {
  radius: number;
  y: number;
  /** Linear rgb. */
  color: readonly number[];
}

/** Turns a profile about y. Walking along it in x and y, the outside is on the right. */
export function lathe(profile: readonly Ring[], sectors: number): Mesh {
  const [positions, normals, colors, indices]: number[][] = [[], [], [], []];
  profile.forEach(({ radius, y, color }, ring) => {
    const [before, after] = [ring - 1, ring + 1].map((i) => profile[i] ?? profile[ring]);
    const [outward, upward] = [after.y - before.y, before.radius - after.radius];
    const length = Math.hypot(outward, upward);
    for (let sector = 0; sector < sectors; sector++) {
      const radians = (2 * Math.PI * sector) / sectors;
      const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
      positions.push(radius * sin, y, radius * cos);
      normals.push(...[outward * sin, upward, outward * cos].map((value) => value / length));
      colors.push(...color, 1);
      if (ring === 0) continue;
      const [here, next] = [sector, (sector + 1) % sectors].map((i) => ring * sectors + i);
      indices.push(here - sectors, next - sectors, next, here - sectors, next, here);
    }
  });
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    colors: new Float32Array(colors),
    indices: new Uint16Array(indices),
  };
}
