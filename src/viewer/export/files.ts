// The files that the viewer saves.
export { toCameraJson } from '../../export/camera-json.ts';
export { toNpy } from '../../export/npy.ts';

export function download(name: string, type: string, ...parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
