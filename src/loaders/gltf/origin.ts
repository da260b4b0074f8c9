import type { Scene } from '../../scene/types.ts';
import { placeNearOrigin } from '../parse/origin.ts';
import type { Model } from '../types.ts';
import type { Json } from './schema.ts';

const SAMPLES = 1000;

/** Moves a scene that lies far out to the origin. Returns what was subtracted. */
export function centreScene({ meshes, instances }: Required<Scene>): Model['origin'] {
  // Vertices, not translations, which may only cancel coordinates that are far out themselves.
  const samples: number[] = [];
  for (let i = 0; i < SAMPLES && instances.length > 0; i++) {
    const along = (i * instances.length) / SAMPLES;
    const { mesh, matrix: m } = instances[Math.floor(along)];
    const p = meshes[mesh].positions;
    const at = 3 * Math.floor(((along % 1) * p.length) / 3);
    for (let k = 0; k < 3; k++) {
      samples.push(m[k] * p[at] + m[4 + k] * p[at + 1] + m[8 + k] * p[at + 2] + m[12 + k]);
    }
  }
  const { origin } = placeNearOrigin([Float64Array.from(samples)]);
  for (const { matrix } of instances) for (let k = 0; k < 3; k++) matrix[12 + k] -= origin[k];
  return origin;
}

/** CESIUM_RTC's centre is in the Earth's frame, where z is glTF's y. */
export function addRtcCentre([x, y, z]: Model['origin'], json: Json): Model['origin'] {
  const centre = json.extensions.CESIUM_RTC?.center;
  return centre ? [x + centre[0], y + centre[2], z - centre[1]] : [x, y, z];
}
