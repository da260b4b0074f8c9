// Three panes through one centre. Each is partly before and partly behind the others, so no order
// of triangles can draw them: every pixel sorts its own layers.
import { sphere } from 'primitive-geometry';
import type { Instance, Material, Mesh } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { sceneBounds } from '../../scene/bounds.ts';
import { createFloor } from './floor.ts';
import { rectangle, toMesh } from './meshes.ts';
import { chequerTexture, globeTexture } from './textures.ts';
import type { Exhibit } from './types.ts';

const [LENGTH, WIDTH] = [3.2, 2];
const OPACITY = 0.55;
/** Linear rgb. */
const TINTS = [
  [0.95, 0.1, 0.06],
  [0.02, 0.42, 0.9],
  [1, 0.62, 0.03],
];

export function createGlass(): Exhibit {
  const centre = mat4d.translation([0, LENGTH / 2, 0]);
  const pane = rectangle(LENGTH, WIDTH);
  const rim: Mesh = {
    positions: pane.positions,
    indices: Uint16Array.of(0, 1, 1, 2, 2, 3, 3, 0),
    topology: 'lines',
  };
  // A third of a turn about the diagonal takes x to y, y to z and z to x.
  const turns = TINTS.map((_, i) => mat4d.axisRotate(centre, [1, 1, 1], (2 * Math.PI * i) / 3));
  const parts = [
    ...TINTS.flatMap(([r, g, b], i): [Mesh, Material, Instance['matrix']][] => [
      [
        pane,
        { color: [r, g, b, OPACITY], alphaMode: 'blend', doubleSided: true, unlit: true },
        turns[i],
      ],
      [rim, { color: [r, g, b, 1] }, turns[i]],
    ]),
    [
      toMesh(sphere({ radius: 0.45, nx: 48, ny: 24 })),
      { texture: { image: globeTexture() } },
      centre,
    ],
    [
      createFloor([{ x: 0, z: 0, radius: 0.8 }]),
      { texture: { image: chequerTexture() }, color: [0.45, 0.45, 0.45, 1], unlit: true },
      mat4d.identity(),
    ],
  ] satisfies [Mesh, Material, Instance['matrix']][];
  const meshes = parts.map(([mesh], material) => ({ ...mesh, material }));
  const instances = parts.map(([, , matrix], mesh) => ({ mesh, matrix }));
  return {
    name: 'Intersecting glass',
    scene: { meshes, materials: parts.map(([, material]) => material), instances },
    subject: sceneBounds({ meshes, instances: instances.slice(0, -1) }),
    backdrop: [sceneBounds({ meshes, instances: instances.slice(-1) })],
    direction: { yawRadians: 0.65, pitchRadians: 0.36 },
  };
}
