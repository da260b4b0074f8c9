import { expect, it } from 'vitest';
import { createRastrumContender } from '../../../src/benchmark/rastrum-contender.ts';
import { runHeadline } from '../../../src/benchmark/run-headline.ts';
import { runWorkload } from '../../../src/benchmark/run-workload.ts';
import { mediumWorkload } from '../../../src/benchmark/workloads/sheets.ts';
import { createReferenceRenderer } from '../../../src/reference/renderer.ts';
import { device } from '../../support/device.ts';
import { spoiltDevice } from '../../support/spoilt-device.ts';

const workload = mediumWorkload({ width: 120, height: 64 });
const contenders = { rastrum: createRastrumContender, pipeline: createReferenceRenderer };

it('gives no time for a work shape that fails the check, though its picture is right', async () => {
  // Only the check has translucent layers. The hardware shape fails at once, which saves compiling.
  const spoilt = spoiltDevice((code) =>
    /fn blendLayers\(|LANE_BITS: u32 = 7/.test(code) ? `${code} no WGSL` : code,
  );
  const steps = await Array.fromAsync(
    runHeadline(spoilt, workload, { contenders, warmUps: 1, samples: 1 }),
  );
  const { headline, workShapes } = Object.assign({}, ...steps);
  expect(headline).toMatchObject({ exact: false, contenders: [{}, { picture: { same: true } }] });
  expect(workShapes.map(({ isDefault }) => isDefault)).toEqual([true, false]);
  for (const shape of workShapes) {
    expect(shape).toMatchObject({ exact: false, withheld: 'the check was not passed' });
    expect(shape.time).toBeUndefined();
  }
});

it('takes one warm-up and one sample once the budget is spent', async () => {
  const steps: string[] = [];
  const { samples } = await runWorkload(device, workload, {
    ...{ contenders: { pipeline: createReferenceRenderer }, warmUps: 5, samples: 9, budgetMs: 0 },
    onProgress: (_, step) => steps.push(step.split(' ')[0]),
  });
  expect([samples, steps]).toEqual([1, ['preparing', 'warming', 'timing', 'checking']]);
});
