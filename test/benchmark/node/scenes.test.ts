import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { createField, domeCrowdWorkload } from '../../../src/benchmark/workloads/domes.ts';
import { headlineWorkload } from '../../../src/benchmark/workloads/headline.ts';
import { fullQueue } from '../../../src/viewer/benchmark-dialog/queues.ts';
import { groupStages, triangleSteps } from '../../../src/viewer/live/figures.ts';

// Not a check of the values: a change here means that the scene needs a new version.
it.each([
  [headlineWorkload, 1, '72a58520aaae'],
  [domeCrowdWorkload, 1, '5d3a63d799a8'],
])('keeps versioned scene %# as it is, at any frame size', (create, version, fingerprint) => {
  for (const size of [
    { width: 320, height: 180 },
    { width: 3840, height: 2160 },
  ]) {
    const { scene, sceneVersion, cameraAt } = create(size);
    const hash = createHash('sha256');
    const arrays = Object.values(scene.meshes[0]).filter((each) => each?.length);
    const { eye, gaze } = cameraAt(5);
    for (const numbers of [eye, gaze, ...arrays, ...scene.instances!.map(({ matrix }) => matrix)]) {
      // Rounded, because engines differ in the last bits of a sine.
      hash.update(new Int32Array(new Float64Array(numbers).map((x) => Math.round(1024 * x))));
    }
    expect([sceneVersion, hash.digest('hex').slice(0, 12)]).toEqual([version, fingerprint]);
  }
});

it('gives each step of the slider exactly its triangles, from a thousand to a billion', () => {
  const steps = triangleSteps(false);
  expect([steps[0], steps.at(-1), triangleSteps(true).at(-1)]).toEqual([1e3, 1e9, 1e7]);
  for (const triangles of steps) {
    const { meshes, instances } = createField(triangles).scene;
    expect((instances!.length * meshes[0].indices!.length) / 3).toBe(triangles);
  }
});

it('loses no stage from the graph', () => {
  const stageMs = {
    cull: 1,
    pyramid: 2,
    transform: 4,
    'small ids': 8,
    tiles: 16,
    shade: 32,
    new: 64,
  };
  expect(groupStages(stageMs)).toEqual([3, 4, 24, 32, 64]);
});

it('leaves out the sheets of over ten million triangles', () => {
  const parts = (width: number, height: number) =>
    fullQueue({ width, height }, false).map(({ part }) => part);
  expect(parts(1280, 720)).toEqual(['headline', ...Array(11).fill('sweep'), 'crowd', 'workShapes']);
  expect(parts(3840, 2160)).toEqual(['headline', ...Array(9).fill('sweep'), 'crowd', 'workShapes']);
});
