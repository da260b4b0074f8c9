import type { Scene } from '../../scene/types.ts';
import { FAR, findOrigin } from '../parse/origin.ts';
import type { Model } from '../types.ts';
import type { Json } from './schema.ts';

const SAMPLES = 1000;

/** Moves a scene that lies far out to the origin. Returns what was subtracted. */
export function centreScene({ meshes, instances }: Required<Scene>): Model['origin'] {
  // Vertices, not translations, which may only cancel coordinates that are far out themselves.
  const samples = new Float64Array(3 * SAMPLES);
  let nearCount = 0;
  for (let i = 0; i < SAMPLES && instances.length > 0; i++) {
    const along = (i * instances.length) / SAMPLES;
    const instance = Math.floor(along);
    const { mesh, matrix: m } = instances[instance];
    const p = meshes[mesh].positions;
    const at = 3 * Math.floor(((along - instance) * p.length) / 3);
    const x = (samples[3 * i] = m[0] * p[at] + m[4] * p[at + 1] + m[8] * p[at + 2] + m[12]);
    const y = (samples[3 * i + 1] = m[1] * p[at] + m[5] * p[at + 1] + m[9] * p[at + 2] + m[13]);
    const z = (samples[3 * i + 2] = m[2] * p[at] + m[6] * p[at + 1] + m[10] * p[at + 2] + m[14]);
    // Once most are near, so is the median.
    if (Math.abs(x) + Math.abs(y) + Math.abs(z) < FAR && ++nearCount > SAMPLES / 2)
      return [0, 0, 0];
  }
  const origin = findOrigin([samples]);
  for (const { matrix } of instances) for (let k = 0; k < 3; k++) matrix[12 + k] -= origin[k];
  return origin;
}

/** CESIUM_RTC's centre is in the Earth's frame, where z is glTF's y. */
export function addRtcCentre([x, y, z]: Model['origin'], json: Json): Model['origin'] {
  const centre = json.extensions.CESIUM_RTC?.center;
  return centre ? [x + centre[0], y + centre[2], z - centre[1]] : [x, y, z];
}
