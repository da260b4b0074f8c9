import * as WGSL from '../../wgsl/inspect/probe-history.wgsl';
import type { Outcome, Probe } from './types.ts';

const EARLY_LOSSES: Record<number, Outcome> = {
  [WGSL.FATE_BACK_FACING]: 'back-facing',
  [WGSL.FATE_CLIPPED]: 'clipped',
  [WGSL.FATE_CUT_OUT]: 'cut-out',
  [WGSL.FATE_FILL_RULE]: 'fill-rule',
};

/** Puts what wgsl/inspect/probe-history.wgsl found in the order of the depth test. */
export function describeHistory(data: ArrayBuffer): Pick<Probe, 'history' | 'omitted'> {
  const [u32, f32] = [new Uint32Array(data), new Float32Array(data)];
  const count = u32[WGSL.History.at.count];
  const { at } = WGSL.Candidate;
  const starts = Array.from(
    { length: Math.min(count, WGSL.MAX_HISTORY) },
    (_, i) => WGSL.History.at.candidates + i * WGSL.Candidate.words,
  ).sort((a, b) => f32[b + at.depth] - f32[a + at.depth] || u32[b + at.key] - u32[a + at.key]);

  let seen = 0;
  let solidDepth: number | undefined;
  function depthTest(fate: number, depth: number): Outcome {
    if (solidDepth !== undefined) return depth === solidDepth ? 'tie' : 'behind';
    if (fate === WGSL.FATE_SOLID) solidDepth = depth;
    return seen++ === 0 ? 'nearest' : 'seen-through';
  }
  const history = starts.map((start) => {
    const [fate, depth] = [u32[start + at.fate], f32[start + at.depth]];
    return {
      instance: u32[start + at.instance],
      triangle: u32[start + at.primitive],
      depth,
      distance: f32[start + at.distance],
      outcome: EARLY_LOSSES[fate] ?? depthTest(fate, depth),
    };
  });
  return { history, omitted: count - history.length };
}
