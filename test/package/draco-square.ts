import { NodeIO } from '@gltf-transform/core';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { quad } from '../loaders/gltf/fixtures.ts';

/** A red square from -1 to 1 in the plane z = 0, which only Draco can unpack. */
export async function dracoSquare(): Promise<Uint8Array> {
  const { document, primitive } = quad();
  primitive.setMaterial(document.createMaterial().setBaseColorFactor([1, 0, 0, 1]));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  return new NodeIO()
    .registerExtensions([KHRDracoMeshCompression])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule() })
    .writeBinary(document);
}
