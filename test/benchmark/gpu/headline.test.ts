import { expect, it } from 'vitest';
import { describeEnvironment } from '../../../src/benchmark/device.ts';
import { createRastrumContender } from '../../../src/benchmark/rastrum-contender.ts';
import { runHeadline, runOtherShape } from '../../../src/benchmark/run-headline.ts';
import { runWorkload } from '../../../src/benchmark/run-workload.ts';
import { mediumWorkload } from '../../../src/benchmark/workloads/sheets.ts';
import { WORK_SHAPES } from '../../../src/frame/work-shape.ts';
import { createReferenceRenderer } from '../../../src/reference/renderer.ts';
import { device } from '../../support/device.ts';
import { spoiltDevice } from '../../support/spoilt-device.ts';

const workload = mediumWorkload({ width: 120, height: 64 });
const contenders = { rastrum: createRastrumContender, pipeline: createReferenceRenderer };
const options = { contenders, warmUps: 1, samples: 2 };

it('gives no time for a work shape that fails the check, though its picture is right', async () => {
  // Only the check has translucent layers.
  const spoilt = spoiltDevice((code) =>
    code.includes('fn blendLayers(') ? `${code} no WGSL` : code,
  );
  const [early, { headline, workShapes }] = await Array.fromAsync(
    runHeadline(spoilt, workload, options, 'software'),
  );
  expect(headline).toMatchObject({ exact: false, contenders: [{}, { picture: { same: true } }] });
  expect(workShapes).toMatchObject([{ exact: false, withheld: 'the check was not passed' }]);
  expect(workShapes[0].time).toBeUndefined();
  expect(early).toEqual({ workShapes });
});

it('checks and times the other work shape with that shape’s own shaders', async () => {
  const laneBits = new Set<string>();
  const watched = spoiltDevice((code) => {
    if (code.includes('fn transformVertices('))
      laneBits.add(/LANE_BITS: u32 = (\d)/.exec(code)![1]);
    return code;
  });
  const shape = await runOtherShape(watched, workload, options, 'software');
  expect(shape).toMatchObject({ workShape: 'hardware', exact: true, time: { samples: 2 } });
  expect(shape.isDefault).toBe(!describeEnvironment(device.adapterInfo).software);
  expect([...laneBits]).toEqual([String(WORK_SHAPES.hardware.LANE_BITS)]);
});

it('takes one warm-up and one sample once the budget is spent', async () => {
  const steps: string[] = [];
  const { samples } = await runWorkload(device, workload, {
    ...{ contenders: { pipeline: createReferenceRenderer }, warmUps: 5, samples: 9, budgetMs: 0 },
    onProgress: (_, step) => steps.push(step.split(' ')[0]),
  });
  expect([samples, steps]).toEqual([1, ['preparing', 'warming', 'timing', 'checking']]);
});
