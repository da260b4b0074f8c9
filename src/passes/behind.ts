// The picture that glass looks through to.
import * as WGSL from '../../wgsl/physical/behind.wgsl';
import type { Band } from '../frame/band.ts';
import type { Frame } from '../frame/frame.ts';
import { squaresOver } from '../gpu/commands.ts';
import { sizeAt } from '../upload/images.ts';
import { eachPixel } from './composite.ts';

/** Keeps one band's solid surfaces. */
export function keepBehind(band: Band, sums: GPUBuffer): void {
  const { commands, variant, uniform, target, lensBindings, lightBindings } = band;
  const bindings = {
    ...lightBindings!,
    ...lensBindings,
    frame: uniform,
    sums,
    level: target.behind.levels[0],
  };
  commands.stage('behind glass');
  commands.dispatch(WGSL.keepBehind, variant, bindings, eachPixel(band));
}

export function blurBehind({ commands, target, lightBindings }: Frame): void {
  const { texture, levels, scratch, scratchView } = target.behind;
  for (let mipLevel = 1; mipLevel < levels.length; mipLevel++) {
    const size = sizeAt(target, mipLevel);
    const bindings = { ...lightBindings!, sharper: levels[mipLevel - 1], level: scratchView! };
    commands.dispatch(WGSL.blurBehind, {}, bindings, squaresOver(size));
    commands.copy({ texture: scratch! }, { texture: texture!, mipLevel }, size);
  }
}
