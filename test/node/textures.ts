// A model with one cut-out square for each kind of image, so that ids and colours both depend on decoding.
import { Document, NodeIO } from '@gltf-transform/core';
import { KHRMaterialsUnlit } from '@gltf-transform/extensions';
import { encode } from 'fast-png';
import sharp from 'sharp';
import { ktx2 } from '../loaders/gltf/compressed.ts';

export const SIDE = 16;

const data = Uint8Array.from({ length: 4 * SIDE * SIDE }, (_, i) => {
  const [x, y] = [(i >> 2) % SIDE, Math.floor(i / 4 / SIDE)];
  return [16 * x, 16 * y, 200 - 8 * x, x + 2 * y < 12 ? 0 : 135 + 8 * y][i % 4];
});
const source = () => sharp(data, { raw: { width: SIDE, height: SIDE, channels: 4 } });
const turned = () => source().withMetadata({ orientation: 6 });

export const IMAGES: Record<string, Uint8Array> = {
  PNG: await source().png().toBuffer(),
  'PNG with a palette': await source().png({ palette: true }).toBuffer(),
  'grey PNG': await source().toColourspace('b-w').png().toBuffer(),
  '16-bit PNG': encode({
    width: SIDE,
    height: SIDE,
    depth: 16,
    data: Uint16Array.from(data, (value) => 257 * value),
  }),
  'PNG with a profile': await source().withIccProfile('p3').png().toBuffer(),
  'PNG with an orientation': await turned().png().toBuffer(),
  JPEG: await source().jpeg().toBuffer(),
  'JPEG with a profile': await source().withIccProfile('p3').jpeg().toBuffer(),
  'JPEG with an orientation': await turned().jpeg().toBuffer(),
  WebP: await source().webp().toBuffer(),
  'lossless WebP': await source().webp({ lossless: true }).toBuffer(),
  'WebP with an orientation': await turned().webp({ lossless: true }).toBuffer(),
  GIF: await source().gif().toBuffer(),
  AVIF: await source().avif({ lossless: true }).toBuffer(),
  KTX2: ktx2([
    [255, 0, 0, 255],
    [0, 255, 0, 0],
    [10, 20, 250, 200],
    [90, 90, 9, 255],
  ]),
};

/** Square i spans 0 to 1 in x, and -i to -i - 1 in y. */
export function texturedSquares(): Promise<Uint8Array> {
  const document = new Document();
  const [buffer, scene] = [document.createBuffer(), document.createScene()];
  const unlit = document.createExtension(KHRMaterialsUnlit).createUnlit();
  const accessor = (type, values) =>
    document.createAccessor('', buffer).setType(type).setArray(Float32Array.from(values));
  const corners = [
    [0, 0],
    [0, 1],
    [1, 1],
    [0, 0],
    [1, 1],
    [1, 0],
  ];
  for (const [i, bytes] of Object.values(IMAGES).entries()) {
    // The loader goes by an image's content.
    const texture = document.createTexture().setImage(bytes).setMimeType('image/png');
    const material = document
      .createMaterial()
      .setBaseColorTexture(texture)
      .setAlphaMode('MASK')
      .setExtension('KHR_materials_unlit', unlit);
    const primitive = document
      .createPrimitive()
      .setAttribute(
        'POSITION',
        accessor(
          'VEC3',
          corners.flatMap(([u, v]) => [u, -i - v, 0]),
        ),
      )
      .setAttribute('TEXCOORD_0', accessor('VEC2', corners.flat()))
      .setMaterial(material);
    scene.addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  }
  return new NodeIO().registerExtensions([KHRMaterialsUnlit]).writeBinary(document);
}
