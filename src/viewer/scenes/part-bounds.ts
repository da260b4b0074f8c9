import type { Scene } from 'rastrum';
import { sceneBounds } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';

/** Of some of a scene's geometry, which without the materials that it names is no valid scene. */
export function partBounds({ meshes, instances }: Scene): Bounds {
  const bare = meshes.map(({ positions, indices, topology }) => ({ positions, indices, topology }));
  return sceneBounds({ meshes: bare, instances });
}
