import type { Mesh } from '../../scene/types.ts';
import type { Welder } from './welder.ts';

type VertexExtras = Pick<Mesh, 'data' | 'vertexLabels'>;

/** The data and labels of renumbered vertices, whose old numbers are the first members in `kept`. */
export function gatherExtras(
  { positions, data, vertexLabels }: VertexExtras & Pick<Mesh, 'positions'>,
  kept: Welder,
): VertexExtras {
  return {
    data: data && kept.gather(0, data, (3 * data.length) / positions.length),
    vertexLabels: vertexLabels && kept.gatherLabels(vertexLabels),
  };
}
