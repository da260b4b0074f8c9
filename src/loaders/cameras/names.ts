const COLMAP_FILE = /^((cameras|images|points3d|rigs|frames)\.(txt|bin)|project\.ini)$/i;
const JSON_FILE = /^(?!\._).*(transforms|camera).*\.json$/i;

/**
 * Whether a name or path is that of a part of a COLMAP model (`cameras`, `images`, `points3D`,
 * `rigs`, `frames` or `project.ini`), or of a `.json` file with `transforms` or `camera` in its
 * name.
 */
export function isCameraFile(name: string): boolean {
  const base = name.split(/[/\\]/).at(-1)!;
  return COLMAP_FILE.test(base) || JSON_FILE.test(base);
}
