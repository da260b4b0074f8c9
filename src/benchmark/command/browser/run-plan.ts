import { createReferenceRenderer } from '../../../reference/renderer.ts';
import { describeEnvironment, requestAdapter, requestBenchmarkDevice } from '../../device.ts';
import { createRastrumContender } from '../../rastrum-contender.ts';
import { runWorkload } from '../../run-workload.ts';
import type { CreateContender, FrameSize, Workload } from '../../types.ts';
import { pointsWorkload } from '../../workloads/points.ts';
import {
  largeWorkload,
  mediumWorkload,
  microWorkload,
  SWEEP_PIXELS,
  sweepWorkload,
} from '../../workloads/sheets.ts';
import type { ContenderName, Plan, WorkloadName } from '../protocol.ts';
import { crowdWorkload, scanWorkload } from './dragons.ts';
import { runScaleCase } from './scale/cases.ts';
import { send, sendPicture } from './send.ts';
import { createThreeContender } from './three/contender.ts';

const CONTENDERS: Record<ContenderName, CreateContender> = {
  rastrum: createRastrumContender,
  pipeline: createReferenceRenderer,
  three: createThreeContender,
};

const WORKLOADS: Record<WorkloadName, (size: FrameSize) => Workload | Promise<Workload>> = {
  scan: scanWorkload,
  micro: microWorkload,
  crowd: crowdWorkload,
  medium: mediumWorkload,
  large: largeWorkload,
  points: pointsWorkload,
};

async function measure(kind: 'workloads' | 'sweep', workload: Workload, plan: Plan): Promise<void> {
  const { name, width, height } = workload;
  await send({ kind: 'progress', text: `Running ${name}…` });
  // three.js's compute rasterizer draws triangles only.
  const names = plan.contenders.filter(
    (each) => each !== 'three' || workload.primitive !== 'point',
  );
  // A new device, so that nothing of the last workload is left in memory.
  const device = await requestBenchmarkDevice();
  try {
    const result = await runWorkload(device, workload, {
      ...plan,
      contenders: Object.fromEntries(names.map((each) => [each, CONTENDERS[each]])),
      onPicture: plan.pictures
        ? (by, rgba) => sendPicture(`${name}-${by}`, new ImageData(rgba, width, height))
        : undefined,
    });
    await send({ kind, result });
  } finally {
    device.destroy();
  }
}

export async function runPlan(plan: Plan): Promise<void> {
  const environment = describeEnvironment((await requestAdapter()).info);
  await send({ kind: 'environment', environment });
  for (const name of plan.workloads) {
    await measure('workloads', await WORKLOADS[name](plan.size), plan);
  }
  for (const pixels of plan.sweep ? SWEEP_PIXELS : []) {
    await measure('sweep', sweepWorkload(plan.size, pixels), plan);
  }
  for (const name of plan.scale) {
    await send({ kind: 'progress', text: `Running ${name}…` });
    await send({ kind: 'scale', result: await runScaleCase(name) });
  }
}
