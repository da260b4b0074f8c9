import type { Scene } from './types.ts';

/** Whether the scene is only points with nothing to tell them apart, and so needs `relief`. */
export function isBareCloud({ meshes, materials }: Scene): boolean {
  return (
    meshes.length > 0 &&
    meshes.every(
      ({ topology, colors, normals, material = -1 }) =>
        topology === 'points' && !colors && !normals && !materials?.[material]?.texture,
    )
  );
}
