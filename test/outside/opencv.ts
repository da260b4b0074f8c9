import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Job {
  isFisheye: boolean;
  /** fx, fy, cx, cy. */
  intrinsics: number[];
  distortion: number[];
  /** World to camera: an axis times an angle, then a translation. */
  turn: number[];
  move: number[];
  points: number[][];
}

/** The pixels of each job's points. One process does them all, as OpenCV is slow to load. */
export function projectPoints(jobs: Job[]): number[][][] {
  const script = fileURLToPath(new URL('project.py', import.meta.url));
  // Debian's packages are for Debian's own interpreter.
  return JSON.parse(
    execFileSync('/usr/bin/python3', [script], { input: JSON.stringify(jobs), encoding: 'utf8' }),
  );
}

/** Unit vectors in a spiral about +z, out to `maxDegrees` from it. */
export function spiral(maxDegrees: number, count = 200): number[][] {
  return Array.from({ length: count }, (_, i) => {
    const off = ((i / (count - 1)) * maxDegrees * Math.PI) / 180;
    return [Math.sin(off) * Math.cos(2.4 * i), Math.sin(off) * Math.sin(2.4 * i), Math.cos(off)];
  });
}
