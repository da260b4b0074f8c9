// What holds for the textures of every format.
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '../../src/node/decode-image.ts';
import { tga } from './images.ts';
import { load } from './parse/support.ts';
import { gltf } from './samples.ts';

const MODELS = {
  glTF: { 'm.gltf': gltf({ image: 't.img' }) },
  OBJ: {
    'm.obj': 'mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1',
    'm.mtl': 'newmtl a\nmap_Kd t.img',
  },
  PLY: {
    'm.ply': `ply\nformat ascii 1.0\ncomment TextureFile t.img\nelement vertex 3
${[...'xyzst'].map((name) => `property float ${name}`).join('\n')}
element face 1\nproperty list uchar int vertex_indices\nend_header
0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n`,
  },
};
const RED_OVER_BLUE = [255, 0, 0, 255, 0, 0, 255, 255];

describe.each(Object.entries(MODELS))('%s', (_, files) => {
  async function withImage(bytes) {
    const { scene, warnings } = await load({ ...files, 't.img': bytes });
    return { image: scene.materials[0].texture?.image, warnings };
  }

  test.each([
    ['from the bottom up', tga(1, 2, [255, 0, 0, 0, 0, 255])],
    ['from the top down', tga(1, 2, [0, 0, 255, 255, 0, 0], { flags: 32 })],
    ['in runs', tga(1, 2, [128, 255, 0, 0, 0, 0, 0, 255], { type: 10 })],
    ['with a palette', tga(1, 2, [0, 0, 255, 255, 0, 0, 1, 0], { type: 1, bits: 8, palette: 2 })],
    ['of 16 bits', tga(1, 2, [0x1f, 0, 0, 0x7c], { bits: 16 })],
    ['with empty alpha', tga(1, 2, [255, 0, 0, 0, 0, 0, 255, 0], { bits: 32, flags: 8 })],
  ])('reads a TGA %s, and leaves it out wherever it is cut', async (_, bytes) => {
    const { image, warnings } = await withImage(bytes);
    expect([image.width, image.height, ...image.data]).toEqual([1, 2, ...RED_OVER_BLUE]);
    expect(warnings).toEqual([]);
    for (let end = 1; end < bytes.length; end++) {
      expect(await withImage(bytes.subarray(0, end))).toEqual({
        warnings: [expect.stringMatching(/left out.*t\.img/)],
      });
    }
  });

  test('does not believe the size in a TGA that is too short for it', async () => {
    const { warnings } = await withImage(tga(19000, 19000, [255, 1, 2, 3], { type: 10 }));
    expect(warnings).toEqual([expect.stringContaining('truncated')]);
  });

  test.each(['jpeg', 'png', 'webp'])(
    'keeps a %s as stored, whatever its EXIF says',
    async (type) => {
      const data = Uint8Array.from({ length: 8 * 4 * 3 }, (_, i) => 2 * i);
      const source = () => sharp(data, { raw: { width: 8, height: 4, channels: 3 } });
      const stored = await sharp(await source()[type]().toBuffer())
        .ensureAlpha()
        .raw()
        .toBuffer();
      for (let orientation = 2; orientation <= 8; orientation++) {
        const bytes = await source().withMetadata({ orientation })[type]().toBuffer();
        const { image } = await withImage(bytes);
        expect((await sharp(image.bytes).metadata()).orientation).toBeUndefined();
        for (const each of [image, { bytes }]) {
          expect(await decodeImage(each)).toEqual({ width: 8, height: 4, data: stored });
        }
      }
    },
  );
});
