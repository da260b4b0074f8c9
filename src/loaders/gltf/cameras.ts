import type { Camera, Projection } from '../../camera/types.ts';
import { validatePose, validateProjection } from '../../camera/validate.ts';
import type { Model } from '../types.ts';
import type { GltfFile } from './file.ts';
import type { WorldNode } from './nodes.ts';
import type { Json } from './schema.ts';

function toProjection({ type, perspective, orthographic }: Json['cameras'][number]): Projection {
  if (perspective && type !== 'orthographic') {
    const { yfov, znear, zfar } = perspective;
    return { kind: 'perspective', fovY: yfov, near: znear, far: zfar };
  }
  if (!orthographic) throw new Error('it has no projection');
  const { xmag, ymag, znear: near, zfar: far } = orthographic;
  return { kind: 'orthographic', left: -xmag, right: xmag, bottom: -ymag, top: ymag, near, far };
}

/** One for each node that has a camera. As glTF asks, a node's scale does not scale the lens. */
export function toCameras(
  { json, tally }: GltfFile,
  worldNodes: WorldNode[],
  origin: Model['origin'],
): Model['cameras'] {
  const cameras: Model['cameras'] = [];
  const seen = new Set<number>();
  for (const { node, index, objectToWorld: m } of worldNodes) {
    if (node.camera === undefined || seen.has(index)) continue;
    seen.add(index);
    const source = json.cameras[node.camera];
    const axis = (at: number, sign: number): number[] => {
      const length = Math.hypot(m[at], m[at + 1], m[at + 2]);
      return [0, 1, 2].map((k) => (sign * m[at + k]) / length + 0);
    };
    try {
      const eye = origin.map((offset, k) => m[12 + k] - offset);
      const camera: Camera = {
        eye,
        gaze: axis(8, -1),
        up: axis(4, 1),
        projection: toProjection(source),
      };
      validatePose(camera);
      validateProjection(camera.projection);
      cameras.push({ name: node.name || source.name || `Camera ${cameras.length + 1}`, camera });
    } catch (error) {
      tally.warn(`the camera is left out (${(error as Error).message}).`, `nodes[${index}]`);
    }
  }
  return cameras;
}
