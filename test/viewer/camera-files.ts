// A chequered wall far from the origin, cameras before it, and its photograph from a closed form.
import type { Page } from 'playwright';

export type Files = Record<string, string | Uint8Array>;

export const WALL_CENTRE = [500_000, 4_000_000, 100];
export const IMAGE = { width: 320, height: 200 };
/** As COLMAP counts, with the centre of the top-left pixel at (½, ½). */
const LENS = { focal: 260, cx: 166, cy: 96, k: 0.35 };
/** The first camera's offset from the wall's centre. It looks along -z, with +y up. */
const EYE = [0.3, -0.2, 5];
/** Half the wall's side, in squares of side 1. */
const HALF = 2;
export const NAMES = ['front.png', 'side <img src=x>.png'];

export function wallPly(): string {
  const [vertices, faces]: string[][] = [[], []];
  for (let y = -HALF; y < HALF; y++) {
    for (let x = -HALF; x < HALF; x++) {
      faces.push(`4 ${[0, 1, 2, 3].map((i) => vertices.length + i).join(' ')}`);
      for (const [dx, dy] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]) {
        const place = [x + dx, y + dy, 0].map((value, k) => value + WALL_CENTRE[k]);
        vertices.push(`${place.join(' ')} ${(x + y) & 1 ? '255 0 0' : '0 255 0'}`);
      }
    }
  }
  return [
    'ply\nformat ascii 1.0',
    `element vertex ${vertices.length}`,
    ...['x', 'y', 'z'].map((name) => `property double ${name}`),
    ...['red', 'green', 'blue'].map((name) => `property uchar ${name}`),
    `element face ${faces.length}\nproperty list uchar int vertex_indices\nend_header`,
    ...vertices,
    ...faces,
    '',
  ].join('\n');
}

/** The first camera has one radial term, and the second is a square pinhole. */
export function colmapFiles(): Files {
  const images = [EYE, [-2, 1, 3]].map((offset, i) => {
    const [x, y, z] = offset.map((value, k) => value + WALL_CENTRE[k]);
    // Half a turn about x takes the world's axes to OpenCV's.
    return `${i + 1} 0 1 0 0 ${-x} ${y} ${z} ${i + 1} ${NAMES[i]}\n\n`;
  });
  const { focal, cx, cy, k } = LENS;
  return {
    'cameras.txt': `1 SIMPLE_RADIAL ${IMAGE.width} ${IMAGE.height} ${focal} ${cx} ${cy} ${k}\n2 PINHOLE 100 100 90 90 50 50\n`,
    'images.txt': images.join(''),
  };
}

/** What the first camera sees at a pixel's centre: a red or green square, or neither. */
export function seenAt(column: number, row: number): 'r' | 'g' | '' {
  const [u, v] = [(column + 0.5 - LENS.cx) / LENS.focal, (row + 0.5 - LENS.cy) / LENS.focal];
  // Cardano's root of k·r³ + r = bent.
  const bent = Math.hypot(u, v);
  const half = bent / (2 * LENS.k);
  const root = Math.sqrt(half ** 2 + (1 / (3 * LENS.k)) ** 3);
  const scale = ((Math.cbrt(half + root) + Math.cbrt(half - root)) / bent) * EYE[2];
  const [x, y] = [EYE[0] + u * scale, EYE[1] - v * scale];
  if (Math.max(Math.abs(x), Math.abs(y)) >= HALF) return '';
  return (Math.floor(x) + Math.floor(y)) & 1 ? 'r' : 'g';
}

/** Blue around the wall, which tells it from the viewer's picture. */
export async function photograph(page: Page, type = 'image/png'): Promise<Uint8Array> {
  const { width, height } = IMAGE;
  const seen = Array.from(
    { length: width * height },
    (_, i) => seenAt(i % width, Math.floor(i / width)) || 'b',
  );
  const base64 = await page.evaluate(
    ([seen, width, height, type]) => {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const image = new ImageData(width, height);
      [...seen].forEach((color, i) => {
        image.data[4 * i + 'rgb'.indexOf(color)] = image.data[4 * i + 3] = 255;
      });
      canvas.getContext('2d', { willReadFrequently: true })!.putImageData(image, 0, 0);
      return canvas.toDataURL(type).split(',')[1];
    },
    [seen.join(''), width, height, type] as const,
  );
  return Buffer.from(base64, 'base64');
}

/** Adds EXIF data that asks for a quarter turn. */
export function turnedByExif(jpeg: Uint8Array): Uint8Array {
  const segment =
    'ffe10022457869660000' + '4d4d002a000000080001' + '011200030000000100060000' + '00000000';
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(segment, 'hex'), jpeg.subarray(2)]);
}

export async function choose(page: Page, files: Files): Promise<void> {
  await page.locator('#picker').setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: '',
      buffer: Buffer.from(content),
    })),
  );
}
