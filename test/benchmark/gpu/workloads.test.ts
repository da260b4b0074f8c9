import { createRasterizer } from 'rastrum';
import { expect, it } from 'vitest';
import { contendersFor, WORKLOADS } from '../../../src/benchmark/command/browser/catalogue.ts';
import {
  countSecondFrames,
  dispatchWorkloads,
} from '../../../src/benchmark/command/browser/work.ts';
import { CONTENDERS } from '../../../src/benchmark/command/protocol.ts';
import type { Workload } from '../../../src/benchmark/types.ts';
import { comparePictures } from '../../../src/reference/difference.ts';
import { device } from '../../support/device.ts';

const size = { width: 192, height: 108 };

async function pictureOf(
  workload: Workload,
  name: 'rastrum' | 'pipeline',
): Promise<Uint8ClampedArray> {
  const create = contendersFor(workload, { contenders: [name] })[name];
  const contender = await create(device, workload);
  try {
    contender.draw(workload.cameraAt(1));
    return await contender.readPicture();
  } finally {
    contender.destroy();
  }
}

it.each(['stack-30', 'glass-750', 'sheet-750-ids', 'interior'] as const)(
  'draws %s as the pipeline does',
  async (name) => {
    const workload = await WORKLOADS[name](size);
    const check = comparePictures(
      await pictureOf(workload, 'rastrum'),
      await pictureOf(workload, 'pipeline'),
    );
    expect(check).toMatchObject({ same: true, coveredPixels: size.width * size.height });
  },
);

it.each(['rastrum', 'pipeline'] as const)('has %s smooth edges at 4 samples only', async (name) => {
  const sheet = await WORKLOADS['sheet-750-4x'](size);
  const [mesh] = sheet.scene.meshes;
  const scene = { ...sheet.scene, meshes: [{ ...mesh, indices: mesh.indices!.slice(0, 3) }] };
  const alphasOf = async (workload: Workload): Promise<number> =>
    new Set((await pictureOf(workload, name)).filter((_, i) => i % 4 === 3)).size;
  expect(await alphasOf({ ...sheet, scene })).toBe(5);
  expect(await alphasOf({ ...sheet, scene, samples: 1 })).toBe(2);
  const pictures = [
    await pictureOf({ ...sheet, scene }, name),
    await pictureOf({ ...sheet, scene }, name === 'rastrum' ? 'pipeline' : 'rastrum'),
  ] as const;
  expect(comparePictures(...pictures).same).toBe(true);
});

it('notices ids that are one out', async () => {
  const sheet = await WORKLOADS['sheet-750-ids'](size);
  const [mesh] = sheet.scene.meshes;
  const scene = { meshes: [{ ...mesh, indices: Uint32Array.of(0, 0, 0, ...mesh.indices!) }] };
  const check = comparePictures(
    await pictureOf(sheet, 'rastrum'),
    await pictureOf({ ...sheet, scene }, 'pipeline'),
  );
  expect(check.differingPixels).toBeGreaterThan(0.9 * check.coveredPixels);
});

it('enters three.js only where it can draw the workload', async () => {
  const entered = [];
  for (const name of [
    'sheet-30',
    'stack-30',
    'glass-750',
    'sheet-750-4x',
    'sheet-750-ids',
    'rods',
    'micro-unculled',
  ] as const) {
    if (contendersFor(await WORKLOADS[name](size), { contenders: ['three'] }).three)
      entered.push(name);
  }
  expect(entered).toEqual(['sheet-30', 'stack-30']);
});

it('enters the standard material alone beside us under an environment, and nowhere else', async () => {
  const sheet = await WORKLOADS['sheet-750'](size);
  const environment = { width: 2, height: 1, data: new Float32Array(6) };
  const entered = (workload: Workload) =>
    Object.keys(contendersFor(workload, { contenders: [...CONTENDERS] }));
  expect(entered(sheet)).toEqual(['rastrum', 'pipeline', 'three']);
  expect(entered({ ...sheet, environment })).toEqual(['rastrum', 'three-standard']);
});

it('counts a frame for each set of options', async () => {
  const [opaque] = dispatchWorkloads(size);
  const rasterizer = await createRasterizer({ device, workShape: 'hardware' });
  const [shaded, unshaded] = await countSecondFrames(rasterizer, opaque, [
    {},
    { color: false, into: undefined },
  ]).finally(() => rasterizer.destroy());
  expect(shaded.mostSamples).toBeGreaterThan(0);
  expect(unshaded.dispatches).toBeLessThan(shaded.dispatches);
});
