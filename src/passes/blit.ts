// Copies a frame to a texture, with the only render passes.
import { blitColor, blitDepth } from '../../wgsl/blit.wgsl';
import type { Frame } from '../frame/frame.ts';
import type { Attachment } from '../gpu/pipelines.ts';

export function copyColor({ commands, uniform, target }: Frame, into: Attachment): void {
  commands.stage('blit');
  const LINEAR = !into.format.endsWith('unorm');
  commands.cover(blitColor, { LINEAR }, { frame: uniform, colors: target.colors }, into);
}

export function copyDepth({ commands, uniform, target }: Frame, into: Attachment): void {
  commands.stage('blit');
  commands.cover(blitDepth, {}, { frame: uniform, pixels: target.pixels }, into);
}
