// This needs a device of its own, since a device keeps the pipelines of every earlier test.
import { expect, test } from 'vitest';
import { perspectiveFrame, placed, wall } from '../support/scenes.ts';
import { countCalls } from '../support/spies.ts';
import { onNullDevice } from './support.ts';

test('setScene compiles what its hidden instances will need once they are shown', async () => {
  const { rasterizer, device, escaped } = await onNullDevice();
  // More layers than a sample has room for take further shaders.
  const instances = Array(9).fill({ ...placed(0, [0, 0, -3]), visible: false });
  const meshes = [{ ...wall([-1, -1, 1, 1], 0), material: 0 }];
  await rasterizer.setScene({ meshes, instances, materials: [{ alphaMode: 'blend' }] });
  const compiled = countCalls(device, 'createComputePipeline');
  for (const visible of [true, false]) {
    rasterizer.setInstanceVisibility(Array(9).fill(visible));
    rasterizer.render(perspectiveFrame(32, 32));
  }
  expect([compiled(), await escaped()]).toEqual([0, undefined]);
});
