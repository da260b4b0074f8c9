import { transformVertices } from '../../wgsl/transform/transform.wgsl';
import type { Frame } from '../frame/frame.ts';
import type { Job } from './job.ts';

export function transform({ commands, uniform, workspace }: Frame, job: Job): void {
  const { transforms, batch, vertices } = workspace;
  commands.stage('transform');
  commands.dispatch(
    transformVertices,
    {},
    { frame: uniform, page: job.batch.group.page, transforms, batch, vertices },
    workspace.planned('clusters'),
  );
}
