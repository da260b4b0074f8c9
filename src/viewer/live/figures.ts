// The live mode's numbers: the slider's steps, and the lines of the graph.
const MAX_TRIANGLES = 1e9;
/** A software adapter takes about a second for these. */
const MAX_SOFTWARE_TRIANGLES = 1e7;

/** 1,000, 3,000, 10,000 and so on. */
export function triangleSteps(software: boolean): number[] {
  const steps = Array.from({ length: 13 }, (_, i) => (i % 2 ? 3 : 1) * 10 ** (3 + (i >> 1)));
  return steps.filter((each) => each <= (software ? MAX_SOFTWARE_TRIANGLES : MAX_TRIANGLES));
}

/** A dozen lines could not be told apart. A stage belongs to the first group that matches it. */
export const STAGE_GROUPS = [
  { label: 'Cull', stages: /cull|pyramid/, color: '#6fb7f0' },
  { label: 'Transform', stages: /instances|transform/, color: '#7fd1a0' },
  { label: 'Raster', stages: /small|bin|tile|slivers|spill/, color: '#e8a04c' },
  { label: 'Shade', stages: /runs|shade/, color: '#d993d6' },
  { label: 'Other', stages: /^/, color: '#7d8797' },
];

/** Milliseconds for each of `STAGE_GROUPS`. */
export function groupStages(stageMs: Record<string, number>): number[] {
  const sums = STAGE_GROUPS.map(() => 0);
  for (const [stage, ms] of Object.entries(stageMs)) {
    sums[STAGE_GROUPS.findIndex(({ stages }) => stages.test(stage))] += ms;
  }
  return sums;
}
