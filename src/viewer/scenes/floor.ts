import type { Mesh } from 'rastrum';

/** A soft dark spot on the floor, in world units. */
export interface Shadow {
  x: number;
  z: number;
  radius: number;
}

const SECTORS = 72;
const RINGS = 44;
const RING_SPACING = 0.14;
/** A texture of two squares by two covers this width. */
const TEXTURE_WIDTH = 1.5;
const LIGHT_POOL_RADIUS = 9;
const HORIZON_LIGHT = [0.09, 0.12, 0.18];
const SHADOW_DARKNESS = 0.88;

/** Evenly spaced under the objects, then ever wider, out to kilometres. */
function ringRadius(ring: number): number {
  return RING_SPACING * ring * Math.exp(7 * (ring / RINGS) ** 6);
}

/** Linear rgb. */
function lightAt(x: number, z: number, shadows: readonly Shadow[]): number[] {
  const pool = 1 / (1 + (Math.hypot(x, z) / LIGHT_POOL_RADIUS) ** 2);
  let unshadowed = 1;
  for (const shadow of shadows) {
    const inRadii = Math.hypot(x - shadow.x, z - shadow.z) / shadow.radius;
    unshadowed *= 1 - SHADOW_DARKNESS * Math.exp(-(inRadii ** 3));
  }
  return HORIZON_LIGHT.map((far) => unshadowed * (far + (1 - far) * pool));
}

/** A disc at y = 0. A light at the eye only grazes a floor, so its light is in its vertex colours. */
export function createFloor(shadows: readonly Shadow[]): Mesh {
  const [positions, uvs, colors, indices]: number[][] = [[], [], [], []];
  const vertex = (ring: number, sector: number): number => ring * SECTORS + (sector % SECTORS);
  for (let ring = 0; ring <= RINGS; ring++) {
    for (let sector = 0; sector < SECTORS; sector++) {
      const radians = (2 * Math.PI * sector) / SECTORS;
      const [x, z] = [ringRadius(ring) * Math.sin(radians), ringRadius(ring) * Math.cos(radians)];
      positions.push(x, 0, z);
      uvs.push(x / TEXTURE_WIDTH, z / TEXTURE_WIDTH);
      colors.push(...lightAt(x, z, shadows), 1);
      if (ring === 0) continue;
      const [inner, outer] = [vertex(ring - 1, sector), vertex(ring, sector)];
      indices.push(inner, outer, vertex(ring, sector + 1));
      if (ring > 1) indices.push(inner, vertex(ring, sector + 1), vertex(ring - 1, sector + 1));
    }
  }
  return {
    positions: new Float32Array(positions),
    uvs: new Float32Array(uvs),
    colors: new Float32Array(colors),
    indices: new Uint16Array(indices),
  };
}
