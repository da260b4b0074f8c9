// The picture that glass looks through to.
import * as WGSL from '../../wgsl/physical/behind.wgsl';
import type { Frame } from '../frame/frame.ts';
import { Commands, squaresOver } from '../gpu/commands.ts';
import { sizeAt } from '../upload/images.ts';
import { eachPixel } from './composite.ts';

/** Keeps one band's solid surfaces. */
export function keepBehind(frame: Frame, sums: GPUBuffer): void {
  const { commands, variant, uniform, target, lensBindings, lightBindings } = frame;
  const bindings = {
    ...lightBindings!,
    ...lensBindings,
    frame: uniform,
    sums,
    level: target.behind.levels[0],
  };
  commands.stage('behind glass');
  commands.dispatch(WGSL.keepBehind, variant, bindings, eachPixel(frame));
}

export function blurBehind({ commands, target, lightBindings }: Frame): void {
  const { levels, scratch, keepLevel } = target.behind;
  for (let i = 1; i < levels.length; i++) {
    const bindings = { ...lightBindings!, sharper: levels[i - 1], level: scratch! };
    commands.dispatch(WGSL.blurBehind, {}, bindings, squaresOver(sizeAt(target, i)));
    if (commands instanceof Commands) keepLevel!(commands.encoder, i);
  }
}
