// A scene for each raster path.
import { range } from 'd3-array';
import type { WorkingLimits } from '../index.ts';
import type { ScreenTriangle } from './reference-rasterizer.ts';
import { Triangles } from './triangles.ts';

/** Linear rgba. */
export type Color = [number, number, number, number];

/** One mesh, which is translucent if its alpha is below 1. */
export interface Group {
  triangles: ScreenTriangle[];
  color: Color;
}

export interface Case {
  path: string;
  groups: Group[];
  /** Samples and layers show only in the colour. `triangle` is for one group. */
  channel: 'triangle' | 'color';
  camera: 'orthographic' | 'perspective' | 'fisheye';
  samples: 1 | 4;
  limits?: Partial<WorkingLimits>;
}

/** Too few clusters for occlusion culling, whose shaders would have to be compiled. */
const GROUPS = 26;

const mixed = (
  from: Triangles,
  small: number,
  large: number,
  slivers: number,
): ScreenTriangle[] => [...from.small(small), ...from.large(large), ...from.slivers(slivers)];

function byIds(path: string, triangles: ScreenTriangle[], changes?: Partial<Case>): Case {
  const groups: Group[] = [{ triangles, color: [1, 1, 1, 1] }];
  return { path, groups, channel: 'triangle', camera: 'orthographic', samples: 1, ...changes };
}

/** Any two groups differ by a half or more in red, green or blue, and none is black. */
function byColors(
  path: string,
  samples: 1 | 4,
  create: (index: number) => [triangles: ScreenTriangle[], alpha: number],
): Case {
  const groups = range(GROUPS).map((i): Group => {
    const [triangles, alpha] = create(i);
    const [red, green, blue] = [1, 3, 9].map((place) => (Math.floor((i + 1) / place) % 3) / 2);
    return { triangles, color: [red, green, blue, alpha] };
  });
  return { path, groups, channel: 'color', camera: 'orthographic', samples };
}

/** Some samples get more than eight layers. */
function layers(path: string, samples: 1 | 4, from: Triangles): Case {
  return byColors(path, samples, (i) =>
    i % 5 ? [mixed(from, 6, 3, 3), 1 / 4] : [mixed(from, 6, 1, 2), 1],
  );
}

/** The tests hold that these seeds bring no two sloped triangles too near to be told apart. */
export function createCases(): Case[] {
  const [sloped, flat] = [new Triangles(3, 0.5), new Triangles(2, 0)];
  const limits = { binnedTriangles: 4, listedFragments: 64 };
  return [
    byIds('small', sloped.small(1200)),
    byIds('large', [...sloped.large(24), ...sloped.huge(4)]),
    byIds('slivers', sloped.slivers(150)),
    byIds('spill', mixed(sloped, 200, 24, 40), { limits }),
    byIds('clipped', [...sloped.throughPlanes(30), ...sloped.throughGuardBand(8)], {
      camera: 'perspective',
    }),
    byColors('samples', 4, (i) => [mixed(sloped, 8, i % 2, 2), 1]),
    layers('layers', 1, flat),
    layers('layers with samples', 4, flat),
    byIds('lens', mixed(flat, 300, 12, 20), { camera: 'fisheye' }),
  ];
}
