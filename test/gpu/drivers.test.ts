// What goes wrong, or slowly, on drivers other than the one that runs the tests.
import { createRasterizer } from 'rastrum';
import { expect, onTestFinished, test } from 'vitest';
import { countOf } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { draw, rasterizer, redraw } from '../support/draw.ts';
import { ball, noiseImage, pixelFrame, screenRectangle } from '../support/scenes.ts';
import { spyOn } from '../support/spies.ts';

const FRAME = pixelFrame(8, 4);
const FAILED = { name: 'RastrumError', code: 'pipeline-failed' };

function bar(columns: number, material = {}) {
  const meshes = [{ ...screenRectangle([0, 0, columns, 4]), material: 0 }];
  return { meshes, materials: [{ texture: { image: noiseImage(4, 4) }, ...material }] };
}

/** On a device of its own, where nothing has been compiled yet. */
async function fresh(options = {}) {
  const own = await createRasterizer(options);
  onTestFinished(() => own.destroy());
  return own;
}

/** Has the real compiler reject the shaders whose text holds `word`. */
function breakShaders(own: GPUDevice, word: string) {
  return spyOn(own, 'createShaderModule').mockImplementation(({ code, ...rest }) =>
    GPUDevice.prototype.createShaderModule.call(own, {
      ...rest,
      code: code.includes(word) ? `${code} no WGSL` : code,
    }),
  );
}

test('a pipeline that fails in setScene or prepare rejects it, and the scene stays', async () => {
  const own = await fresh();
  await own.setScene(bar(3));
  const broken = breakShaders(own.device, 'CUTOUT: bool = true');
  await expect(own.setScene(bar(5, { alphaMode: 'mask' }))).rejects.toMatchObject(FAILED);
  broken.mockRestore();
  breakShaders(own.device, 'paintSurface');
  await expect(own.prepare({ ...FRAME, view: 'normal' })).rejects.toThrow(/paintSurface: .+/s);
  expect(countOf((await redraw(FRAME, ['instance'], own)).instance, 0)).toBe(12);
});

test('a pipeline that fails in a frame fails every reading of it, and the next render', async () => {
  const own = await fresh();
  await own.setScene(bar(3));
  const broken = breakShaders(own.device, 'paintScale');
  const frame = { ...FRAME, view: 'depth' } as const;
  // The frame is submitted before the failure is known, so WebGPU refuses it.
  own.device.pushErrorScope('validation');
  const readings = [own.profile(frame), own.read(['color']), own.statistics(), own.legend()];
  const results = await Promise.allSettled([...readings, own.probe(0, 0, { history: false })]);
  await own.device.popErrorScope();
  expect(results.map(({ reason }) => reason?.code)).toEqual(Array(5).fill(FAILED.code));
  broken.mockRestore();
  expect(() => own.render(frame)).toThrow(expect.objectContaining(FAILED));
  expect((await redraw(frame, ['value'], own)).value[0]).toBe(1 - 1 / 1024);
});

test('pipelines are built side by side in setScene and prepare, and have no overrides', async () => {
  const own = await fresh({ canvas: new OffscreenCanvas(1, 1) });
  const modules = spyOn(own.device, 'createShaderModule');
  const blocking = ['Compute', 'Render'].map((kind) => spyOn(own.device, `create${kind}Pipeline`));
  let [underWay, mostAtOnce] = [0, 0];
  const build = spyOn(own.device, 'createComputePipelineAsync').mockImplementation((descriptor) => {
    mostAtOnce = Math.max(mostAtOnce, ++underWay);
    const pipeline = GPUDevice.prototype.createComputePipelineAsync.call(own.device, descriptor);
    return pipeline.finally(() => underWay--);
  });
  const scene = bar(3, { alphaMode: 'mask' });
  await own.setScene({ ...scene, meshes: [...scene.meshes, ball(4)] });
  expect(mostAtOnce).toBeGreaterThan(10);
  await redraw(FRAME, ['color'], own);

  const frame = { ...FRAME, view: 'wireframe', samples: 4 } as const;
  await own.prepare(frame, { channels: true, probe: true });
  await redraw(frame, ['color', 'uv'], own);
  await own.probe(1, 1);
  expect(blocking.flatMap(({ mock }) => mock.calls)).toEqual([]);
  expect(build.mock.calls.filter(([{ compute }]) => compute.constants)).toEqual([]);
  expect(modules.mock.calls.filter(([{ code }]) => /\boverride\b/.test(code))).toEqual([]);
});

test('another model compiles only the pipelines that its materials change', async () => {
  const own = await fresh();
  await own.setScene(bar(3));
  const build = spyOn(own.device, 'createComputePipelineAsync');
  await own.setScene(bar(5, { unlit: true, emissive: [1, 0, 0] }));
  expect(build.mock.calls.map(([{ label }]) => label)).toEqual([expect.stringMatching(/^shade/)]);
});

test.each([
  ['opaque', {}, 'shaded'],
  ['translucent', { alphaMode: 'blend' }, 'shaded'],
  ['translucent wireframe', { alphaMode: 'blend' }, 'wireframe'],
])('no submission of a frame holds two batches: %s', async (_, material, view) => {
  const own = await fresh({ device, limits: { batchClusters: 16 } });
  await own.setScene({ meshes: [{ ...ball(4), material: 0 }], materials: [material] });
  const events: string[] = [];
  const pass = GPUComputePassEncoder.prototype;
  const { setPipeline } = pass;
  spyOn(pass, 'setPipeline').mockImplementation(function (pipeline) {
    if (pipeline.label === 'cullClusters') events.push('batch');
    setPipeline.call(this, pipeline);
  });
  spyOn(device.queue, 'submit').mockImplementation((commands) => {
    events.push('submit');
    GPUQueue.prototype.submit.call(device.queue, commands);
  });
  own.render({ ...FRAME, samples: 4, view, wireframe: 'overlay' });
  expect(countOf(events, 'batch')).toBeGreaterThanOrEqual(3);
  expect(events.join()).not.toContain('batch,batch');
});

test('a scene can share the meshes and images of another, and outlive it', async () => {
  const [first, second] = [await fresh({ device }), await fresh({ device })];
  const shared = { ...bar(3), meshes: [...bar(3).meshes, ball(5)] };
  await draw(shared, FRAME, [], first);
  const meshes = [{ ...screenRectangle([5, 0, 7, 4]), material: 0 }, ...shared.meshes];
  const scene = { meshes, materials: [{ ...shared.materials[0], color: [1, 0, 0, 1] }] };
  await second.setScene(scene, { reuse: first });
  const before = (await first.statistics()).memory;
  first.destroy();
  const channels = ['color', 'instance'] as const;
  expect(await redraw(FRAME, channels, second)).toEqual(await draw(scene, FRAME, channels));
  const { memory } = await second.statistics();
  expect([memory.geometry < before.geometry / 100, memory.textures]).toEqual([true, 0]);
  await expect(rasterizer.setScene(scene, { reuse: await fresh() })).rejects.toMatchObject({
    code: 'invalid-option',
  });
});
