import { Frame as FrameUniform, SUBPIXELS } from '../../wgsl/common/frame.wgsl';
import { rayColumns, type ScreenMatrices } from '../camera/screen.ts';
import type { Recorder } from '../gpu/commands.ts';
import { encode, type Encoded } from '../gpu/struct.ts';
import type { GpuScene } from '../upload/gpu-scene.ts';
import type { Settings } from './options.ts';
import type { Target } from './target.ts';
import type { Workspace } from './workspace.ts';

/** All that a pass needs to know. */
export interface Frame {
  scene: GpuScene;
  workspace: Workspace;
  target: Target;
  settings: Settings;
  matrices: ScreenMatrices;
  uniform: Encoded<'Frame'>;
  commands: Recorder;
}

/** `sample` is where a pixel is sampled, in subpixels from its corner. */
export function frameUniform(
  { settings, matrices, target }: Pick<Frame, 'settings' | 'matrices' | 'target'>,
  sample = [SUBPIXELS / 2, SUBPIXELS / 2],
): Encoded<'Frame'> {
  const { screenToCamera } = matrices;
  const row = (i: number): number[] => [0, 4, 8, 12].map((k) => screenToCamera[k + i]);
  return encode(FrameUniform, {
    size: [target.width, target.height],
    sample,
    clearColor: settings.clearColor,
    wireColor: settings.wireColor,
    toCameraZ: row(2),
    toCameraW: row(3),
    toRay: rayColumns(screenToCamera).flatMap((column) => [...column, 0]),
    zero: 0,
    lineRadius: Math.round((settings.lineWidth * SUBPIXELS) / 2),
    pointRadius: Math.round((settings.pointSize * SUBPIXELS) / 2),
    sampleWeight: 1 / settings.samples,
    depthSteps: settings.depthBits < 32 ? 2 ** settings.depthBits : 0,
    grids: target.grids.flatMap(({ firstCell, width, height }) => [firstCell, width, height, 0]),
  });
}

/** The bindings that lead from a key to its surface, for the draws of one page. */
export function surfaceBindings(
  { uniform, scene, workspace }: Frame,
  page: GPUBuffer,
): { frame: Encoded<'Frame'> } & Record<'page' | 'tables' | 'owners' | 'transforms', GPUBuffer> {
  const { tables, owners } = scene;
  return { frame: uniform, page, tables, owners, transforms: workspace.transforms };
}
