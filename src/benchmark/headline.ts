// The figure to quote: triangles rasterized a second.
import { formatNumber, formatSize } from './tables.ts';
import { OURS, PIPELINE, type WorkloadResult } from './types.ts';

export const NOT_EXACT = 'the check was not passed';
export const NOT_THE_SAME = 'the two pictures are not the same';

/** In million triangles a second. */
export interface Rates {
  rastrum: number;
  pipeline: number;
  speedUp: number;
}

export type Headline = Rates | { withheld: string };

/**
 * Counts only the triangles that reached Rastrum's raster stages. The pipeline has no counters,
 * and drew the same picture, so it is credited with the same ones.
 */
export function headlineOf({ contenders, rasterized, exact }: WorkloadResult): Headline {
  if (exact === false) return { withheld: NOT_EXACT };
  const [ours, theirs] = [OURS, PIPELINE].map((name) =>
    contenders.find((each) => each.name === name),
  );
  if (!ours || !theirs?.picture) return { withheld: 'it takes both Rastrum and the pipeline' };
  if (!theirs.picture.same) return { withheld: NOT_THE_SAME };
  if (!rasterized) return { withheld: 'no rasterized triangles were counted' };
  const [rastrum, pipeline] = [ours, theirs].map(
    ({ frameMs }) => rasterized / frameMs.median / 1000,
  );
  return { rastrum, pipeline, speedUp: rastrum / pipeline };
}

/** Reads the right way round whichever is the faster. */
export function describeSpeedUp(speedUp: number): string {
  return speedUp >= 1
    ? `Rastrum is ${speedUp.toFixed(2)}× as fast as the render pipeline.`
    : `The render pipeline is ${(1 / speedUp).toFixed(2)}× as fast as Rastrum.`;
}

export function describeRates(result: WorkloadResult): string {
  const headline = headlineOf(result);
  if ('withheld' in headline) return `The headline is withheld: ${headline.withheld}.`;
  const { rastrum, pipeline, speedUp } = headline;
  return `Rastrum rasterizes ${formatNumber(rastrum)} million triangles a second, and the render pipeline ${formatNumber(pipeline)} million. ${describeSpeedUp(speedUp)}`;
}

/** What a quoted figure must come with. */
export function describeConditions(result: WorkloadResult): string {
  const { sceneVersion, submitted, rasterized } = result;
  const conditions = `Scene version ${sceneVersion}, ${formatSize(result)}, culling off.`;
  if (rasterized === undefined) return conditions;
  const rest = rasterized < submitted ? '; the others reach no pixel centre, and do not count' : '';
  return `${conditions} ${formatNumber(rasterized)} of its ${formatNumber(submitted)} triangles are rasterized${rest}.`;
}
