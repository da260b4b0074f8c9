import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { CHANNELS, draw, rasterizer, redraw } from '../support/draw.ts';
import { ball, BUSY_FRAME, busyScene, perspectiveFrame, placed } from '../support/scenes.ts';
import { countCalls } from '../support/spies.ts';

function field(count: number, meshOf: (i: number) => number) {
  return Array.from({ length: count }, (_, i) => placed(meshOf(i), [i % 9, (i % 7) - 3, -9 - i]));
}

test('a steady frame allocates nothing and creates no bind group or pipeline', async () => {
  const scene = busyScene();
  await draw(scene, BUSY_FRAME, ['color']);
  const creators = ['Buffer', 'Texture', 'Sampler', 'ComputePipeline', 'QuerySet'];
  const created = countCalls(device, ...creators.map((kind) => `create${kind}`));
  // The first frame builds no depth pyramid, so the second still has that to bind.
  rasterizer.render(BUSY_FRAME);
  const bound = countCalls(device, 'createBindGroup');
  rasterizer.setInstanceMatrices(placed(0, [1, 2, 3]).matrix, 4);
  rasterizer.render(perspectiveFrame(160, 120, { eye: [1, 2, 3] }));
  expect([created(), bound()]).toEqual([0, 0]);
  rasterizer.render(perspectiveFrame(161, 120));
  expect(Math.min(created(), bound())).toBeGreaterThan(0);
});

test('moved instances draw as a new scene with those matrices does', async () => {
  const scene = busyScene();
  const before = await draw(scene, BUSY_FRAME, CHANNELS);
  const moved = [placed(2, [0, 1, -1], [-1, 1, 1]), placed(0, [1, 2, -2], [1, 0.5, 1], 2)];
  rasterizer.setInstanceMatrices(Float64Array.from(moved.flatMap(({ matrix }) => [...matrix])), 2);
  expectSameChannels(await rasterizer.read(CHANNELS), before, BUSY_FRAME);
  const after = await redraw(BUSY_FRAME, CHANNELS);
  scene.instances.splice(2, 2, ...moved);
  expectSameChannels(after, await draw(scene, BUSY_FRAME, CHANNELS), BUSY_FRAME);
  expect(after.instance).toContain(2);
});

test.each([
  ['15 numbers', new Float32Array(15), 0, /15 numbers/],
  ['a run past the end', new Float32Array(32), 32, /2 from instance 32.*33 instances/],
  ['a negative start', new Float32Array(16), -1, /instance -1/],
  ['NaN', new Float32Array(32).fill(NaN, 20), 3, /instance 4 holds NaN/],
])('moving instances by %s is refused, and none moves', async (_, matrices, first, message) => {
  const before = await draw(busyScene(), BUSY_FRAME, ['instance']);
  expect(() => rasterizer.setInstanceMatrices(matrices, first)).toThrow(message);
  expectSameChannels(await redraw(BUSY_FRAME, ['instance']), before, BUSY_FRAME);
});

test('2,000 distinct meshes take as many dispatches as 2,000 instances of one', async () => {
  const pass = GPUComputePassEncoder.prototype;
  const dispatches = countCalls(pass, 'dispatchWorkgroups', 'dispatchWorkgroupsIndirect');
  const counts = [];
  for (const meshes of [1, 2000]) {
    const instances = field(2000, (i) => i % meshes);
    await rasterizer.setScene({ meshes: Array.from({ length: meshes }, () => ball(0)), instances });
    const before = dispatches();
    rasterizer.render(BUSY_FRAME);
    counts.push(dispatches() - before);
  }
  expect(counts[1]).toBe(counts[0]);
  expect(counts[1]).toBeLessThan(50);
});

test('working memory does not grow with the instances', async () => {
  const limited = await createRasterizer({ device, limits: { batchClusters: 256 } });
  onTestFinished(() => limited.destroy());
  const working = [];
  for (const count of [30, 300]) {
    await draw({ meshes: [ball(3)], instances: field(count, () => 0) }, BUSY_FRAME, [], limited);
    working.push((await limited.statistics()).memory.working);
  }
  expect(working[1]).toBe(working[0]);
});

test('more triangles than ids are refused before any work is done', async () => {
  const mesh = { positions: new Float32Array(9), indices: new Uint16Array(3 * 2 ** 20) };
  const onProgress = vi.fn();
  const upload = rasterizer.setScene(
    { meshes: [mesh], instances: field(4096, () => 0) },
    { onProgress },
  );
  await expect(upload).rejects.toMatchObject({ name: 'RastrumError', code: 'limit-exceeded' });
  expect(onProgress).not.toHaveBeenCalled();
});

test('setScene reports rising progress that ends at 1', async () => {
  const fractions = [];
  await rasterizer.setScene({ meshes: [ball(7)] }, { onProgress: (each) => fractions.push(each) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test.each(['timestamps', 'queue'])('profile times every stage by %s', async (method) => {
  const timed = await createRasterizer(method === 'queue' ? { device } : {});
  onTestFinished(() => timed.destroy());
  await timed.setScene({ meshes: [ball(2)], instances: [placed(0, [0, 0, -3])] });
  const times = await timed.profile(BUSY_FRAME);
  expect(times.method).toBe(timed.device.features.has('timestamp-query') ? 'timestamps' : 'queue');
  const stages = ['cull', 'transform', 'small depth', 'small ids', 'bin', 'tiles', 'shade'];
  expect(Object.keys(times.milliseconds)).toEqual(expect.arrayContaining(stages));
  expect(Object.values(times.milliseconds).every((time) => time >= 0)).toBe(true);
  expect((await timed.read(['instance'])).instance).toContain(0);
});

test.each([
  ['one mesh', 6000, 1],
  ['instances', 1, 6000],
])(
  'a deep stack of frame-filling triangles in %s is split over submissions',
  async (_, triangles, count) => {
    const positions = Array.from({ length: triangles }, (_, i) =>
      [-9, -9, 9, -9, 0, 9].flatMap((value, k) => (k % 2 ? [value, -2 - i / 4096] : [value])),
    );
    const instances = Array.from({ length: count }, (_, i) => placed(0, [0, 0, -i / 4096]));
    await rasterizer.setScene({
      meshes: [{ positions: Float32Array.from(positions.flat()) }],
      instances,
    });
    const submissions = countCalls(device.queue, 'submit');
    rasterizer.render({ ...perspectiveFrame(8, 8), culling: false });
    expect(submissions()).toBeGreaterThan(3);
    const seen = await rasterizer.read(['triangle', 'instance']);
    expect(new Set([...seen.triangle, ...seen.instance])).toEqual(new Set([0]));
  },
);
