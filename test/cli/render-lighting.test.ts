// Physical lighting in `rastrum render`. Each run that draws takes seconds, so each shows much.
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { gltf, png } from '../loaders/samples.ts';
import { bytesOf, folderOf, renderWell, transforms } from './render-support.ts';

/** Radiance 1 in one primary: blue above the horizon, and below it red where z < 0, else green. */
function panorama(): Uint8Array {
  const [width, height] = [64, 32];
  const pixels = Array.from({ length: width * height }, (_, i) => {
    const primary = i < (width * height) / 2 ? 2 : i % width < width / 2 ? 0 : 1;
    return [...[0, 1, 2].map((k) => (k === primary ? 128 : 0)), 129];
  });
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(pixels.flat())]);
}

/** A mirror that faces +z, with a normal map that only a decoder finds damaged. */
const mirror = () =>
  folderOf({
    'a.gltf': gltf({
      image: 'a.png',
      positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0],
      material: { pbrMetallicRoughness: { roughnessFactor: 0 }, normalTexture: { index: 0 } },
    }),
    'a.png': png(8, 8).fill(255, 41, 47),
    'a.hdr': panorama(),
    't.json': transforms({ a: [0, 0, 4] }, 32, 32),
  });

test('a mirror and the backdrop show the environment, turned, upended and exposed', async () => {
  const folder = await mirror();
  const stderr = await renderWell(
    folder,
    'a.gltf --out o.png --cameras t.json --environment a.hdr --backdrop --up=-y --environment-rotation 180 --environment-intensity 2 --exposure 0.25 --tone-mapping none',
  );
  expect(stderr).toMatch(/warning: A texture is left out.*a\.png/);
  const { data } = decode(await bytesOf(folder, 'o.png'));
  // A radiance of 1/2 is 188 in sRGB.
  const primariesAt = (x: number, y: number) =>
    [...data.subarray(4 * (32 * y + x)).slice(0, 3)].map((byte) =>
      Math.abs(byte - 188) < 4 ? 'half' : byte < 16 ? 'none' : byte,
    );
  expect(primariesAt(2, 30)).toEqual(['none', 'none', 'half']);
  expect(primariesAt(16, 22)).toEqual(['none', 'none', 'half']);
  // The mirror shows what is behind the eye, and so the other of red and green.
  const [ahead, behind] = [primariesAt(2, 2), primariesAt(16, 11)];
  expect([ahead, behind]).toContainEqual(['half', 'none', 'none']);
  expect([ahead, behind]).toContainEqual(['none', 'half', 'none']);
});

test('a framed glTF is lit physically, and otherwise no map is decoded', async () => {
  const folder = await mirror();
  const [framed, ...others] = await Promise.all(
    ['--size 8x8', '--size 8x8 --lighting eye', '--cameras t.json'].map((args, i) =>
      renderWell(folder, `a.gltf --out ${i}.png ${args}`),
    ),
  );
  expect(framed).toMatch(/A texture is left out/);
  expect(others.join()).not.toMatch(/warning/);
});
