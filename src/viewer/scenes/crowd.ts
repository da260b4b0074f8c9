// Peg figures on the terraces of a round theatre: a few meshes, thousands of instances.
import type { Instance, Mesh } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { sceneBounds } from '../../scene/bounds.ts';
import { lathe, type Ring } from './meshes.ts';
import type { Exhibit } from './types.ts';

/** Linear rgb. */
const COATS = [
  [0.9, 0.8, 0.62],
  [0.9, 0.42, 0.06],
  [0.78, 0.12, 0.07],
  [0.3, 0.07, 0.22],
  [0.03, 0.1, 0.3],
  [0.03, 0.42, 0.36],
];
const FACES = [
  [0.9, 0.62, 0.42],
  [0.55, 0.3, 0.15],
  [0.25, 0.12, 0.06],
];
const STONE = [0.2, 0.22, 0.27];

const TERRACES = 22;
const [ARENA_RADIUS, TREAD, RISE, SPACING] = [3, 1, 0.42, 0.72];
const [BODY_RINGS, HEAD_RINGS, FIGURE_SECTORS] = [12, 10, 20];
const [BODY_HEIGHT, HEAD_RADIUS] = [0.85, 0.2];
/** An irrational step scatters a choice evenly, and the same on every visit. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

const shade = (color: number[], light: number): number[] => color.map((value) => value * light);

/** Darker towards the feet, as among neighbours. */
function createFigure(coat: number[], face: number[]): Mesh {
  const body = Array.from({ length: BODY_RINGS }, (_, i): Ring => {
    const up = Math.sin(((Math.PI / 2) * i) / BODY_RINGS);
    const radius = (0.3 - 0.07 * Math.sin(2.2 * up)) * Math.sqrt(1 - up ** 8);
    return { radius, y: BODY_HEIGHT * up, color: shade(coat, 0.25 + 0.75 * up) };
  });
  const head = Array.from({ length: HEAD_RINGS }, (_, i): Ring => {
    const radians = 0.35 + ((Math.PI - 0.35) * i) / (HEAD_RINGS - 1);
    const y = BODY_HEIGHT + HEAD_RADIUS * (0.92 - Math.cos(radians));
    return { radius: HEAD_RADIUS * Math.sin(radians), y, color: face };
  });
  return lathe([...body, ...head], FIGURE_SECTORS);
}

/** From the outer wall's foot, over the rim and down the steps to the middle. */
function createTheatre(): Mesh {
  const steps = Array.from({ length: TERRACES }, (_, i) => TERRACES - i).flatMap((step) => [
    [ARENA_RADIUS + step * TREAD, step * RISE, 0.5],
    [ARENA_RADIUS + (step - 1) * TREAD, step * RISE, 1],
    [ARENA_RADIUS + (step - 1) * TREAD, (step - 1) * RISE, 0.3],
  ]);
  const profile = [[ARENA_RADIUS + TERRACES * TREAD, 0, 0.1], ...steps, [0, 0, 3]];
  const rings = profile.map(([radius, y, light]) => ({ radius, y, color: shade(STONE, light) }));
  return { ...lathe(rings, 96), material: 0 };
}

function seatCrowd(): Instance[] {
  const instances: Instance[] = [];
  for (let terrace = 0; terrace < TERRACES; terrace++) {
    const radius = ARENA_RADIUS + (terrace + 0.5) * TREAD;
    const seats = Math.floor((2 * Math.PI * radius) / SPACING);
    for (let seat = 0; seat < seats; seat++) {
      const turns = (seat + terrace / 2) / seats;
      const chance = (instances.length * GOLDEN_RATIO) % 1;
      // The coats form two sets of spiral arms.
      const coat = Math.floor(COATS.length * (2 * turns + terrace / 18)) % COATS.length;
      const face = Math.floor(FACES.length * ((7 * chance) % 1));
      const place = mat4d.rotationY(2 * Math.PI * turns);
      mat4d.translate(place, [0, (terrace + 1) * RISE, radius], place);
      const matrix = mat4d.uniformScale(place, 0.88 + 0.24 * chance);
      instances.push({ mesh: coat * FACES.length + face, matrix });
    }
  }
  return instances;
}

export function createCrowd(): Exhibit {
  const figures = COATS.flatMap((coat) => FACES.map((face) => createFigure(coat, face)));
  const scene = {
    meshes: [...figures, createTheatre()],
    materials: [{ unlit: true }],
    instances: [...seatCrowd(), { mesh: figures.length, matrix: mat4d.identity() }],
  };
  return {
    name: 'Crowd',
    scene,
    subject: sceneBounds(scene),
    backdrop: [],
    direction: { yawRadians: 0, pitchRadians: 0.6 },
  };
}
