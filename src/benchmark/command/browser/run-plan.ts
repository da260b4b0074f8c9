import { requestAdapter } from '../../../adapter.ts';
import { describeEnvironment, requestBenchmarkDevice } from '../../device.ts';
import { defaultWorkShape, runHeadline, runOtherShape } from '../../run-headline.ts';
import { type RunOptions, runWorkload } from '../../run-workload.ts';
import type { Workload } from '../../types.ts';
import { headlineWorkload } from '../../workloads/headline.ts';
import { SWEEP_PIXELS, sweepWorkload } from '../../workloads/sheets.ts';
import type { Plan } from '../protocol.ts';
import { contendersFor, WORKLOADS } from './catalogue.ts';
import { runScaleCase } from './scale/cases.ts';
import { send, sendPicture } from './send.ts';
import { runWork } from './work.ts';

async function measure(
  kind: 'headline' | 'workloads' | 'sweep',
  workload: Workload,
  plan: Plan,
): Promise<void> {
  const { name, width, height } = workload;
  const contenders = contendersFor(workload, plan);
  if (Object.keys(contenders).length === 0) {
    return send({ kind: 'progress', text: `No chosen contender can draw ${name}.` });
  }
  await send({ kind: 'progress', text: `Running ${name}…` });
  // A new device, so that nothing of the last workload is left in memory.
  const device = await requestBenchmarkDevice();
  try {
    const options: RunOptions = {
      ...plan,
      contenders,
      onPicture: plan.pictures
        ? (by, rgba) => sendPicture(`${name}-${by}`, new ImageData(rgba, width, height))
        : undefined,
    };
    if (kind === 'headline') {
      const run = runHeadline(device, workload, options, plan.workShape);
      for await (const findings of run) await send({ kind, findings });
      const result = await runOtherShape(device, workload, options, plan.workShape);
      await send({ kind: 'workShapes', result });
    } else {
      await send({ kind, result: await runWorkload(device, workload, options) });
    }
  } finally {
    device.destroy();
  }
}

export async function runPlan(plan: Plan): Promise<void> {
  const environment = describeEnvironment((await requestAdapter()).info);
  const device = await requestBenchmarkDevice();
  environment.workShape = plan.workShape ?? (await defaultWorkShape(device));
  device.destroy();
  await send({ kind: 'environment', environment });
  if (plan.headline) await measure('headline', headlineWorkload(plan.size), plan);
  for (const name of plan.workloads) {
    await measure('workloads', { ...(await WORKLOADS[name](plan.size)), name }, plan);
  }
  for (const pixels of plan.sweep ? SWEEP_PIXELS : []) {
    await measure('sweep', sweepWorkload(plan.size, pixels), plan);
  }
  for (const name of plan.scale) {
    await send({ kind: 'progress', text: `Running ${name}…` });
    await send({ kind: 'scale', result: await runScaleCase(name, plan.workShape) });
  }
  if (plan.work) {
    const announce = (name: string): Promise<void> =>
      send({ kind: 'progress', text: `Counting ${name}…` });
    await send({ kind: 'work', result: await runWork(plan, announce) });
  }
}
