// The scene that the page opens on: three textured objects on a floor that runs to the horizon.
import { roundedCube, sphere, torus } from 'primitive-geometry';
import type { Instance, Mesh, Pixels } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { sceneBounds } from '../../scene/bounds.ts';
import { createFloor } from './floor.ts';
import { toMesh } from './meshes.ts';
import { chequerTexture, globeTexture, stripeTexture, tileTexture } from './textures.ts';
import type { Exhibit } from './types.ts';

interface Piece {
  mesh: Mesh;
  image: Pixels;
  centre: [number, number, number];
  yawRadians: number;
  rollRadians: number;
  shadowRadius: number;
}

function createPieces(): Piece[] {
  return [
    {
      mesh: toMesh(roundedCube({ sx: 1.3, radius: 0.08, roundSegments: 4 })),
      image: tileTexture(),
      centre: [-1.75, 0.65, 0.7],
      yawRadians: 0.95,
      rollRadians: 0,
      shadowRadius: 1.05,
    },
    {
      mesh: toMesh(torus({ radius: 0.85, minorRadius: 0.34, segments: 96, minorSegments: 40 }), 5),
      image: stripeTexture(),
      centre: [0, 1.19, -0.6],
      yawRadians: -0.15,
      rollRadians: 0,
      shadowRadius: 0.85,
    },
    {
      mesh: toMesh(sphere({ radius: 0.7, nx: 72, ny: 36 })),
      image: globeTexture(),
      centre: [1.9, 0.7, -0.1],
      yawRadians: -0.5,
      rollRadians: -0.45,
      shadowRadius: 0.7,
    },
  ];
}

export function createShowcase(): Exhibit {
  const pieces = createPieces();
  const meshes = pieces.map(({ mesh }, material) => ({ ...mesh, material }));
  const instances = pieces.map(({ centre, yawRadians, rollRadians }, mesh): Instance => {
    const turned = mat4d.rotateY(mat4d.translation(centre), yawRadians);
    return { mesh, matrix: mat4d.rotateZ(turned, rollRadians) };
  });
  const floor = createFloor(
    pieces.map(({ centre: [x, , z], shadowRadius }) => ({ x, z, radius: shadowRadius })),
  );
  return {
    name: 'Showcase',
    scene: {
      meshes: [...meshes, { ...floor, material: pieces.length }],
      materials: [
        ...pieces.map(({ image }) => ({ texture: { image } })),
        { texture: { image: chequerTexture() }, unlit: true },
      ],
      instances: [...instances, { mesh: meshes.length, matrix: mat4d.identity() }],
    },
    subject: sceneBounds({ meshes, instances }),
    backdrop: [sceneBounds({ meshes: [floor] })],
    direction: { yawRadians: 0.3, pitchRadians: 0.24 },
  };
}
