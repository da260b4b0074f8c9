const COLMAP_FILE = /^((cameras|images|points3d|rigs|frames)\.(txt|bin)|project\.ini)$/i;
const JSON_FILE = /^(?!\._).*(transforms|camera).*\.json$/i;

/** Whether a name or path is that of a part of a COLMAP model, or of cameras in JSON. */
export function isCameraFile(name: string): boolean {
  const base = name.split(/[/\\]/).at(-1)!;
  return COLMAP_FILE.test(base) || JSON_FILE.test(base);
}
