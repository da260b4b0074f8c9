import { range } from 'd3-array';
import type { AlphaMode, Material, Pixels } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import type { FrameSize, Workload } from '../types.ts';
import { patternImage } from './patterns.ts';
import { singleSheetWorkload } from './sheets.ts';

const SIDE = 8;
const MODES: AlphaMode[] = ['opaque', 'mask', 'blend'];

/** Alpha rises from the top row to the bottom one, so that a mask really cuts. */
function fading(image: Pixels): Pixels {
  const { data } = image;
  for (let i = 3; i < data.length; i += 4) data[i] = (255 * i) / data.length;
  return image;
}

/** Overlapping sheets on a grid, each with a texture of its own, taking the modes in turn. */
export function alphaModesWorkload(size: FrameSize): Workload {
  const sheet = singleSheetWorkload(size, (size.width * size.height) / 200);
  const cells = range(SIDE ** 2);
  const meshes = cells.map((material) => ({ ...sheet.scene.meshes[0], material }));
  const materials = cells.map((i): Material => ({
    texture: { image: fading(patternImage(i)) },
    alphaMode: MODES[i % MODES.length],
  }));
  const place = (index: number): number => (index + 0.5) / SIDE - 0.5;
  const instances = cells.map((mesh) => {
    const at = [
      size.width * place(mesh % SIDE),
      size.height * place(Math.floor(mesh / SIDE)),
      (-size.height * mesh) / 1000,
    ];
    return { mesh, matrix: mat4d.scale(mat4d.translation(at), [1.5 / SIDE, 1.5 / SIDE, 1]) };
  });
  return {
    ...sheet,
    name: '64 meshes, three alpha modes',
    layers: undefined,
    scene: { meshes, materials, instances },
  };
}
