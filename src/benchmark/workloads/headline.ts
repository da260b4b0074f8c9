// The scene whose figure people quote. It is the same at every frame size and on every adapter.
import { mat4d } from 'wgpu-matrix';
import type { FrameSize, Workload } from '../types.ts';
import { LAYER_SPACING, SHUFFLED_LAYERS, singleSheetWorkload } from './sheets.ts';

/** Raise it with any change to the triangles, the texture or the camera's path. */
export const HEADLINE_VERSION = 1;

/** 960×540 cells: small triangles, which still reach a pixel centre from 1280×720 on. */
const DESIGN_SIZE = { width: 1920, height: 1080 };
const DESIGN_PIXELS_PER_TRIANGLE = 2;

/** Four sheets that face the camera, each of which fills a 16:9 frame: 4,147,200 triangles. */
export function headlineWorkload(size: FrameSize): Workload {
  const sheet = singleSheetWorkload(DESIGN_SIZE, DESIGN_PIXELS_PER_TRIANGLE);
  const instances = SHUFFLED_LAYERS.map((layer) => ({
    mesh: 0,
    matrix: mat4d.uniformScaling(1 + LAYER_SPACING * layer),
  }));
  return {
    ...sheet,
    ...size,
    name: 'headline',
    sceneVersion: HEADLINE_VERSION,
    scene: { ...sheet.scene, instances },
    layers: instances.length,
    culling: false,
  };
}
