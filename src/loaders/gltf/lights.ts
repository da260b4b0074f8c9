// KHR_lights_punctual.
import type { Light } from '../../scene/types.ts';
import type { Model } from '../types.ts';
import type { GltfFile } from './file.ts';
import type { WorldNode } from './nodes.ts';

const KINDS = ['directional', 'point', 'spot'] as const;

/** Exporters write equal angles for a hard edge, but a spot must fade over some angle. */
const LEAST_FADE_RADIANS = 1e-3;

function toCone({ innerConeAngle = 0, outerConeAngle = Math.PI / 4 } = {}): Partial<Light> {
  const outerConeRadians = Math.max(outerConeAngle, LEAST_FADE_RADIANS);
  const innerConeRadians = Math.min(innerConeAngle, outerConeRadians - LEAST_FADE_RADIANS);
  return { innerConeRadians, outerConeRadians };
}

/** One each time that a node with a light is shown. As glTF asks, a node's scale changes no range or intensity. */
export function toLights(
  { json, tally }: GltfFile,
  worldNodes: WorldNode[],
  origin: Model['origin'],
): Light[] {
  const sources = json.extensions.KHR_lights_punctual?.lights ?? [];
  return worldNodes.flatMap(({ node, index, objectToWorld: m }) => {
    const reference = node.extensions?.KHR_lights_punctual;
    if (!reference) return [];
    const leaveOut = (cause: string): [] => {
      tally.warn(`the light is left out; ${cause}.`, `nodes[${index}]`);
      return [];
    };
    const source = sources[reference.light ?? -1];
    if (!source) return leaveOut(`it is none of the file's ${sources.length} lights`);
    const kind = KINDS.find((each) => each === source.type.toLowerCase());
    if (!kind) return leaveOut(`its type must be one of ${KINDS.join(', ')}`);
    const light: Light = { kind, color: [...source.color], intensity: source.intensity };
    if (kind !== 'directional') {
      light.position = origin.map((offset, k) => m[12 + k] - offset);
      if (source.range) light.range = source.range;
    }
    if (kind !== 'point') {
      const length = Math.hypot(m[8], m[9], m[10]);
      if (length === 0) return leaveOut('a scale of zero leaves it no direction');
      light.direction = [8, 9, 10].map((at) => -m[at] / length + 0);
    }
    return kind === 'spot' ? { ...light, ...toCone(source.spot) } : light;
  });
}
