import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { type Fixture, io } from './fixtures.ts';

await MeshoptEncoder.ready;
io.registerDependencies({
  'draco3d.encoder': await draco.createEncoderModule(),
  'meshopt.encoder': MeshoptEncoder,
});

export function withDraco(fixture: Fixture): Fixture {
  fixture.document.createExtension(KHRDracoMeshCompression).setRequired(true);
  return fixture;
}

export function withMeshopt(fixture: Fixture, method = 'quantize'): Fixture {
  fixture.document
    .createExtension(EXTMeshoptCompression)
    .setRequired(true)
    .setEncoderOptions({ method });
  return fixture;
}

/** A UASTC image 4 pixels wide: from the top down, one solid block of 4×4 for each rgba colour. */
export function ktx2(colors: number[][]): Uint8Array {
  const [DESCRIPTOR_AT, DATA_AT, size] = [104, 160, 16 * colors.length];
  const bytes = Buffer.alloc(DATA_AT + size);
  const words = (at, values) =>
    values.forEach((value, i) => bytes.writeUInt32LE(value, at + 4 * i));
  bytes.write('\xabKTX 20\xbb\r\n\x1a\n', 'latin1');
  words(12, [0, 1, 4, 4 * colors.length, 0, 0, 1, 1, 0, DESCRIPTOR_AT, 44]);
  words(80, [DATA_AT, 0, size, 0, size, 0]);
  // Colour model 166 is UASTC, and channel 3 is rgba.
  words(DESCRIPTOR_AT, [44, 0, 0x280002, 0x0201a6, 0x0303, 16, 0, 0x037f0000, 0, 0, 0xffffffff]);
  colors.forEach((rgba, i) => {
    // Five bits choose the solid mode, and the colour follows.
    bytes.writeUIntLE(0x17 + 32 * Buffer.from(rgba).readUInt32LE(), DATA_AT + 16 * i, 5);
  });
  return new Uint8Array(bytes);
}
