import type { Mesh } from 'rastrum';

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
