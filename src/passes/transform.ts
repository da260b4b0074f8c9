import { CameraMatrices, transformInstances } from '../../wgsl/transform/instances.wgsl';
import { transformVertices } from '../../wgsl/transform/transform.wgsl';
import type { Raster } from '../frame/band.ts';
import { eyeToScreen, type Frame } from '../frame/frame.ts';
import { encode, lowParts } from '../gpu/struct.ts';
import { WORKGROUP, WORKGROUPS_A_ROW } from '../../wgsl/common/frame.wgsl';
import type { Job } from './job.ts';

/** Gives each instance its matrix from object space to the screen. */
export function composeMatrices({ commands, scene, workspace, uniform, ...frame }: Frame): void {
  const toScreen = eyeToScreen(frame);
  const eye = new Uint32Array(Float64Array.of(...frame.settings.camera.eye, 0).buffer);
  const { count: instanceCount, matrices, visible } = scene.instances;
  const camera = encode(CameraMatrices, {
    toScreenHigh: toScreen,
    toScreenLow: lowParts(toScreen),
    toCamera: frame.matrices.worldToCamera.subarray(0, 12),
    eyeLow: eye.filter((_, i) => i % 2 === 0),
    eyeHigh: eye.filter((_, i) => i % 2 === 1),
    instanceCount,
  });
  const workgroups = Math.ceil(instanceCount / WORKGROUP) || 1;
  commands.stage('instances');
  commands.dispatch(
    transformInstances,
    {},
    {
      frame: uniform,
      camera,
      matrices: matrices.buffer,
      visible: visible.buffer,
      transforms: workspace.transforms,
    },
    [Math.min(workgroups, WORKGROUPS_A_ROW), Math.ceil(workgroups / WORKGROUPS_A_ROW)],
  );
}

export function transform({ commands, uniform, variant, workspace }: Raster, job: Job): void {
  const { transforms, batch, vertices } = workspace;
  commands.stage('transform');
  commands.dispatch(
    transformVertices,
    variant,
    { frame: uniform, page: job.batch.group.page, transforms, batch, vertices },
    { buffer: workspace.clusterDispatch, word: 0 },
  );
}
