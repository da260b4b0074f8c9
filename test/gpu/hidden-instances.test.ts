// A frame with hidden instances is held against the frame of the scene without them.
import { CHANNELS } from 'rastrum';
import { beforeAll, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { expectSameChannels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { LENSES } from '../support/lenses.ts';
import { compass, environmentOf, lit } from '../support/light.ts';
import { ball, BUSY_FRAME, busyScene, perspectiveFrame, placed, wall } from '../support/scenes.ts';
import { countCalls, spyOn } from '../support/spies.ts';
import { STILL_LIFE, stillFrame } from '../support/still-life.ts';

const ALL = Object.keys(CHANNELS).filter((name) => name !== 'value');
const FEW = ['color', 'depth', 'triangle', 'instance'];

/** `busyScene`, behind two each of translucent panes, lines, points and meshes with a NaN. */
function crowdedScene() {
  const { meshes, materials, instances } = busyScene();
  const { positions } = ball(0);
  const more = [
    { ...wall([-1, -1, 1, 1], 0), material: 2 },
    { positions: positions.slice(0, 30), topology: 'lines' },
    { positions, topology: 'points' },
    { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, NaN, 0, 0, 1, 0, 0, 0, 1, 0) },
  ];
  const inFront = more.flatMap((_, i) =>
    [-0.4, 0.4].map((x) => placed(meshes.length + i, [x, 1.4, 0.5 + x / 4], [0.5, 0.5, 0.5])),
  );
  return {
    meshes: [...meshes, ...more],
    materials: [...materials, { alphaMode: 'blend', color: [0.2, 0.9, 0.4, 0.5] }],
    instances: [...instances, ...inFront],
  };
}

const SCENE = crowdedScene();
const EVEN = SCENE.instances.map((_, i) => i % 2 === 0);
const ODD = EVEN.map((each) => !each);
const OPAQUE = SCENE.instances.map(({ mesh }) => SCENE.meshes[mesh].material !== 2);
const [EVERY, NONE] = [true, false].map((value) => EVEN.map(() => value));

/** The scene of the visible instances and their meshes, and the indices that those had. */
function without(scene, visible) {
  const kept = [...scene.instances.keys()].filter((i) => visible[i]);
  const used = [...new Set(kept.map((i) => scene.instances[i].mesh))];
  const instances = kept.map((i) => {
    const { mesh, matrix } = scene.instances[i];
    return { mesh: used.indexOf(mesh), matrix };
  });
  return { kept, scene: { ...scene, meshes: used.map((i) => scene.meshes[i]), instances } };
}

async function drawWithout(whole, visible, frame, channels, using = rasterizer) {
  const { kept, scene } = without(whole, visible);
  const read = await draw(scene, frame, channels, using);
  return { ...read, instance: read.instance.map((id) => kept[id] ?? id) };
}

async function countsOf(using = rasterizer) {
  return { ...(await using.statistics()), memory: undefined };
}

const throughLens = (projection) => ({
  width: 96,
  height: 64,
  camera: { ...BUSY_FRAME.camera, projection },
});

beforeAll(() => lit.setEnvironment(environmentOf(compass, 32)));

test.each([
  ['every channel', {}, ALL],
  ['no culling', { culling: false }, FEW],
  ['four samples', { samples: 4, lineWidth: 3, pointSize: 4 }, FEW],
  ['relief', { relief: true }, FEW],
  ['a see-through wireframe', { view: 'wireframe', wireframe: 'see-through' }, FEW],
  ['a wireframe over the shading', { view: 'wireframe', wireframe: 'overlay' }, FEW],
  ['overdraw', { view: 'overdraw' }, [...FEW, 'value']],
  ['a fitted colour map', { view: 'depth' }, [...FEW, 'value']],
  ['a distorting lens', throughLens(LENSES.barrel), FEW],
  ['a panorama', throughLens(LENSES.equirectangular), FEW],
])('hidden instances leave no trace with %s', async (_, options, channels) => {
  const frame = { ...BUSY_FRAME, ...options };
  const choices = [EVEN, ODD, OPAQUE, NONE, EVERY];
  const expected = [];
  for (const visible of choices) {
    const read = await drawWithout(SCENE, visible, frame, channels);
    expected.push({ read, submitted: (await countsOf()).submitted });
  }
  // Each frame is culled against what the one before it saw.
  await draw(SCENE, frame, []);
  for (const [i, visible] of choices.entries()) {
    rasterizer.setInstanceVisibility(visible);
    expectSameChannels(await redraw(frame, channels), expected[i].read, frame);
    const { submitted, culled, rasterized } = await countsOf();
    const fates = [...Object.values(culled), ...Object.values(rasterized)];
    expect([submitted, fates.reduce((a, b) => a + b)]).toEqual(
      Array(2).fill(expected[i].submitted),
    );
  }
});

test('instances that start hidden are in no statistic and no history of a probe', async () => {
  const inspect = async (scene, idOf) => {
    await draw(scene, BUSY_FRAME, []);
    const probes = await Promise.all([50, 80, 110].map((x) => rasterizer.probe(x, 60)));
    const history = probes.flatMap((each) => each.history);
    const fragments = history.map((each) => ({ ...each, instance: idOf(each.instance) }));
    return { counts: await countsOf(), fragments };
  };
  const { kept, scene } = without(SCENE, EVEN);
  const instances = SCENE.instances.map((each, i) => ({ ...each, visible: EVEN[i] }));
  const expected = await inspect(scene, (id) => kept[id]);
  expect(await inspect({ ...SCENE, instances }, (id) => id)).toEqual(expected);
  expect(expected.counts.culled.nonFinite).toBe(1);
  expect((await inspect(SCENE, (id) => id)).fragments.some((each) => ODD[each.instance])).toBe(
    true,
  );
});

test.each([
  ['the glass', [1, 1, 1, 0]],
  ['a ball behind the glass', [0, 1, 1, 1]],
])('under physical lighting, %s can be hidden', async (_, visible) => {
  const instances = STILL_LIFE.meshes.map((_, mesh) => ({ mesh, matrix: mat4d.identity() }));
  const frame = stillFrame('pinhole');
  const expected = await drawWithout({ ...STILL_LIFE, instances }, visible, frame, FEW, lit);
  await draw(STILL_LIFE, frame, [], lit);
  lit.setInstanceVisibility(Uint8Array.from(visible));
  expectSameChannels(await redraw(frame, FEW, lit), expected, frame);
});

const PANES = {
  meshes: [{ ...wall([-1, -1, 1, 1], 0), material: 0 }],
  materials: [SCENE.materials[2]],
  instances: Array.from({ length: 10 }, (_, i) => placed(0, [-4, 3, -9 - i / 8])),
};
const PANES_FRAME = perspectiveFrame(96, 96);

test('a hidden instance stays hidden when it moves, and is shown at its latest place', async () => {
  const scene = { ...PANES, instances: PANES.instances.with(3, placed(0, [3, -3, -9])) };
  const moved = await draw(scene, PANES_FRAME, FEW);
  await draw(PANES, PANES_FRAME, []);
  rasterizer.setInstanceVisibility([false], 3);
  rasterizer.setInstanceMatrices(scene.instances[3].matrix, 3);
  expect((await redraw(PANES_FRAME, ['instance'])).instance).not.toContain(3);
  rasterizer.setInstanceVisibility([true], 3);
  expectSameChannels(await redraw(PANES_FRAME, FEW), moved, PANES_FRAME);
});

test.each([
  ['hidden', () => rasterizer.setInstanceVisibility(new Uint8Array(10))],
  ['moved', () => rasterizer.setInstanceMatrices(new Float32Array(160))],
])('the last frame is read as it was, after its instances are %s', async (_, change) => {
  const expected = await draw(PANES, PANES_FRAME, FEW);
  // Its picture is drawn only when it is read.
  rasterizer.render({ ...PANES_FRAME, color: false });
  change();
  expectSameChannels(await rasterizer.read(FEW), expected, PANES_FRAME);
  expect((await countsOf()).submitted).toBe(20);
  expect((await rasterizer.probe(11, 20)).history.length).toBeGreaterThanOrEqual(5);
});

test('rasterizers that share meshes hide their own instances', async () => {
  const expected = await drawWithout(SCENE, EVEN, BUSY_FRAME, FEW);
  const whole = await draw(SCENE, BUSY_FRAME, FEW);
  const other = await ownRasterizer();
  await other.setScene(SCENE, { reuse: rasterizer });
  other.setInstanceVisibility(EVEN);
  expectSameChannels(await redraw(BUSY_FRAME, FEW, other), expected, BUSY_FRAME);
  expectSameChannels(await redraw(BUSY_FRAME, FEW), whole, BUSY_FRAME);
});

test('showing instances allocates nothing, and sends a word for each', async () => {
  const instances = PANES.instances.map((each) => ({ ...each, visible: false }));
  await draw({ ...PANES, instances }, PANES_FRAME, ['color']);
  const created = countCalls(device, 'createBuffer', 'createTexture');
  const writes = spyOn(device.queue, 'writeBuffer');
  rasterizer.setInstanceVisibility(Array(9).fill(true), 1);
  rasterizer.render(PANES_FRAME);
  expect(created()).toBe(0);
  const sent = writes.mock.calls
    .filter(([{ label }]) => /visibility|matrices|geometry|draws/.test(label))
    .map(([{ label }, , , start, count]) => [label, start, count]);
  expect(sent).toEqual([['instance visibility', 1, 9]]);
  expect((await countsOf()).tooManyLayers).toBeGreaterThan(0);
});

test.each([
  ['one boolean', false, 0, /visible is false; it must be an array/],
  ['a set', new Set([0]), 0, /must be an array/],
  ['a run past the end', [0, 0], 9, /2 from instance 9.*10 instances/],
  ['a negative start', [0], -1, /instance -1/],
  ['a start that is not whole', [0], 0.5, /instance 0.5/],
  ['a missing value', [false, undefined], 0, /instance 1 is undefined/],
  ['a word', [false, 'false'], 0, /instance 1 is false; it must be a boolean/],
  ['NaN', [0, NaN], 0, /instance 1 is NaN/],
])('hiding instances by %s is refused, and none is hidden', async (_, visible, first, message) => {
  const before = await draw(PANES, PANES_FRAME, FEW);
  expect(() => rasterizer.setInstanceVisibility(visible, first)).toThrow(message);
  rasterizer.setInstanceVisibility([true], 9);
  expectSameChannels(await redraw(PANES_FRAME, FEW), before, PANES_FRAME);
  expect((await countsOf()).submitted).toBe(20);
});

test('a scene whose instance has a word for its visibility is refused', async () => {
  const instances = [{ ...PANES.instances[0], visible: 'no' }];
  await expect(rasterizer.setScene({ ...PANES, instances })).rejects.toThrow(/instance 0 is no/);
});
