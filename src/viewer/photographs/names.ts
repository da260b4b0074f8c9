// Tells dropped files apart mostly by their names, without waiting for the loaders.

const MODEL = /\.(glb|gltf|vrm|obj|ply|stl|drc)(\.gz)?$|\.zip$/i;
const IMAGE = /\.(jpe?g|png|webp|avif|bmp|gif|tiff?)$/i;
const CAMERAS = /(^(cameras|images)\.(txt|bin)|\.json)$/i;

export const isModelName = (name: string): boolean => MODEL.test(name);
export const isImageName = (name: string): boolean => IMAGE.test(name);

/** Whether these are files that add to what is open: cameras or images, and no model. */
export function isAddition(files: File[]): boolean {
  return (
    !files.some(({ name }) => isModelName(name)) &&
    files.some(({ name }) => IMAGE.test(name) || CAMERAS.test(name))
  );
}

/** A single file is told by its content, and glTF is sometimes named .json. */
export async function isGltfAlone(files: File[]): Promise<boolean> {
  if (files.length !== 1 || !/\.json$/i.test(files[0].name)) return false;
  return /"asset"\s*:/.test(await files[0].text());
}
