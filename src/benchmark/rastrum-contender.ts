import { median } from 'd3-array';
import { type Camera, createRasterizer, type RenderOptions, type WorkShapeName } from 'rastrum';
import { paintIds } from '../reference/id-picture.ts';
import type { Contender, Profile, Workload } from './types.ts';

export async function createRastrumContender(
  device: GPUDevice,
  { scene, width, height, samples, culling, ids, environment }: Workload,
  signal?: AbortSignal,
  workShape?: WorkShapeName,
): Promise<Contender> {
  const rasterizer = await createRasterizer({ device, workShape, maps: environment !== undefined });
  try {
    if (environment) await rasterizer.setEnvironment(environment);
    await rasterizer.setScene(scene, { signal });
  } catch (error) {
    rasterizer.destroy();
    throw error;
  }
  // The others end in a texture, so we pay for the blit that takes our picture to one.
  const color = device.createTexture({
    size: [width, height],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  const frame = (camera: Camera): RenderOptions => ({
    camera,
    width,
    height,
    clearColor: [0, 0, 0, 0],
    samples,
    culling,
    ...(environment && { lighting: 'physical', toneMapping: 'neutral' }),
    ...(ids ? { color: false } : { into: { color } }),
  });

  async function profile(cameras: Camera[]): Promise<Profile> {
    const frames = [];
    for (const camera of cameras) frames.push(await rasterizer.profile(frame(camera)));
    const timesMs = frames.map(({ milliseconds }) => milliseconds);
    const stages = [...new Set(timesMs.flatMap(Object.keys))];
    const medians = stages.map((stage) => [stage, median(timesMs, (each) => each[stage] ?? 0)]);
    const statistics = await rasterizer.statistics();
    return { method: frames[0].method, stageMs: Object.fromEntries(medians), statistics };
  }

  return {
    draw(camera) {
      rasterizer.render(frame(camera));
      // The pipeline ends with ids that a caller can use, so we pay for decoding ours.
      if (ids) rasterizer.channelBuffer('triangle');
    },
    async readPicture() {
      if (ids) return paintIds(await rasterizer.read(['triangle', 'depth']), ids);
      return (await rasterizer.read(['color'])).color;
    },
    profile,
    destroy() {
      rasterizer.destroy();
      color.destroy();
    },
  };
}
