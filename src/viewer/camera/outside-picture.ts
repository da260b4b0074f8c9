// Draws the scene and the view volume from outside. The morph is part of a `matrix` projection,
// so the scene is uploaded once and keeps its own matrices.
import {
  type Camera,
  cameraMatrix,
  createRasterizer,
  type Material,
  type Matrix,
  orthographicMatrix,
  type Rasterizer,
  type RenderOptions,
  type Scene,
} from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';
import type { Size } from '../canvas.ts';
import { radius, sceneBounds } from '../../scene/bounds.ts';
import { instancesOf } from '../../scene/fields.ts';
import type { Direction } from '../navigation/orbit.ts';
import { gpuFinished } from '../polling.ts';
import type { Exhibit } from '../scenes/types.ts';
import { showingCompilation } from '../ui/status.ts';
import type { Morph } from './morph.ts';

export type Segment = [Float64Array, Float64Array];

/** In display space, whose unit ball holds the view volume. */
const HALF_HEIGHT = 0.95;
const HALF_DEPTH = 1.6;
const CLEAR_COLOR = [0.006, 0.008, 0.012, 1] as const;
/** The style sheet's --accent, and a grey, in linear light. */
const EDGE_COLOR: Material['color'] = [0.807, 0.352, 0.072, 1];
const RAY_COLOR: Material['color'] = [0.4, 0.45, 0.53, 1];
const BACKDROP_COLOR: Material['color'] = [0.08, 0.09, 0.11, 1];
const BACKDROP_IN_SUBJECTS = 10;
const [EDGES, RAYS] = [12, 4];
const MIRROR = mat4d.scaling([-1, 1, 1]);
/** A small picture needs little working memory. */
const LIMITS = { listedFragments: 2 ** 20, binnedTriangles: 2 ** 15, binEntries: 2 ** 18 };

/**
 * Display space to the outside picture's canonical cube. It is parallel, so a box looks like one,
 * and w stays the morph's own: what lies behind the eye has w < 0, and is clipped.
 */
export function outsideMatrix({ yawRadians, pitchRadians }: Direction, aspect: number): Matrix {
  const [r, t] = [HALF_HEIGHT * aspect, HALF_HEIGHT];
  const box = orthographicMatrix({ l: -r, r, b: -t, t, n: HALF_DEPTH, f: -HALF_DEPTH });
  return mat4d.rotateY(mat4d.rotateX(box, pitchRadians), -yawRadians);
}

export function edgesOf({ corners }: Morph): Segment[] {
  return corners.flatMap((corner, i) =>
    [1, 2, 4].filter((bit) => !(i & bit)).map((bit): Segment => [corners[i | bit], corner]),
  );
}

export function raysOf({ corners, eye }: Morph): Segment[] {
  return corners.slice(4).map((corner, i) => [corner, eye?.rayStarts[i] ?? corner]);
}

/** Takes the unit segment on x to a segment. */
function segmentMatrix([from, to]: Segment): Matrix {
  const along = vec3d.subtract(to, from);
  return Float64Array.of(...along, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...from, 1);
}

/** A floor that fills the picture would drown the lines. */
function withDimBackdrop({ scene, subject, backdrop }: Exhibit): Scene {
  if (backdrop.length === 0) return scene;
  const dimmed = scene.meshes
    .filter(
      (mesh) => radius(sceneBounds({ meshes: [mesh] })) > BACKDROP_IN_SUBJECTS * radius(subject),
    )
    .map(({ material }) => material);
  const materials = scene.materials?.map((material, i) =>
    dimmed.includes(i) ? { ...material, color: BACKDROP_COLOR } : material,
  );
  return { ...scene, materials };
}

/** Each line is an instance of one segment. They come first, so they win ties of depth. */
function withLines(scene: Scene): Scene {
  const { meshes, materials = [] } = scene;
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0);
  const colors = [EDGE_COLOR, RAY_COLOR];
  const lines = Array.from({ length: EDGES + RAYS }, (_, i) => ({
    mesh: meshes.length + (i < EDGES ? 0 : 1),
    matrix: mat4d.identity(),
  }));
  return {
    meshes: [
      ...meshes,
      ...colors.map((_, i) => ({
        positions,
        topology: 'lines' as const,
        material: materials.length + i,
      })),
    ],
    materials: [...materials, ...colors.map((color) => ({ color, unlit: true }))],
    instances: [...lines, ...instancesOf(scene)],
  };
}

function joined(matrices: Matrix[]): Float64Array {
  const all = new Float64Array(16 * matrices.length);
  matrices.forEach((matrix, i) => all.set(matrix, 16 * i));
  return all;
}

export interface OutsideFrame {
  camera: Camera;
  morph: Morph;
  displayToCube: Matrix;
  size: Size;
  lineWidth: number;
}

export class OutsidePicture {
  readonly #rasterizer: Rasterizer;
  readonly #main: Rasterizer;
  #exhibit?: Exhibit;
  #mirrored = false;

  private constructor(rasterizer: Rasterizer, main: Rasterizer) {
    this.#rasterizer = rasterizer;
    this.#main = main;
  }

  /** Shares the device, geometry and textures of `main`, which draws the viewer's picture. */
  static async create(main: Rasterizer, canvas: HTMLCanvasElement): Promise<OutsidePicture> {
    const rasterizer = await createRasterizer({ device: main.device, canvas, limits: LIMITS });
    return new OutsidePicture(rasterizer, main);
  }

  async setExhibit(exhibit: Exhibit): Promise<void> {
    if (exhibit === this.#exhibit) return;
    const scene = withLines(withDimBackdrop(exhibit));
    await this.#rasterizer.setScene(scene, { reuse: this.#main });
    this.#exhibit = exhibit;
    this.#mirrored = false;
  }

  async draw({ camera, morph, displayToCube, size, lineWidth }: OutsideFrame): Promise<void> {
    const worldToCamera = cameraMatrix(camera.eye, camera.gaze, camera.up);
    const worldToDisplay = mat4d.multiply(morph.cameraToDisplay, worldToCamera);
    const determinant = mat4d.determinant(morph.cameraToDisplay);
    // Half way through a mirroring, everything is flat.
    if (determinant === 0) return;
    this.#setMirrored(determinant < 0);
    const mirror = this.#mirrored ? MIRROR : mat4d.identity();
    const displayToWorld = mat4d.multiply(mirror, mat4d.inverse(worldToDisplay));
    const lines = [...edgesOf(morph), ...raysOf(morph)].map((segment) =>
      mat4d.multiply(displayToWorld, segmentMatrix(segment)),
    );
    this.#rasterizer.setInstanceMatrices(joined(lines));

    const matrix = mat4d.multiply(displayToCube, mat4d.multiply(worldToDisplay, mirror));
    const options: RenderOptions = {
      // With this pose, M_cam is the identity.
      camera: {
        eye: [0, 0, 0],
        gaze: [0, 0, -1],
        up: [0, 1, 0],
        projection: { kind: 'matrix', matrix },
      },
      ...size,
      lineWidth,
      clearColor: CLEAR_COLOR,
    };
    await showingCompilation(this.#rasterizer.prepare(options));
    this.#rasterizer.render(options);
    await gpuFinished(this.#rasterizer);
  }

  destroy(): void {
    this.#rasterizer.destroy();
  }

  /** A mirror in a projection turns faces inside out. One in an instance's matrix does not. */
  #setMirrored(mirrored: boolean): void {
    if (mirrored === this.#mirrored) return;
    this.#mirrored = mirrored;
    const mirror = mirrored ? MIRROR : mat4d.identity();
    const matrices = instancesOf(this.#exhibit!.scene).map(({ matrix }) =>
      mat4d.multiply(mirror, matrix),
    );
    this.#rasterizer.setInstanceMatrices(joined(matrices), EDGES + RAYS);
  }
}
