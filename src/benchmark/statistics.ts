import { pairs, quantile } from 'd3-array';
import { PIPELINE, type Spread, type WorkloadResult } from './types.ts';

export function spreadOf(values: readonly number[]): Spread {
  if (values.length === 0) throw new Error('There are no samples to summarize');
  const at = (fraction: number): number => quantile(values, fraction)!;
  return {
    median: at(0.5),
    lowerQuartile: at(0.25),
    upperQuartile: at(0.75),
    min: at(0),
    max: at(1),
  };
}

export interface SweepPoint {
  pixelsEach: number;
  speedUp: number;
}

/** The sizes at which Rastrum and the render pipeline drew the same picture. */
export function sweepPoints(sweep: readonly WorkloadResult[]): SweepPoint[] {
  return sweep.flatMap(({ pixelsEach, contenders }) => {
    const speedUp = contenders.find(({ name }) => name === PIPELINE)?.speedUp;
    return speedUp === undefined ? [] : [{ pixelsEach, speedUp }];
  });
}

/** The triangle size at which the speed-up first falls through 1, interpolated on log axes. */
export function crossoverPixels(points: readonly SweepPoint[]): number | undefined {
  const crossing = pairs(points).find(([a, b]) => a.speedUp >= 1 && b.speedUp < 1);
  if (!crossing) return undefined;
  const [a, b] = crossing;
  const fraction = Math.log(a.speedUp) / Math.log(a.speedUp / b.speedUp);
  return a.pixelsEach * (b.pixelsEach / a.pixelsEach) ** fraction;
}
