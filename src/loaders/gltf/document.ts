import { type GLTF, type JSONDocument, Logger, type Root, WebIO } from '@gltf-transform/core';
import { KHRMaterialsPBRSpecularGlossiness, KHRTextureTransform } from '@gltf-transform/extensions';

const EXTENSIONS = [KHRMaterialsPBRSpecularGlossiness, KHRTextureTransform];

/** A buffer or an image with no bytes. */
export const EMPTY = { uri: 'empty' };

/** Reads a checked part of a file with glTF-Transform, which fetches nothing in this way. */
export async function readDocument(
  part: Partial<Record<keyof GLTF.IGLTF, unknown>>,
  resources: Record<string, Uint8Array> = {},
): Promise<Root> {
  // Exporters forget to declare the extensions that they use.
  const extensionsUsed = EXTENSIONS.map((extension) => extension.EXTENSION_NAME);
  const json = { ...part, asset: { version: '2.0' }, extensionsUsed };
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  io.registerExtensions(EXTENSIONS);
  const document = { json, resources: { ...resources, [EMPTY.uri]: new Uint8Array() } };
  return (await io.readJSON(document as JSONDocument)).getRoot();
}
