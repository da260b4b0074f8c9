// Flat shapes for `pixelFrame` whose coverage and depth have closed forms.
import { toSrgb } from './reference-sampler.ts';
import { quad } from './scenes.ts';

/** A rectangle whose distance is `at + perX·x + perY·y`, cut into `cells`² pairs of triangles. */
export function sheet(
  [left, top, right, bottom]: number[],
  [at, perX = 0, perY = 0]: number[],
  cells = 1,
) {
  const corner = (i: number, j: number) => {
    const [x, y] = [left + ((right - left) * i) / cells, top + ((bottom - top) * j) / cells];
    return [x, -y, -(at + perX * x + perY * y)];
  };
  const quads = Array.from({ length: cells * cells }, (_, k) => {
    const [i, j] = [k % cells, Math.floor(k / cells)];
    const corners = [corner(i, j), corner(i, j + 1), corner(i + 1, j + 1), corner(i + 1, j)];
    return quad(corners, [i / cells, j / cells, (i + 1) / cells, (j + 1) / cells]);
  });
  return {
    mesh: {
      positions: Float32Array.from(quads.flatMap(({ positions }) => [...positions])),
      uvs: Float32Array.from(quads.flatMap(({ uvs }) => [...uvs])),
      indices: Uint32Array.from(
        quads.flatMap(({ indices }, k) => [...indices].map((i) => i + 4 * k)),
      ),
    },
    distanceAt: (x: number, y: number) =>
      x >= left && x < right && y >= top && y < bottom ? at + perX * x + perY * y : Infinity,
  };
}

/** Each mesh with a material of its own, unlit. */
export function unlitScene(parts: { mesh; material? }[]) {
  return {
    meshes: parts.map(({ mesh }, material) => ({ ...mesh, material })),
    materials: parts.map(({ material }) => ({ unlit: true, ...material })),
  };
}

/** Porter and Duff's "over", on linear colours with straight alpha, listed front to back. */
export function over(layers: number[][]) {
  const [r, g, b, a] = layers.reduceRight(
    (behind, color) =>
      behind.map((value, k) => (k < 3 ? color[k] : 1) * color[3] + value * (1 - color[3])),
    [0, 0, 0, 0],
  );
  return a > 0 ? [r / a, g / a, b / a, a] : [0, 0, 0, 0];
}

export function toBytes([r, g, b, a]: number[]) {
  return [toSrgb(r), toSrgb(g), toSrgb(b), 255 * a];
}

/** How far a point lies across a segment, and how far along it from 0 to 1. */
export function placeOnSegment([px, py]: number[], [ax, ay]: number[], [bx, by]: number[]) {
  const length = Math.hypot(bx - ax, by - ay);
  const across = Math.abs((px - ax) * (by - ay) - (py - ay) * (bx - ax)) / length;
  return { across, along: ((px - ax) * (bx - ax) + (py - ay) * (by - ay)) / length ** 2, length };
}
