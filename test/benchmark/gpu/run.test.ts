import type { Camera } from 'rastrum';
import { expect, it } from 'vitest';
import { createThreeContender } from '../../../src/benchmark/command/browser/three/contender.ts';
import { createRastrumContender } from '../../../src/benchmark/rastrum-contender.ts';
import { type RunOptions, runWorkload } from '../../../src/benchmark/run-workload.ts';
import type { CreateContender, WorkloadResult } from '../../../src/benchmark/types.ts';
import { mediumWorkload } from '../../../src/benchmark/workloads/sheets.ts';
import { createReferenceRenderer } from '../../../src/reference/renderer.ts';
import { device } from '../../support/device.ts';

const workload = mediumWorkload({ width: 120, height: 64 });

function run(
  others: RunOptions['contenders'],
  more?: Partial<RunOptions>,
): Promise<WorkloadResult> {
  const contenders = { rastrum: createRastrumContender, ...others };
  return runWorkload(device, workload, { contenders, warmUps: 1, samples: 2, ...more });
}

/** The render pipeline, calling `spy` before each frame. */
function watched(spy: (camera: Camera) => void): CreateContender {
  return async (...args) => {
    const contender = await createReferenceRenderer(...args);
    const draw = (camera: Camera): void => {
      spy(camera);
      contender.draw(camera);
    };
    return { ...contender, draw };
  };
}

it('gives ratios for three contenders that draw the same picture', async () => {
  const others = { pipeline: createReferenceRenderer, three: createThreeContender };
  const result = await run(others, { profile: true });
  const [ours, ...rest] = result.contenders;
  expect(result).toMatchObject({ submitted: 1024, coveredFraction: 1 });
  expect(result.pixelsEach).toBe(30);
  expect(ours.profile?.statistics.submitted).toBe(1024);
  expect(rest.map(({ picture }) => picture?.same)).toEqual([true, true]);
  for (const { speedUp, frameMs } of rest)
    expect(speedUp).toBe(frameMs.median / ours.frameMs.median);
});

it('withholds the ratio from a contender that leaves out the nearest sheet', async () => {
  const meshes = workload.scene.meshes.slice(2);
  const { contenders } = await run({
    lazy: () =>
      createReferenceRenderer(device, { ...workload, scene: { ...workload.scene, meshes } }),
  });
  expect(contenders[1].picture?.same).toBe(false);
  expect(contenders[1].speedUp).toBeUndefined();
});

it('moves the camera in every timed frame', async () => {
  const eyes: string[] = [];
  await run({ pipeline: watched(({ eye }) => eyes.push(eye.join())) });
  const timed = eyes.slice(0, -1);
  expect(timed.length).toBeGreaterThanOrEqual(3);
  expect(timed.filter((eye, i) => eye === timed[i - 1])).toEqual([]);
});

it('fails when WebGPU refuses a contender’s work', async () => {
  const broken = watched(() => device.createBuffer({ size: 4, usage: 0 }));
  await expect(run({ broken })).rejects.toThrow('WebGPU refused');
});

it('stops when cancelled', async () => {
  const controller = new AbortController();
  const running = run(
    { pipeline: watched(() => controller.abort()) },
    { signal: controller.signal },
  );
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
});
