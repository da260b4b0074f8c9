// Jittered sheets that fill the frame. A world unit is one pixel on the nearest sheet.
import { randomLcg } from 'd3-random';
import type { Material, Mesh } from 'rastrum';
import type { FrameSize, Workload } from '../types.ts';
import { benchmarkMaterial, gridIndices, joinMeshes, sway } from './common.ts';

const SEED = 1;
const FOV_Y_RADIANS = Math.PI / 4;
/** Too little to fold a triangle over. */
const JITTER_CELLS = 0.2;
/** The camera's reach, and the sheets' overhang. Small, so that culling gains next to nothing. */
const SWAY_HEIGHTS = 1 / 200;
/** From one sheet to the next, in distances of the nearest. */
export const LAYER_SPACING = 0.25;
/** Too close for occlusion culling to tell the sheets apart. */
const STACK_SPACING = 0.005;
/** 0 is the nearest. Two of these are in front when drawn, the mean over all orders of four. */
export const SHUFFLED_LAYERS = [2, 0, 3, 1];

/** Half a decade apart. */
export const SWEEP_PIXELS = [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000, 10_000];

const eyeDistance = (height: number): number => height / 2 / Math.tan(FOV_Y_RADIANS / 2);

function createSheet(
  { width, height }: FrameSize,
  pixelsPerTriangle: number,
  layer: number,
  spacing: number,
  random: () => number,
): Mesh {
  const rows = Math.max(Math.round(height / Math.sqrt(2 * pixelsPerTriangle)), 1);
  const columns = Math.max(Math.round((width * height) / (2 * pixelsPerTriangle * rows)), 1);
  const scale = 1 + spacing * layer;
  const overhang = 2 * SWAY_HEIGHTS * height;
  const positions = new Float32Array(3 * (columns + 1) * (rows + 1));
  const uvs = new Float32Array(2 * (columns + 1) * (rows + 1));
  const jitter = (index: number, last: number): number =>
    (index + (index > 0 && index < last ? JITTER_CELLS * (2 * random() - 1) : 0)) / last;
  for (let row = 0, i = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, i++) {
      const x = (jitter(column, columns) - 0.5) * (width + overhang);
      const y = (jitter(row, rows) - 0.5) * (height + overhang);
      positions[3 * i] = scale * x;
      positions[3 * i + 1] = scale * y;
      positions[3 * i + 2] = -scale * eyeDistance(height);
      // Minified, so that two mip levels are blended. Each layer looks different.
      uvs[2 * i] = (2 * x) / height + layer / 4;
      uvs[2 * i + 1] = (-2 * y) / height;
    }
  }
  return { positions, uvs, indices: gridIndices(columns, rows), material: 0 };
}

function sheetWorkload(
  name: string,
  size: FrameSize,
  pixelsPerTriangle: number,
  layers: number[],
  spacing = LAYER_SPACING,
): Workload {
  const random = randomLcg(SEED);
  const meshes = layers.map((layer) =>
    createSheet(size, pixelsPerTriangle, layer, spacing, random),
  );
  const [reach, distance] = [SWAY_HEIGHTS * size.height, eyeDistance(size.height)];
  return {
    name,
    ...size,
    scene: { meshes, materials: [benchmarkMaterial()] },
    layers: layers.length,
    cameraAt: (frame) => ({
      eye: [reach * sway(frame).x, reach * sway(frame).y, 0],
      gaze: [0, 0, -1],
      up: [0, 1, 0],
      projection: {
        kind: 'perspective',
        fovY: FOV_Y_RADIANS,
        near: distance / 2,
        far: 2 * distance,
      },
    }),
  };
}

/** 4,147,200 triangles at 1280×720. */
export function microWorkload(size: FrameSize): Workload {
  return sheetWorkload('micro', size, 2 / 9, [0]);
}

export function mediumWorkload(size: FrameSize): Workload {
  return sheetWorkload('medium', size, 30, SHUFFLED_LAYERS);
}

export function largeWorkload(size: FrameSize): Workload {
  return sheetWorkload('large', size, 750, SHUFFLED_LAYERS);
}

export function singleSheetWorkload(size: FrameSize, pixelsPerTriangle: number): Workload {
  return sheetWorkload(`sheet-${pixelsPerTriangle}`, size, pixelsPerTriangle, [0]);
}

export function stackWorkload(size: FrameSize): Workload {
  const sheets = sheetWorkload('stack-30', size, 30, SHUFFLED_LAYERS, STACK_SPACING);
  return { ...sheets, scene: { ...sheets.scene, meshes: [joinMeshes(sheets.scene.meshes)] } };
}

/** Listed from back to front, so that plain blending gives the right picture. */
export function glassWorkload(size: FrameSize): Workload {
  const sheets = sheetWorkload('glass-750', size, 750, [3, 2, 1, 0]);
  const glass: Material = { ...benchmarkMaterial(), alphaMode: 'blend', color: [1, 1, 1, 0.5] };
  return { ...sheets, scene: { ...sheets.scene, materials: [glass] } };
}

/** One sheet, so that the sweep owes nothing to occlusion culling. */
export function sweepWorkload(size: FrameSize, pixelsPerTriangle: number): Workload {
  return sheetWorkload(`${pixelsPerTriangle} px`, size, pixelsPerTriangle, [0]);
}
