const FRAMES_PER_LAP = 24;

/** A point that goes round the unit circle. Every workload's camera follows it. */
export function sway(frame: number): { x: number; y: number } {
  const radians = (2 * Math.PI * frame) / FRAMES_PER_LAP;
  return { x: Math.sin(radians), y: Math.cos(radians) };
}
