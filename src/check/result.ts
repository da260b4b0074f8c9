// What the check finds, and the same in words.

/** `pixels` were compared. Those that the rules leave open do not count. */
export type PathResult = { path: string } & (
  { pixels: number; wrongPixels: number } | { error: string }
);

const isRight = (result: PathResult): boolean => !('error' in result) && result.wrongPixels === 0;

export const isExact = (paths: readonly PathResult[]): boolean =>
  paths.length > 0 && paths.every(isRight);

export function describePath(result: PathResult): string {
  if ('error' in result) return `failed: ${result.error.replace(/\s+/g, ' ').trim()}`;
  const [wrong, all] = [result.wrongPixels, result.pixels].map((n) => n.toLocaleString('en'));
  return isRight(result) ? `exact in ${all} pixels` : `${wrong} of ${all} pixels wrong`;
}

export function describeVerdict(paths: readonly PathResult[]): string {
  if (isExact(paths)) return `Exact on all ${paths.length} raster paths.`;
  return `Not exact on ${describeFaults(paths).length} of ${paths.length} raster paths.`;
}

/** A line for each path that is not exact. */
export function describeFaults(paths: readonly PathResult[]): string[] {
  return paths
    .filter((each) => !isRight(each))
    .map((each) => `${each.path}: ${describePath(each)}`);
}
